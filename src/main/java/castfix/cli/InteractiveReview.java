package castfix.cli;

import castfix.engine.Describer;
import castfix.engine.IgnoreComment;
import castfix.engine.InspectedFile;
import castfix.engine.Job;
import castfix.engine.Rewriter;
import castfix.engine.Site;
import castfix.lexer.Bytes;
import castfix.project.Project;
import castfix.recipes.Level;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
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
          rewriter.add(IgnoreComment.at(file, found, reason));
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
    List<Strategy> offered = file.offered(found);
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
