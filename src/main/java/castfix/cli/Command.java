package castfix.cli;

import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Every command. The model is built by hand, since reading annotations slows each start. */
enum Command {
  CHECK(
      "PATH",
      "Report findings. The exit status is 1 if there are any.",
      "check src",
      "check --level possible --format html --output report.html",
      "check --since origin/main --format github"),
  DIFF(
      "PATH",
      "Print the changes as a unified diff, and write nothing.",
      "diff src",
      "diff --strategy validate src/Http > casts.patch"),
  FIX(
      "PATH",
      "Rewrite the files in place.",
      "fix",
      "fix --interactive src",
      "fix --evidence trace.jsonl --level certain"),
  BASELINE(
      "PATH",
      "Record today's findings, so that later checks report only new ones.",
      "baseline",
      "baseline --level possible"),
  TRACE(
      "COMMAND",
      "Run a command, and record which casts get fuzzy values.",
      "trace --output trace.jsonl -- vendor/bin/phpunit"),
  INIT("", "Write a castfix.toml for the project in the working directory.", "init"),
  EXPLAIN(
      "VALUE TYPE",
      "Show what PHP and each rule set make of a conversion.",
      "explain '\"12abc\"' int",
      "explain 1.5 'int|string' --format json"),
  RECIPES("NAME", "List the recipes, or describe one.", "recipes", "recipes fuzzy-int-cast"),
  PARSE(
      "PATH",
      "Parse every file, and check that printing it gives the same bytes.",
      "parse",
      "parse --tree index.php"),
  LSP(
      "",
      "Serve an editor as a language server, on standard input and output.",
      "lsp",
      "lsp --level possible"),
  COMPLETION(
      "SHELL",
      "Print the completion script for bash, zsh or fish.",
      "completion bash > ~/.local/share/bash-completion/completions/castfix");

  private final String parameter;
  private final String description;
  private final String examples;

  Command(String parameter, String description, String... examples) {
    this.parameter = parameter;
    this.description = description;
    this.examples = "%nExamples:%n  castfix " + String.join("%n  castfix ", examples);
  }

  String description() {
    return description;
  }

  Set<Option> options() {
    Set<Option> shared = EnumSet.range(Option.LEVEL, Option.NO_CACHE);
    Set<Option> onFiles = EnumSet.range(Option.LEVEL, Option.STDIN_FILENAME);
    return switch (this) {
      case CHECK -> with(onFiles, Option.NO_BASELINE);
      case DIFF -> with(onFiles, Option.EXIT_CODE, Option.UNTRACE);
      case FIX -> with(onFiles, Option.INTERACTIVE, Option.UNTRACE);
      case BASELINE -> with(shared, Option.EVIDENCE);
      case TRACE -> with(shared, Option.PATH);
      case PARSE -> with(shared, Option.TREE);
      case LSP -> with(EnumSet.range(Option.LEVEL, Option.STRATEGY), Option.PHP, Option.STDIO);
      case INIT -> with(EnumSet.of(Option.FORCE));
      case EXPLAIN, RECIPES -> with(EnumSet.of(Option.FORMAT));
      case COMPLETION -> with(EnumSet.noneOf(Option.class));
    };
  }

  private static Set<Option> with(Set<Option> options, Option... more) {
    options.addAll(List.of(more));
    options.add(Option.DEBUG);
    return options;
  }

  CommandSpec spec() {
    CommandSpec spec = CommandSpec.create().name("castfix " + this);
    spec.usageMessage()
        .description(description)
        .footer(examples)
        .abbreviateSynopsis(true)
        .sortOptions(false)
        .width(100)
        .longOptionsMaxWidth(26);
    options().forEach(option -> spec.addOption(option.spec()));
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    if (!parameter.isEmpty()) {
      String meaning =
          parameter.equals("PATH")
              ? "Files or folders. The default is the config's paths, or else the working directory."
              : "";
      spec.addPositional(
          PositionalParamSpec.builder()
              .paramLabel(parameter)
              .type(String[].class)
              .arity("0..*")
              .description(meaning)
              .build());
    }
    spec.parser()
        .expandAtFiles(false)
        .stopAtPositional(this == TRACE)
        .unmatchedOptionsArePositionalParams(this == EXPLAIN)
        .overwrittenOptionsAllowed(true);
    return spec;
  }

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
