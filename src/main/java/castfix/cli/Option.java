package castfix.cli;

import castfix.recipes.Level;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import castfix.report.Format;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Model.OptionSpec;

/** Every flag. */
enum Option {
  LEVEL("LEVEL", "The lowest level to act on: certain, likely (the default), possible or safe."),
  RULES(
      "NAMES", "Rule sets or recipes, with commas between. The default is fuzzy-casts,cast-names."),
  STRATEGY(
      "NAMES",
      "How to rewrite: preserve (the default), validate, filter, sanitize, custom or trace; for objects array, stdclass or wrapper. Of several, each recipe takes the first that it offers."),
  EXCLUDE("GLOB", "Leave out the files that match. Repeatable."),
  PHP(
      "VERSION",
      "The oldest PHP that the code runs on. The default is the lower bound in composer.json."),
  FORMAT("FORMAT", "text (the default), json, github, gitlab, checkstyle, sarif or html."),
  OUTPUT("FILE", "Write to this file instead of standard output."),
  CONFIG("FILE", "Use this castfix.toml or composer.json."),
  JOBS("N", "How many threads to use. The default is one for each core, up to 16."),
  NO_CACHE("", "Neither read nor write the cache."),
  EVIDENCE(
      "FILE",
      "PHP's error log or a trace log, or - for standard input. Each site in it becomes certain. Repeatable."),
  SINCE("REF", "Take only the files that have changed since the branch left this git revision."),
  STAGED("", "Take only the files that are staged in git."),
  FORCE_EXCLUDE("", "Apply the excludes to named files too, as a commit hook needs."),
  ONLY_PHP(
      "", "Leave out the named files that are not PHP, for a hook that names all staged files."),
  STDIN_FILENAME("PATH", "Read one file from standard input, as if it were at this path."),
  NO_BASELINE("", "Also report the findings that the baseline records."),
  EXIT_CODE("", "Exit with status 1 if the diff is not empty."),
  INTERACTIVE("", "Show each change, and ask what to do with it."),
  UNTRACE("", "Remove what --strategy trace added."),
  PATH("PATH", "Instrument only this file or folder. Repeatable."),
  STDIO("", "Use standard input and output, as it does anyway. Some editors pass this."),
  TREE("", "Print each file's syntax tree."),
  FORCE("", "Replace a castfix.toml that exists."),
  DEBUG("", "Show the stack trace of an internal error.");

  private final String label;
  private final String description;

  Option(String label, String description) {
    this.label = label;
    this.description = description;
  }

  String flag() {
    return "--" + name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** What its value is called, or the empty string if it takes none. */
  String label() {
    return label;
  }

  /** The words that its value is one of, if they are few. */
  List<String> choices() {
    return switch (this) {
      case LEVEL -> Arrays.stream(Level.values()).map(Level::toString).toList();
      case STRATEGY -> Arrays.stream(Strategy.values()).map(Strategy::toString).toList();
      case FORMAT -> Arrays.stream(Format.values()).map(Format::toString).toList();
      case RULES -> Recipes.rules();
      default -> List.of();
    };
  }

  OptionSpec spec() {
    OptionSpec.Builder builder = OptionSpec.builder(flag()).description(description);
    return label.isEmpty()
        ? builder.type(boolean.class).build()
        : builder.paramLabel(label).type(String[].class).arity("1").hideParamSyntax(true).build();
  }
}
