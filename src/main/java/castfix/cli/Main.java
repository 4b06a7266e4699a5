package castfix.cli;

import castfix.analysis.index.Resources;
import castfix.config.Words;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.lsp.Server;
import castfix.parser.Parser;
import castfix.report.Paint;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.apache.commons.io.FileUtils;
import picocli.CommandLine;

/** The entry point. */
public final class Main {
  static final int FOUND = 1;
  static final int FAILED = 2;

  private Main() {}

  public static void main(String[] arguments) {
    if (Boolean.getBoolean("castfix.warm")) {
      warmUp();
    } else {
      preload(arguments);
      System.exit(run(Console.system(), List.of(arguments)));
    }
  }

  /**
   * Sets up the parser's tables on another core while this one reads the config and finds files.
   */
  private static void preload(String[] arguments) {
    if (arguments.length > 0 && !arguments[0].startsWith("-")) {
      Thread thread =
          new Thread(() -> new Parser(false).accepts(new Parser(false).scan(new byte[0])));
      thread.setDaemon(true);
      thread.start();
    }
  }

  /** Loads the classes of the usual runs, for the launcher to save. It leaves nothing behind. */
  private static void warmUp() {
    File cache = new File(FileUtils.getTempDirectory(), "castfix-" + UUID.randomUUID());
    Console system = Console.system().with("CASTFIX_CACHE", cache.toString());
    for (String line :
        List.of(
            "check",
            "check",
            "check --format json --level safe --rules php81,fuzzy-casts",
            "diff --level possible")) {
      run(system, List.of(line.split(" ", -1)));
    }
    for (String command : List.of("check", "diff")) {
      Console console =
          system.reading(
              new ByteArrayInputStream(Bytes.of(Resources.read(Main.class, "warm-up.php"))));
      run(console, List.of(command, "--level", "possible", "--stdin-filename", "warm-up.php"));
    }
    FileUtils.deleteQuietly(cache);
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(Console console, List<String> words) {
    try {
      int status = dispatch(console, words);
      if (console.out().checkError()) {
        throw new UserError("standard output could not be written");
      }
      return status;
    } catch (UserError e) {
      console
          .err()
          .println(
              console.errPaint().red("error: ") + Paint.safe(Objects.toString(e.getMessage())));
    } catch (RuntimeException | VirtualMachineError e) {
      console
          .err()
          .println(
              console.errPaint().red("error: ")
                  + "internal error ("
                  + e.getClass().getSimpleName()
                  + "); --debug shows the details");
      if (words.contains(Option.DEBUG.flag())) {
        e.printStackTrace(console.err());
      }
    }
    return FAILED;
  }

  static String version() {
    return Objects.requireNonNullElse(
        Main.class.getPackage().getImplementationVersion(), "development");
  }

  private static int dispatch(Console console, List<String> words) {
    if (words.isEmpty()) {
      console.err().print(overview());
      return FAILED;
    }
    String first = words.get(0);
    if (first.equals("--version") || first.equals("-V")) {
      console.out().println("castfix " + version());
      return 0;
    }
    if (Set.of("--help", "-h", "help").contains(first)) {
      console.out().print(words.size() == 1 ? overview() : usage(command(words.get(1))));
      return 0;
    }
    Command command = command(first);
    Arguments arguments = new Arguments(command, words.subList(1, words.size()));
    if (arguments.wantsHelp()) {
      console.out().print(usage(command));
      return 0;
    }
    return switch (command) {
      case CHECK -> CheckCommand.check(new Invocation(console, arguments));
      case BASELINE -> CheckCommand.baseline(new Invocation(console, arguments));
      case DIFF -> new RewriteCommand(new Invocation(console, arguments)).diff();
      case FIX -> new RewriteCommand(new Invocation(console, arguments)).fix();
      case PARSE -> ParseCommand.run(new Invocation(console, arguments));
      case LSP -> Server.serve(console.in(), console.out(), arguments.layer(), version());
      case INIT -> InitCommand.run(console, arguments);
      case RECIPES -> RecipesCommand.run(console, arguments);
      case COMPLETION -> CompletionCommand.run(console, arguments);
      case TRACE -> new TraceCommand(console, arguments).run();
      case EXPLAIN -> ExplainCommand.run(console, arguments);
    };
  }

  private static Command command(String word) {
    if (word.startsWith("-")) {
      throw new UserError("the command comes first, as in: castfix check " + word);
    }
    return Words.choose("command", word, Command.values(), UserError::new);
  }

  private static String usage(Command command) {
    return new CommandLine(command.spec()).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  private static String overview() {
    StringBuilder text = new StringBuilder("Usage: castfix COMMAND [OPTIONS] [PATH...]\n");
    text.append("Finds and rewrites the PHP conversions that lose data silently.\n\nCommands:\n");
    for (Command command : Command.values()) {
      text.append(String.format("  %-12s%s\n", command, command.description()));
    }
    return text
        + """

        Examples:
          castfix check src             list the casts that probably get text
          castfix diff src              see the change that keeps today's results
          castfix fix src               make that change

        "castfix COMMAND --help" shows a command's options, and "castfix --version" the version.
        Exit status 2 means a usage error, a config error, or a file that could not be handled.
        """;
  }
}
