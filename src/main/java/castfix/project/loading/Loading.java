package castfix.project.loading;

import castfix.analysis.source.SourceFile;
import castfix.project.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one helper comes to be loaded in one unit, and which files cannot count on that. */
public final class Loading {
  private final Entrances entrances;
  private final BitSet given;
  private final List<Integer> starts;

  /** How many of the start files the config names. */
  private final int vouchedFor;

  private final Map<BitSet, Exposure> exposures = new HashMap<>();

  /**
   * Works it out.
   *
   * @param helper its file, if that exists already
   * @param autoloader the one that finds it
   * @param named the files that the config says are to load it
   * @param editable whether castfix may add a line to a file
   */
  public Loading(
      LoadGraph graph,
      Unit unit,
      @Nullable Path helper,
      Autoloader autoloader,
      List<Path> named,
      Predicate<Path> editable) {
    BitSet loaders = graph.table.numbers(named.stream());
    this.vouchedFor = loaders.cardinality();
    this.entrances = new Entrances(graph, unit, autoloader, vouchedFor > 0);
    this.given = graph.table.numbers(Stream.ofNullable(helper));
    this.starts = new StartFiles(entrances, given, editable).choose(loaders);
  }

  /** The files that are to load the helper for others, the most important first. */
  public List<Path> starts() {
    return starts.stream().map(entrances.graph.table::path).toList();
  }

  /** The files that the first start file is sure to include, or else those that it may. */
  public List<Path> essentials() {
    List<Path> sure = loadedByStart(Load::sure);
    return sure.isEmpty() ? loadedByStart(load -> load.kind() != Load.Kind.ANY) : sure;
  }

  private List<Path> loadedByStart(Predicate<Load> test) {
    return starts.stream()
        .limit(1)
        .flatMap(start -> entrances.loadsOf(start).stream())
        .filter(test)
        .flatMap(load -> load.files().stream().filter(entrances.files::get).boxed())
        .map(entrances.graph.table::path)
        .toList();
  }

  /** Whether the two leave the same files to load the helper themselves. */
  public boolean coversTheSameAs(Loading other) {
    return exposure(starts).early.equals(other.exposure(other.starts).early)
        && entrances.guessed.stream()
            .noneMatch(file -> !other.entrances.guessed.get(file) && declaresOnly(file));
  }

  private boolean declaresOnly(int file) {
    return entrances.graph.kindOf(file) == TopLevel.Kind.DECLARATIONS;
  }

  /**
   * The start files that must have their line for the file to find the helper. It is nothing if the
   * file must load the helper itself.
   *
   * @param firstUse the offset of the first code that calls the helper
   */
  public Optional<List<Path>> neededBy(SourceFile source, int firstUse) {
    int file = entrances.graph.table.number(source.path());
    if (file < 0 || !entrances.files.get(file) || starts.contains(file)) {
      return Optional.empty();
    }
    FileLoads read = entrances.graph.of(source);
    boolean alone =
        entrances.isScript(file, read)
            || (read.kind() == TopLevel.Kind.DECLARATIONS && entrances.guessed.get(file));
    List<Integer> needed = new ArrayList<>(starts);
    if (!isCovered(file, firstUse, alone, needed)) {
      return Optional.empty();
    }
    for (int i = starts.size() - 1; i >= vouchedFor; i--) {
      List<Integer> fewer = new ArrayList<>(needed);
      fewer.remove(starts.get(i));
      needed = isCovered(file, firstUse, alone, fewer) ? fewer : needed;
    }
    return Optional.of(needed.stream().map(entrances.graph.table::path).toList());
  }

  private synchronized boolean isCovered(
      int file, int firstUse, boolean alone, List<Integer> with) {
    Exposure exposure = exposure(with);
    return (!alone && !exposure.early.get(file))
        || (exposure.readyAt(file) <= firstUse && exposure.isReadyForCalls(file));
  }

  private synchronized Exposure exposure(List<Integer> with) {
    BitSet all = (BitSet) given.clone();
    with.forEach(all::set);
    return exposures.computeIfAbsent(all, set -> new Exposure(entrances, set, true));
  }
}
