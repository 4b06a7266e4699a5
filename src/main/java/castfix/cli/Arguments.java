package castfix.cli;

import castfix.config.Layer;
import castfix.config.Words;
import castfix.files.UserError;
import castfix.recipes.Level;
import castfix.recipes.Strategy;
import castfix.report.Format;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;

/** A parsed command line. */
final class Arguments {
  private final CommandLine.ParseResult parsed;

  Arguments(Command command, List<String> words) {
    try {
      parsed = new CommandLine(command.spec()).parseArgs(words.toArray(String[]::new));
    } catch (CommandLine.UnmatchedArgumentException e) {
      String word = e.getUnmatched().get(0).replaceFirst("=.*", "");
      throw new UserError(
          word.startsWith("-")
              ? Words.unknown("option", word, command.options().stream().map(Option::flag).toList())
              : "castfix " + command + " takes no \"" + word + "\"");
    } catch (CommandLine.ParameterException e) {
      throw new UserError(e.getMessage() + "; see castfix " + command + " --help");
    }
  }

  boolean wantsHelp() {
    return parsed.isUsageHelpRequested();
  }

  boolean has(Option option) {
    return parsed.hasMatchedOption(option.flag());
  }

  List<String> all(Option option) {
    return List.of(parsed.matchedOptionValue(option.flag(), new String[0]));
  }

  /** The last value given. */
  @Nullable String value(Option option) {
    List<String> values = all(option);
    return values.isEmpty() ? null : values.get(values.size() - 1);
  }

  List<String> parameters() {
    return List.of(parsed.matchedPositionalValue(0, new String[0]));
  }

  Format format(Format... allowed) {
    String word = value(Option.FORMAT);
    return word == null
        ? Format.TEXT
        : Words.choose("format", word, allowed, failure(Option.FORMAT));
  }

  int jobs() {
    String word = value(Option.JOBS);
    if (word != null && !word.matches("[1-9]\\d{0,2}")) {
      throw failure(Option.JOBS).apply("\"" + word + "\" is not a number from 1 to 999");
    }
    return word == null
        ? Math.min(Runtime.getRuntime().availableProcessors(), 16)
        : Integer.parseInt(word);
  }

  /** The settings that the flags give. */
  Layer layer() {
    String php = value(Option.PHP);
    String level = value(Option.LEVEL);
    return new Layer(
        php == null ? null : Layer.php(php, failure(Option.PHP)),
        has(Option.RULES)
            ? words(Option.RULES).map(rule -> Layer.rule(rule, failure(Option.RULES))).toList()
            : null,
        level == null ? null : Words.choose("level", level, Level.values(), failure(Option.LEVEL)),
        words(Option.STRATEGY)
            .map(
                word -> Words.choose("strategy", word, Strategy.values(), failure(Option.STRATEGY)))
            .toList(),
        Map.of());
  }

  private Stream<String> words(Option option) {
    return all(option).stream()
        .flatMap(list -> Arrays.stream(list.split(",", -1)))
        .map(String::strip);
  }

  private static Function<String, UserError> failure(Option option) {
    return problem -> new UserError(option.flag() + ": " + problem);
  }

  /** Another command on the same files with the same settings, as it would be typed in a shell. */
  String again(Command command) {
    List<String> words = new ArrayList<>(List.of("castfix", command.toString()));
    for (Option option : command.options()) {
      if (has(option)
          && !Set.of(Option.FORMAT, Option.OUTPUT, Option.DEBUG, Option.JOBS, Option.NO_CACHE)
              .contains(option)) {
        if (option.label().isEmpty()) {
          words.add(option.flag());
        } else {
          all(option).forEach(value -> words.addAll(List.of(option.flag(), quoted(value))));
        }
      }
    }
    parameters().forEach(path -> words.add(quoted(path)));
    return String.join(" ", words);
  }

  static String quoted(String word) {
    return word.matches("[\\w./,=@+:-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
