package castfix.analysis.index;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Knows which of the project's files may declare or use a name. Its table is built when needed. */
final class Catalog {
  /** The facts of all files, in buckets. Each entry is a fact, and a place in the list of files. */
  private static final class Table {
    final List<Path> files;
    final int[] starts;
    final long[] entries;
    final int shift;

    Table(List<Path> files, List<int[]> names) {
      this.files = files;
      entries = new long[names.stream().mapToInt(facts -> facts.length).sum()];
      shift = Integer.numberOfLeadingZeros(entries.length / 16 + 1);
      starts = new int[(1 << (Integer.SIZE - shift)) + 1];
      names.forEach(this::count);
      for (int i = 1; i < starts.length; i++) {
        starts[i] += starts[i - 1];
      }
      for (int place = names.size() - 1; place >= 0; place--) {
        enter(names.get(place), place);
      }
    }

    private void count(int[] facts) {
      for (int fact : facts) {
        starts[bucket(fact)]++;
      }
    }

    private void enter(int[] facts, int place) {
      for (int fact : facts) {
        entries[--starts[bucket(fact)]] = (long) fact << Integer.SIZE | place;
      }
    }

    private int bucket(int fact) {
      return (fact * 0x9e3779b9) >>> shift;
    }

    List<Path> with(int fact) {
      List<Path> found = new ArrayList<>();
      int bucket = bucket(fact);
      for (int i = starts[bucket]; i < starts[bucket + 1]; i++) {
        if ((int) (entries[i] >> Integer.SIZE) == fact) {
          found.add(files.get((int) entries[i]));
        }
      }
      return found;
    }
  }

  private final Sources sources;
  private final Map<Path, int[]> names = new ConcurrentHashMap<>();
  private volatile @Nullable Table table;

  Catalog(Sources sources) {
    this.sources = sources;
  }

  /** Takes the file's {@link Fact#ofNames}. */
  void learn(Path file, int[] facts) {
    int[] old = names.put(file, facts);
    if (old != null && !Arrays.equals(old, facts)) {
      table = null;
    }
  }

  int @Nullable [] known(Path file) {
    return names.get(file);
  }

  int[] namesOf(Path file) {
    int[] known = names.get(file);
    if (known == null) {
      known = sources.tokens(file).map(Fact::ofNames).orElseGet(() -> new int[0]);
      names.put(file, known);
    }
    return known;
  }

  /** The files for which the fact holds, in their fixed order. */
  List<Path> with(int fact) {
    Table built = table;
    return (built == null ? build() : built).with(fact);
  }

  private synchronized Table build() {
    Table built = table;
    if (built == null) {
      List<Path> files = sources.projectFiles();
      built = new Table(files, sources.map(files, this::namesOf));
      table = built;
    }
    return built;
  }
}
