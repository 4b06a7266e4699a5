package castfix.engine;

import castfix.analysis.source.SourceFile;
import castfix.files.PathNames;
import castfix.lexer.Blade;
import castfix.lexer.Bytes;
import castfix.parser.Node;
import castfix.placement.Helper;
import castfix.placement.HelperPlace;
import castfix.placement.HelperUse;
import castfix.placement.Placement;
import castfix.project.InputFile;
import castfix.project.loading.Autoloader;
import castfix.recipes.Context;
import castfix.recipes.edit.Edit;
import castfix.recipes.trace.Instrumentation;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** How one file reaches its helper, or its tracing class. Nothing is decided until a fix asks. */
final class FileHelper {
  private final InputFile input;
  private final SourceFile file;
  private final Placement placement;
  private final boolean traced;
  private final @Nullable HelperPlace tracer;
  private @Nullable Helper helper;

  /** Takes the tracing class outside the project, if there is one to use. */
  FileHelper(
      InputFile input,
      SourceFile file,
      Placement placement,
      boolean traced,
      @Nullable HelperPlace tracer) {
    this.input = input;
    this.file = file;
    this.placement = placement;
    this.traced = traced;
    this.tracer = traced ? tracer : null;
  }

  private Helper helper() {
    if (helper == null) {
      helper = placement.of(input, () -> file.root().tokens().source());
    }
    return helper;
  }

  /** Whether any fix has asked about the helper. */
  boolean isUsed() {
    return helper != null;
  }

  String className() {
    return traced ? place().className() : helper().className();
  }

  HelperPlace place() {
    return tracer != null ? tracer : traced ? helper().tracer() : helper().place();
  }

  /** What the user must mend before any file of the unit can be fixed, or null. */
  @Nullable String problem() {
    if (tracer != null) {
      return null;
    }
    return traced && helper().problem() == null ? placement.clashAt(place()) : helper().problem();
  }

  /** Why this file cannot call the class, or null. */
  @Nullable String obstacle() {
    String problem = problem();
    if (problem == null && tracer != null && Blade.isView(file.path())) {
      return "Blade would keep its compiled copy of the traced view after the run";
    }
    if (problem != null || tracer != null) {
      return problem;
    }
    return traced
            && Blade.isView(file.path())
            && helper().isLoadedByCastfix()
            && helper().autoloader() == Autoloader.NONE
        ? "a Blade view can reach the tracing class only through Composer"
        : helper().obstacleIn(file);
  }

  /** What the uses need of other files. It is null for a tracing class outside the project. */
  @Nullable HelperUse use(List<Node> uses, Set<String> methods) {
    if (tracer != null) {
      return null;
    }
    // Traced code loads its class itself, since a deployed autoloader may know only older classes.
    Optional<List<Path>> starts =
        !traced
            ? helper().startsFor(file, uses.stream().mapToInt(Node::start).min().orElse(0))
            : Blade.isView(file.path()) || !helper().isLoadedByCastfix()
                ? Optional.of(List.of())
                : Optional.empty();
    return new HelperUse(
        input, helper(), traced, Set.copyOf(methods), starts.isEmpty(), starts.orElse(List.of()));
  }

  /** What the file needs at its top for the uses. */
  List<Edit> header(List<Node> uses, boolean loadsItself, Context context) {
    String path =
        tracer != null
            ? Bytes.encode(tracer.path().toString())
            : loadsItself
                ? PathNames.relative(PathNames.parent(file.path()), place().path())
                : null;
    if (!traced) {
      return context.helper().header(uses, path, context.style());
    }
    return path == null ? List.of() : List.of(Instrumentation.loader(path, context));
  }
}
