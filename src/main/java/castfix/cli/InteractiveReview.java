package castfix.cli;

import castfix.engine.Describer;
import castfix.engine.InspectedFile;
import castfix.engine.Job;
import castfix.engine.Rewriter;
import castfix.engine.Site;
import castfix.engine.Suppressions;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.project.Project;
import castfix.recipes.Context;
import castfix.recipes.Level;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.report.TextReport;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** {@code fix --interactive}: asks about each change. What was accepted is written at the end. */
final class InteractiveReview implements Job.Review {
  private static final String PROMPT =
      "[a]ccept, [s]kip, [p]ick another strategy, [i]gnore with a comment, [q]uit: ";

  private final Console console;
  private final Project project;
  private final BufferedReader answers;
  private boolean quit;

  InteractiveReview(Console console, Project project) {
    this.console = console;
    this.project = project;
    this.answers = new BufferedReader(new InputStreamReader(console.in(), StandardCharsets.UTF_8));
  }

  @Override
  public boolean isSequential() {
    return true;
  }

  @Override
  public List<Site> choose(InspectedFile file, List<Site> findings, Rewriter rewriter) {
    List<Site> accepted = new ArrayList<>();
    for (Site found : findings) {
      Site chosen =
          quit || found.finding().level() == Level.SAFE ? null : decide(file, found, rewriter);
      if (chosen != null) {
        rewriter.add(chosen.finding());
        accepted.add(chosen);
      }
    }
    return accepted;
  }

  /** Returns the finding with the fix to apply, or null. */
  private @Nullable Site decide(InspectedFile file, Site first, Rewriter rewriter) {
    Site found = first;
    show(file, found);
    while (!quit) {
      switch (ask(PROMPT).toLowerCase(Locale.ROOT)) {
        case "a", "accept", "y", "yes" -> {
          if (found.finding().remedy() instanceof Remedy.Fix) {
            return found;
          }
          console.err().println("There is no fix to accept.");
        }
        case "s", "skip", "n", "no" -> {
          return null;
        }
        case "p", "pick" -> found = pick(file, found);
        case "i", "ignore" -> {
          String reason = Bytes.encode(ask("Reason: "));
          rewriter.add(
              comment(
                  file,
                  found.finding().node(),
                  Suppressions.directive(found.recipeName(), reason)));
          return null;
        }
        case "q", "quit" -> quit = true;
        default ->
            console.err().print(quit ? "\n" : "Type one of the letters in brackets, then Enter.\n");
      }
    }
    return null;
  }

  private void show(InspectedFile file, Site found) {
    console
        .err()
        .print(
            "\n"
                + TextReport.render(
                    List.of(new Describer(file, project, false).describe(found)),
                    console.errPaint()));
  }

  private Site pick(InspectedFile file, Site found) {
    RecipeSettings settings = file.settings().forRecipes();
    List<Strategy> offered = new ArrayList<>(found.recipe().info().strategies());
    offered.removeIf(
        strategy ->
            strategy == Strategy.TRACE
                || (strategy == Strategy.CUSTOM && settings.replacements().isEmpty())
                || (strategy == Strategy.WRAPPER && settings.wrapperClass().isEmpty()));
    String answer =
        ask(
            "Strategy ("
                + offered.stream().map(Strategy::toString).collect(Collectors.joining(", "))
                + "): ");
    for (Strategy strategy : offered) {
      if (!answer.isEmpty() && strategy.toString().startsWith(answer)) {
        Site other = file.redone(found, strategy);
        show(file, other);
        return other;
      }
    }
    console.err().println("That is not one of them.");
    return found;
  }

  /**
   * On a line of its own above, or beside the site where its line starts inside HTML or a string.
   */
  private static Edit comment(InspectedFile file, Node site, String directive) {
    Context context = file.context();
    Tokens tokens = site.tokens();
    int lineStart = context.lines().start(context.lines().line(site.start()));
    if (tokens.isView() && !isInPhpBlock(site)) {
      return Edit.statements(viewCommentPlace(site), "{{-- " + directive + " --}}");
    }
    int first = site.firstToken();
    while (first > 0
        && tokens.start(first - 1) >= lineStart
        && (tokens.kind(first - 1) != TokenKind.WHITESPACE
            || tokens.start(first - 1) > lineStart)) {
      first--;
    }
    boolean inCode =
        first > 0
            && (tokens.kind(first - 1) == TokenKind.WHITESPACE
                || tokens.kind(first - 1) == TokenKind.OPEN_TAG);
    String margin = inCode ? context.style().indentOf(tokens.start(first)) : null;
    if (margin == null) {
      return Edit.statements(site.start(), "/* " + directive + " */ ");
    }
    return Edit.statements(
        tokens.start(first), "// " + directive + context.style().newline(site.start()) + margin);
  }

  private static boolean isInPhpBlock(Node site) {
    Tokens tokens = site.tokens();
    int token = site.firstToken();
    while (token > 0
        && tokens.kind(token) != TokenKind.OPEN_TAG
        && tokens.kind(token) != TokenKind.INLINE_HTML
        && tokens.kind(token) != TokenKind.CLOSE_TAG) {
      token--;
    }
    return tokens.kind(token) == TokenKind.OPEN_TAG;
  }

  /** Blade drops its comments wherever they stand, so one may go at the end of the site's line. */
  private static int viewCommentPlace(Node site) {
    Tokens tokens = site.tokens();
    for (int token = site.firstToken(); token < tokens.count(); token++) {
      String text = tokens.text(token);
      int lineEnd = text.replace('\r', '\n').indexOf('\n');
      if (lineEnd >= 0 || tokens.kind(token) == TokenKind.EOF) {
        boolean inText = tokens.kind(token) == TokenKind.INLINE_HTML && !text.contains("@verbatim");
        return inText || lineEnd < 0 ? tokens.start(token) + Math.max(0, lineEnd) : site.start();
      }
    }
    return site.start();
  }

  /** The end of the input counts as quitting. */
  private String ask(String prompt) {
    console.err().print(prompt);
    console.err().flush();
    try {
      String answer = answers.readLine();
      quit |= answer == null;
      return answer == null ? "" : answer.strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
