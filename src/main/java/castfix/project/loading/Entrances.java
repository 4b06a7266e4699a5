package castfix.project.loading;

import castfix.files.PathNames;
import castfix.project.Autoload;
import castfix.project.Composer;
import castfix.project.Host;
import castfix.project.Skim;
import castfix.project.Unit;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * The ways into one unit: its scripts, its host, Composer, other units, and code that the project
 * does not hold. A file counts as loaded by the unit only if something in the unit can load it.
 */
final class Entrances {
  final LoadGraph graph;
  final Unit unit;
  final Autoloader autoloader;
  final BitSet files;

  /** The files that may run before anything else of the unit. */
  final BitSet roots = new BitSet();

  /** What the host loads once the unit has started. */
  final BitSet hosted;

  /** The files that only an include of an unknown path can reach. */
  final BitSet guessed = new BitSet();

  /** Whether the user says that the start files run before any file that is no script. */
  final boolean vouched;

  private final BitSet development;
  private final BitSet mapped;
  private final BitSet composerFiles;
  private final Map<Integer, List<Load>> loads = new HashMap<>();

  /**
   * Finds the ways in.
   *
   * @param autoloader the one that finds the helper
   */
  Entrances(LoadGraph graph, Unit unit, Autoloader autoloader, boolean vouched) {
    graph.read(unit);
    this.graph = graph;
    this.unit = unit;
    this.vouched = vouched;
    this.autoloader = autoloader;
    this.files = graph.table.of(unit);
    this.development = graph.table.select(unit, unit::isForDevelopment);
    Composer composer = unit.composer();
    List<Autoload> maps =
        composer == null ? List.of() : List.of(composer.autoload(), composer.development());
    this.mapped =
        graph.table.select(unit, file -> maps.stream().anyMatch(map -> holdsClass(map, file)));
    this.composerFiles =
        graph.table.numbers(composer == null ? Stream.of() : composer.autoload().files().stream());
    this.hosted =
        graph.table.select(unit, file -> vouched ? !unit.isForDevelopment(file) : isHosted(file));
    files.stream().forEach(file -> loads.put(file, expanded(file)));
    findRoots();
  }

  private boolean holdsClass(Autoload autoload, Path file) {
    Skim skim = graph.project.skim(file);
    return skim.declaresClass() && autoload.loads(skim.className(), file);
  }

  private boolean isHosted(Path file) {
    return unit.host() != null
        && !unit.is("alone", file)
        && (unit.is("template", file) || unit.is("loads", file))
        && (autoloader == Autoloader.HOST || !unit.isForDevelopment(file));
  }

  /** The file that the host runs first, or a negative number. */
  int hostStart() {
    Host host = unit.host();
    return host == null || host.start() == null ? -1 : graph.table.number(host.start());
  }

  List<Load> loadsOf(int file) {
    return loads.getOrDefault(file, List.of());
  }

  /** Where Composer does not find the helper, its autoloader is one more way to load the rest. */
  private List<Load> expanded(int file) {
    FileLoads read = graph.at(file);
    List<Load> all = new ArrayList<>();
    for (Load load : read == null ? List.<Load>of() : read.loads()) {
      if (load.kind() == Load.Kind.COMPOSER && autoloader != Autoloader.COMPOSER) {
        all.addAll(composerLoads(load));
      } else if (load.kind() == Load.Kind.ANY) {
        // A test or a tool that includes an unknown path loads its own fixtures.
        BitSet any = development.get(file) ? new BitSet() : without(load.files(), development);
        all.add(
            new Load(
                load.kind(),
                load.end(),
                autoloader == Autoloader.NONE ? any : without(any, mapped),
                false,
                load.deferred()));
      } else {
        all.add(load);
      }
    }
    return all;
  }

  private List<Load> composerLoads(Load at) {
    List<Load> all = new ArrayList<>();
    for (Path file : Objects.requireNonNull(unit.composer()).autoload().files()) {
      all.add(
          new Load(
              Load.Kind.NAMED,
              at.end(),
              graph.table.numbers(Stream.of(file)),
              at.sure(),
              at.deferred()));
    }
    all.add(new Load(Load.Kind.SOME, at.end(), mapped, false, at.deferred()));
    return all;
  }

  /** What Composer loads for code that the project does not hold, such as a test runner's. */
  List<Load> composerFromOutside() {
    boolean isEntrance =
        unit.composer() != null
            && !vouched
            && autoloader == Autoloader.NONE
            && unit.host() == null
            && (without(files, development).stream().noneMatch(this::startsComposer)
                || graph.layout.manifests().entries(unit.folder()).stream()
                    .anyMatch(entry -> unit.is("test-config", entry)));
    return isEntrance
        ? composerLoads(new Load(Load.Kind.COMPOSER, 0, new BitSet(), true, false))
        : List.of();
  }

  private boolean startsComposer(int file) {
    FileLoads read = graph.at(file);
    return read != null
        && read.loads().stream().anyMatch(load -> load.kind() == Load.Kind.COMPOSER);
  }

  /** Whether the file can be started on its own, and is not merely a part that lacks a guard. */
  boolean isScript(int file, FileLoads read) {
    if (read.kind() != TopLevel.Kind.SCRIPT || file == hostStart()) {
      return false;
    }
    boolean isPart =
        composerFiles.get(file)
            || (unit.host() != null
                && (hosted.get(file)
                    || files.stream()
                        .anyMatch(other -> !development.get(other) && names(other, file))));
    return !(isPart && read.quiet());
  }

  private boolean names(int includer, int file) {
    return loadsOf(includer).stream()
        .anyMatch(load -> load.kind() != Load.Kind.ANY && load.files().get(file));
  }

  private void findRoots() {
    for (int file = 0; file < graph.table.size(); file++) {
      FileLoads read = graph.at(file);
      if (read != null && files.get(file)) {
        roots.set(file, isScript(file, read) || roots.get(file));
      } else if (read != null) {
        read.loads().stream()
            .filter(load -> load.kind() != Load.Kind.ANY && load.files().intersects(files))
            .filter(load -> without(load.files(), files).isEmpty())
            .forEach(load -> roots.or(load.files()));
      }
    }
    roots.or(graph.table.select(unit, file -> unit.is("alone", file)));
    BitSet known = without(roots, development);
    known.or(hosted);
    if (hostStart() >= 0) {
      known.set(hostStart());
    }
    if (autoloader == Autoloader.COMPOSER || !composerFromOutside().isEmpty()) {
      known.or(mapped);
      known.or(composerFiles);
    }
    // A framework that Composer starts, and a host, load files that the unit never names.
    BitSet loose =
        graph.table.select(
            unit,
            file ->
                !unit.isForDevelopment(file)
                    && (unit.host() != null || !PathNames.parent(file).equals(unit.folder())));
    if (autoloader == Autoloader.COMPOSER || hostStart() >= 0) {
      guessed.or(loose);
    }
    follow(known, loose);
    guessed.andNot(known);
    roots.or(without(without(files, known), guessed));
    // Whoever loads a class or a function that nothing here names may do so at any time.
    guessed.stream()
        .filter(
            file ->
                graph.at(file) != null
                    && Objects.requireNonNull(graph.at(file)).kind() == TopLevel.Kind.DECLARATIONS)
        .forEach(roots::set);
  }

  /** Adds all that the known files, and those that they may reach, can load. */
  private void follow(BitSet known, BitSet loose) {
    BitSet done = new BitSet();
    BitSet pending = (BitSet) known.clone();
    pending.or(guessed);
    for (int file = pending.nextSetBit(0); file >= 0; file = pending.nextSetBit(0)) {
      done.set(file);
      FileLoads read = graph.at(file);
      boolean counts = known.get(file) || read == null || read.kind() != TopLevel.Kind.DECLARATIONS;
      for (Load load : counts && !development.get(file) ? loadsOf(file) : List.<Load>of()) {
        BitSet more = (BitSet) load.files().clone();
        more.and(load.kind() == Load.Kind.ANY ? loose : files);
        if (load.kind() == Load.Kind.ANY) {
          guessed.or(more);
        } else {
          done.andNot(without(more, known));
          known.or(more);
        }
        pending.or(more);
      }
      pending.andNot(done);
    }
  }

  static BitSet without(BitSet set, BitSet others) {
    BitSet rest = (BitSet) set.clone();
    rest.andNot(others);
    return rest;
  }
}
