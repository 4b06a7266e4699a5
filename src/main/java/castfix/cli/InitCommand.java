package castfix.cli;

import castfix.analysis.index.ProjectIndex;
import castfix.analysis.value.Trust;
import castfix.config.Config;
import castfix.config.ConfigLoader;
import castfix.config.Layer;
import castfix.config.Settings;
import castfix.engine.Engine;
import castfix.engine.Job;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import castfix.files.Workers;
import castfix.lexer.Bytes;
import castfix.lexer.PhpVersion;
import castfix.placement.Helper;
import castfix.placement.HelperNote;
import castfix.placement.Placement;
import castfix.project.InputFile;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.ProjectSources;
import castfix.project.Unit;
import castfix.stored.Baseline;
import castfix.stored.Logs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tomlj.Toml;

/** {@code init}: writes a short config from what the project says of itself. */
final class InitCommand {
  private final Path folder;
  private final Project project;
  private final Layout layout;
  private final Placement placement;
  private final Settings settings;

  private InitCommand(Path folder) {
    this.folder = folder;
    Config config = ConfigLoader.empty(folder);
    this.settings = new Settings(config, Layer.EMPTY);
    this.project =
        new Project(
            folder,
            settings,
            new Workers(Runtime.getRuntime().availableProcessors()),
            config.exclude());
    project.add(folder);
    this.layout = project.layout();
    this.placement =
        new Placement(
            project, config, new ProjectIndex(new ProjectSources(project), settings.parser()));
  }

  static int run(Console console, Arguments arguments) {
    Path folder = console.workingDirectory();
    Path file = folder.resolve(ConfigLoader.FILE);
    if (!arguments.has(Option.FORCE)
        && (Files.exists(file) || folder.equals(ConfigLoader.load(folder, null).folder()))) {
      throw new UserError(
          (Files.exists(file)
                  ? ConfigLoader.FILE + " exists"
                  : "composer.json holds a config under extra.castfix")
              + "; --force replaces it");
    }
    InitCommand init = new InitCommand(folder);
    Unit unit = init.layout.unitOf(file);
    if (unit.composer() != null && unit.composer().problem() != null) {
      throw new UserError(unit.composer().problem());
    }
    try {
      new SafeWriter().overwrite(file, init.text().getBytes(StandardCharsets.UTF_8));
    } catch (IOException e) {
      throw new UserError(ConfigLoader.FILE, e);
    }
    console
        .err()
        .println(
            "Wrote "
                + ConfigLoader.FILE
                + " for this "
                + unit.kind()
                + ".\nNext: "
                + console.errPaint().bold("castfix check"));
    return 0;
  }

  private String text() {
    List<Path> own =
        project.inputs().stream()
            .filter(input -> project.bundleOf(input) == null)
            .map(InputFile::path)
            .toList();
    List<Unit> units =
        own.stream()
            .map(layout::unitOf)
            .distinct()
            .filter(unit -> unit.folder().startsWith(folder))
            .sorted(Comparator.comparing(Unit::folder))
            .toList();
    // One version for all would override that of a unit which allows an older one.
    PhpVersion php = layout.phpOf(folder.resolve(ConfigLoader.FILE));
    boolean agreed =
        units.stream()
            .allMatch(
                unit ->
                    Objects.equals(php, layout.phpOf(unit.folder().resolve(ConfigLoader.FILE))));
    return """
        # The folders to work on. vendor, node_modules and what git ignores are always left out.
        %spaths = [%s]
        # exclude = ["**/Generated/**"]

        # The oldest PHP that the code runs on. New code uses no later syntax.
        %s

        # "castfix recipes" lists the other rule sets.
        rules = ["fuzzy-casts", "cast-names"]
        %s

        # The lowest level to act on: "certain", "likely" or "possible".
        level = "likely"

        # "preserve" keeps today's results. "validate", "filter" and "sanitize" change them.
        strategy = "preserve"
        """
            .formatted(
                bundles(),
                paths(own),
                php == null || !agreed ? "# php = \"8.1\"" : "php = \"" + php + "\"",
                laterSets(php))
        + trust()
        + units.stream().map(unit -> helper(unit, units.size() > 1)).collect(Collectors.joining());
  }

  /** Proposes what would prove sites safe. Code that others build on has callers outside it. */
  private String trust() {
    Job job =
        new Job(
            null,
            Baseline.none(),
            Logs.of(List.of(), project),
            null,
            false,
            true,
            null,
            (phase, done, total) -> {},
            null);
    Map<Trust, Integer> gains = new Engine(project, settings, job).run().clearable();
    boolean closed = layout.unitOf(folder.resolve(ConfigLoader.FILE)).isApplication();
    List<Trust> fitting =
        Arrays.stream(Trust.values())
            .filter(trust -> gains.containsKey(trust) && (closed || trust != Trust.CALLERS))
            .toList();
    return fitting.isEmpty()
        ? ""
        : "\n# What a proof may take as true. Each would prove at least so many more sites safe:\n"
            + fitting.stream()
                .map(
                    trust ->
                        "#   " + trust + " (" + gains.get(trust) + "): " + trust.meaning() + "\n")
                .collect(Collectors.joining())
            + fitting.stream()
                .map(trust -> "\"" + trust + "\"")
                .collect(Collectors.joining(", ", "# trust = [", "]\n"));
  }

  /**
   * The code already lives with what its oldest PHP complains of, so the sets from there on matter.
   */
  private static String laterSets(@Nullable PhpVersion php) {
    return Stream.of("php80", "php81", "php83", "php85")
        .filter(
            set -> php == null || !php.atLeast(8, set.charAt(4) - '0' + 1) || set.equals("php85"))
        .map(set -> "\"" + set + "\"")
        .collect(
            Collectors.joining(
                ", ",
                "# Add what PHP itself complains of, up to the version that you move to: ",
                ""));
  }

  private String bundles() {
    List<String> lines =
        project.inputs().stream()
            .map(project::bundleOf)
            .filter(Objects::nonNull)
            .distinct()
            .map(
                bundle ->
                    "#   "
                        + quoted(bundle.path())
                        + " ("
                        + Toml.tomlEscape(bundle.reason())
                        + ")\n")
            .toList();
    return lines.isEmpty()
        ? ""
        : "# So is other people's code, unless it is listed:\n" + String.join("", lines);
  }

  /** The folders at the top that hold PHP, or the whole project where PHP files lie there too. */
  private String paths(List<Path> files) {
    Unit unit = layout.unitOf(folder.resolve(ConfigLoader.FILE));
    boolean whole =
        unit.composer() == null
            || unit.host() != null
            || files.isEmpty()
            || files.stream()
                .anyMatch(file -> folder.equals(file.getParent()) || !file.startsWith(folder));
    return whole
        ? "\".\""
        : files.stream()
            .map(file -> quoted(folder.resolve(file.getName(folder.getNameCount()))))
            .distinct()
            .collect(Collectors.joining(", "));
  }

  private String helper(Unit unit, boolean oneOfSeveral) {
    Helper helper = placement.of(layout, unit);
    if (helper.problem() != null || !helper.place().path().startsWith(folder)) {
      return "";
    }
    List<String> starts = helper.starts().stream().map(this::quoted).toList();
    String named = starts.size() == 1 ? starts.get(0) : "[" + String.join(", ", starts) + "]";
    String autoloader = HelperNote.autoloaderOf(helper);
    List<String> ways = new ArrayList<>(autoloader.isEmpty() ? List.of() : List.of(autoloader));
    ways.addAll(starts.isEmpty() ? List.of() : List.of("a line in " + named));
    ways.add(ways.isEmpty() ? "each file that calls it" : "any file that may run earlier");
    return """

        # The helper of this %s is loaded by %s.
        %s
        unit = %s
        path = %s
        class = '%s'
        load = %s
        """
        .formatted(
            unit.kind(),
            String.join(", and by ", ways),
            oneOfSeveral ? "[[helper]]" : "[helper]",
            quoted(unit.folder()),
            quoted(helper.place().path()),
            Bytes.decode(helper.className()),
            helper.canNameStarts() ? named : "true");
  }

  private String quoted(Path path) {
    return "\"" + Toml.tomlEscape(path.equals(folder) ? "." : PathNames.shown(folder, path)) + "\"";
  }
}
