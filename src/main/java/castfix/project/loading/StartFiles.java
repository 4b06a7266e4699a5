package castfix.project.loading;

import castfix.project.Skim;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Chooses the few files whose one line loads the helper for the rest of a unit. */
final class StartFiles {
  private static final int MOST_HUBS = 6;
  private static final int MOST_CANDIDATES = 32;

  /** About one file in so many needs the helper, so a line pays once it covers that many. */
  private static final int FILES_FOR_A_LINE = 4;

  /** What a load of unnamed files counts for at most, since one line can always settle it. */
  private static final int OPEN_END = 2 * FILES_FOR_A_LINE;

  private final Entrances entrances;
  private final Predicate<Path> editable;
  private final BitSet starts;
  private final BitSet refused = new BitSet();
  private final List<Integer> chosen = new ArrayList<>();

  /** Takes the files that count as starts without a new line. */
  StartFiles(Entrances entrances, BitSet given, Predicate<Path> editable) {
    this.entrances = entrances;
    this.editable = editable;
    this.starts = (BitSet) given.clone();
  }

  /** The most important first. If any are named, they stand in for the ones that castfix finds. */
  List<Integer> choose(BitSet named) {
    named.stream().forEach(this::add);
    int hostStart = entrances.hostStart();
    if (named.isEmpty()) {
      if (hostStart >= 0
          && entrances.autoloader != Autoloader.HOST
          && exposure(false).readyAt(hostStart) == FileLoads.NEVER
          && editable.test(path(hostStart))) {
        add(hostStart);
      }
      for (int hub = bestHub(); hub >= 0; hub = chosen.size() < MOST_HUBS ? bestHub() : -1) {
        add(hub);
      }
    }
    closeOpenEnds();
    return List.copyOf(chosen);
  }

  private void add(int file) {
    starts.set(file);
    chosen.add(file);
  }

  private Path path(int file) {
    return entrances.graph.table.path(file);
  }

  private Exposure exposure(boolean followsOpenEnds) {
    return new Exposure(entrances, starts, followsOpenEnds);
  }

  private boolean canStart(int file) {
    return (entrances.graph.project.skim(path(file)).declaresClass()
            || !entrances.unit.is("edited", path(file)))
        && !entrances.unit.is("template", path(file))
        && !entrances.unit.is("copied", path(file))
        && editable.test(path(file));
  }

  private static int cost(Exposure exposure) {
    return exposure.count()
        + exposure.openEnded.values().stream()
            .mapToInt(
                files -> Math.min(OPEN_END, Entrances.without(files, exposure.early).cardinality()))
            .sum();
  }

  /** The file whose line covers the most others, or a negative number if no line pays. */
  private int bestHub() {
    Exposure now = exposure(false);
    int before = cost(now);
    int[] includers = new int[entrances.graph.table.size()];
    now.early.stream()
        .forEach(
            file ->
                entrances.loadsOf(file).stream()
                    .filter(Load::sure)
                    .forEach(load -> load.files().stream().forEach(target -> includers[target]++)));
    List<Integer> candidates =
        now.early.stream()
            .filter(
                file ->
                    includers[file] + entrances.loadsOf(file).size() > 0
                        && now.readyAt(file) == FileLoads.NEVER)
            .filter(file -> isProgram(file, includers[file] > 0))
            .boxed()
            .sorted(
                Comparator.comparingInt(
                    file -> -(includers[file] + entrances.loadsOf(file).size())))
            .filter(file -> !refused.get(file))
            .limit(MOST_CANDIDATES)
            .toList();
    Map<Integer, Integer> gains = new LinkedHashMap<>();
    for (int file : candidates) {
      starts.set(file);
      gains.put(file, before - cost(exposure(false)) - 1);
      starts.clear(file);
    }
    int best = best(gains, includers);
    // Looking at a file is slow, so only the best is asked whether it can take a line.
    while (best >= 0 && !canStart(best)) {
      refused.set(best);
      gains.remove(best);
      best = best(gains, includers);
    }
    return best;
  }

  /**
   * Of those that cover about the same, one that is included, and that loads the rest, also serves
   * the callers that the project does not hold.
   */
  private int best(Map<Integer, Integer> gains, int[] includers) {
    int most = gains.values().stream().reduce(0, Math::max);
    int least = Math.max(most - most / 8, chosen.isEmpty() ? 2 : FILES_FOR_A_LINE);
    return gains.keySet().stream()
        .filter(file -> gains.getOrDefault(file, 0) >= least)
        .max(
            Comparator.comparing((Integer file) -> includers[file] > 0 && reach(file) > 0)
                .thenComparing(this::reach))
        .orElse(-1);
  }

  /**
   * A file of mere data may be copied and read on its own, and an included class starts nothing.
   */
  private boolean isProgram(int file, boolean included) {
    Skim skim = entrances.graph.project.skim(path(file));
    return (skim.loads() || skim.hasFunctions()) && !(included && skim.declaresClass());
  }

  /** How many files its top-level code may load. */
  private int reach(int file) {
    return entrances.loadsOf(file).stream()
        .filter(load -> !load.deferred() && load.kind() != Load.Kind.ANY)
        .mapToInt(load -> load.files().cardinality())
        .sum();
  }

  /** A file that may load almost anything gets a line, unless there are too many of its kind. */
  private void closeOpenEnds() {
    Exposure named = exposure(false);
    List<Integer> loaders =
        named.openEnded.entrySet().stream()
            .filter(entry -> Entrances.without(entry.getValue(), named.early).cardinality() > 1)
            .map(Map.Entry::getKey)
            .filter(this::canStart)
            .toList();
    if (loaders.isEmpty()) {
      return;
    }
    int before = exposure(true).count();
    loaders.forEach(starts::set);
    if (before - exposure(true).count() >= FILES_FOR_A_LINE * loaders.size()) {
      chosen.addAll(loaders);
    }
  }
}
