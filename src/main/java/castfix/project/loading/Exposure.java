package castfix.project.loading;

import castfix.project.Autoload;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;

/** The files that may start to run before the helper can be found, given the files that load it. */
final class Exposure {
  private static final int NEVER = FileLoads.NEVER;
  private static final int PENDING = -2;

  /** The files that may start too early. */
  final BitSet early = new BitSet();

  /** Of those, the ones that may load files which they do not name, with those files. */
  final Map<Integer, BitSet> openEnded = new TreeMap<>();

  private final Entrances entrances;
  private final BitSet starts;
  private final BitSet unexposed;
  private final boolean followsOpenEnds;
  private final Map<Integer, Integer> readyAt = new HashMap<>();
  private final Deque<Integer> pending = new ArrayDeque<>();

  /**
   * Follows every way in.
   *
   * @param starts the helper's own file, and those that load it before they do anything else
   * @param followsOpenEnds whether to follow the loads that do not name their files
   */
  Exposure(Entrances entrances, BitSet starts, boolean followsOpenEnds) {
    this.entrances = entrances;
    this.starts = starts;
    this.followsOpenEnds = followsOpenEnds;
    this.unexposed = (BitSet) entrances.files.clone();
    unexposed.andNot(starts);
    expose(entrances.roots);
    run(-1, entrances.composerFromOutside());
    if (entrances.autoloader != Autoloader.HOST && entrances.unit.host() != null) {
      startHost();
    }
    while (!pending.isEmpty()) {
      int file = pending.pop();
      run(file, entrances.loadsOf(file));
    }
  }

  /** A start file that returns early has declined to start the unit. */
  private void startHost() {
    int start = entrances.hostStart();
    if (start >= 0) {
      BitSet first = new BitSet();
      first.set(start);
      expose(first);
    }
    if (!entrances.vouched && (start < 0 || readyAt(start) == NEVER)) {
      expose(entrances.hosted);
      expose(entrances.guessed);
    }
    Autoload classes = Objects.requireNonNull(entrances.unit.host()).autoload();
    if (!classes.isEmpty()) {
      expose(
          entrances.graph.table.select(
              entrances.unit,
              file -> classes.finds(entrances.graph.project.skim(file).className(), file)));
    }
  }

  private void expose(BitSet files) {
    if (files.intersects(unexposed)) {
      BitSet fresh = (BitSet) files.clone();
      fresh.and(unexposed);
      unexposed.andNot(fresh);
      early.or(fresh);
      fresh.stream().forEach(pending::push);
    }
  }

  private void run(int file, List<Load> loads) {
    boolean callsEarly = file >= 0 && !loads.isEmpty() && !isReadyForCalls(file);
    for (Load load : loads) {
      if (!load.deferred()) {
        follow(file, load);
        if (provides(load)) {
          break;
        }
      }
    }
    if (callsEarly) {
      loads.stream().filter(Load::deferred).forEach(load -> follow(file, load));
    }
  }

  private void follow(int file, Load load) {
    if (load.kind() == Load.Kind.NAMED || followsOpenEnds || file < 0) {
      expose(load.files());
    } else if (!load.files().isEmpty()) {
      openEnded.computeIfAbsent(file, unused -> new BitSet()).or(load.files());
    }
  }

  /** Whether the helper can be found by the time that any of the file's functions is called. */
  boolean isReadyForCalls(int file) {
    FileLoads read = entrances.graph.at(file);
    return read != null && isSure(file) && readyAt(file) <= read.firstOwnCall();
  }

  /** The offset in the file from which its top-level code can find the helper. */
  int readyAt(int file) {
    Integer known = starts.get(file) ? Integer.valueOf(0) : readyAt.get(file);
    if (known == null) {
      readyAt.put(file, PENDING);
      known =
          entrances.loadsOf(file).stream()
              .filter(this::provides)
              .map(Load::end)
              .findFirst()
              .orElse(NEVER);
      readyAt.put(file, known);
    }
    return known == PENDING ? NEVER : known;
  }

  private boolean provides(Load load) {
    if (!load.sure()) {
      return false;
    }
    int file = load.files().nextSetBit(0);
    return load.kind() == Load.Kind.COMPOSER || (file >= 0 && isSure(file));
  }

  /** Whether the helper can be found once the file has run. */
  private boolean isSure(int file) {
    FileLoads read = entrances.graph.at(file);
    return starts.get(file)
        || (read != null && readyAt(file) < NEVER && readyAt(file) <= read.firstReturn());
  }

  /** How many files would have to load the helper themselves. */
  int count() {
    return (int) early.stream().filter(file -> readyAt(file) == NEVER).count();
  }
}
