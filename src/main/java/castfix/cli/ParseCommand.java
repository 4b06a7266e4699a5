package castfix.cli;

import castfix.engine.Results;
import castfix.files.Notice;
import castfix.files.UserError;
import castfix.lexer.PhpVersion;
import castfix.parser.Node;
import castfix.parser.SyntaxError;
import castfix.parser.TreePrinter;
import castfix.project.InputFile;
import castfix.report.Format;
import castfix.report.Paint;
import castfix.report.Summary;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code parse}: parses each file, and checks that its tree prints as the same bytes. */
final class ParseCommand {
  private record Parsed(String outline, @Nullable Notice error) {}

  private ParseCommand() {}

  static int run(Invocation run) {
    List<InputFile> inputs = run.project.inputs();
    List<Parsed> files = run.project.workers().map(inputs, input -> parse(input, run));
    List<Notice> errors = new ArrayList<>(run.project.errors());
    files.stream().map(Parsed::error).filter(Objects::nonNull).forEach(errors::add);
    Results results = Results.of(inputs.size(), List.of(), errors, List.of());
    run.emit(
        run.format == Format.TEXT
            ? files.stream().map(Parsed::outline).collect(Collectors.joining())
            : run.report(results));
    long parsed = files.stream().filter(file -> file.error == null).count();
    return run.finish(
        run.summary(results)
            .say(
                parsed
                    + " of "
                    + Summary.count(inputs.size(), "file")
                    + " parsed, and printed back the same."),
        results,
        false);
  }

  /** Finding a file's PHP version is slow, and it matters only to one that fails without it. */
  private static Node tree(InputFile input, byte[] source, Invocation run) throws SyntaxError {
    Path path = input.path();
    try {
      return run.settings.parser().forFile(path).parse(source);
    } catch (SyntaxError e) {
      PhpVersion php = run.settings.of(path, input.layout().phpOf(path)).forRecipes().php();
      return run.settings.parser().forFile(path, php).parse(source);
    }
  }

  private static Parsed parse(InputFile input, Invocation run) {
    String name = input.shownName();
    try {
      byte[] source = run.project.bytes(input.path());
      Node root = tree(input, source, run);
      if (!Arrays.equals(TreePrinter.source(root), source)) {
        return new Parsed(
            "", Notice.about(name, "internal error: the tree does not print as the file"));
      }
      return new Parsed(
          run.arguments.has(Option.TREE) ? Paint.safe(name) + "\n" + TreePrinter.outline(root) : "",
          null);
    } catch (IOException e) {
      return new Parsed("", Notice.about(name, UserError.describe(e)));
    } catch (SyntaxError e) {
      return new Parsed("", Notice.of(name, e));
    }
  }
}
