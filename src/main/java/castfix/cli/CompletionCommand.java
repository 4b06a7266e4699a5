package castfix.cli;

import castfix.config.Words;
import castfix.files.UserError;
import castfix.recipes.all.Recipes;
import java.util.Arrays;
import java.util.stream.Collectors;

/** {@code completion}: prints a script that completes commands, flags and their values. */
final class CompletionCommand {
  private CompletionCommand() {}

  static int run(Console console, Arguments arguments) {
    if (arguments.parameters().size() != 1) {
      throw new UserError("name one shell: bash, zsh or fish");
    }
    String shell =
        Words.choose(
            "shell",
            arguments.parameters().get(0),
            new String[] {"bash", "zsh", "fish"},
            UserError::new);
    console
        .out()
        .print(
            shell.equals("fish")
                ? fish()
                : shell.equals("zsh")
                    ? "autoload -U +X bashcompinit && bashcompinit\n" + bash()
                    : bash());
    return 0;
  }

  private static String bash() {
    StringBuilder flags = new StringBuilder();
    for (Command command : Command.values()) {
      flags
          .append("      ")
          .append(command)
          .append(") choices='")
          .append(command.options().stream().map(Option::flag).collect(Collectors.joining(" ")))
          .append(" --help' ;;\n");
    }
    StringBuilder values =
        new StringBuilder(
            "      recipes) choices='" + String.join(" ", Recipes.rules()) + "' ;;\n");
    for (Option option : Option.values()) {
      if (!option.choices().isEmpty()) {
        values
            .append("      ")
            .append(option.flag())
            .append(") choices='")
            .append(String.join(" ", option.choices()))
            .append("' ;;\n");
      }
    }
    return """
        _castfix() {
          local word=${COMP_WORDS[COMP_CWORD]} choices=
          if [ "$COMP_CWORD" -eq 1 ]; then
            choices='%s --help --version'
          elif [[ $word == -* ]]; then
            case ${COMP_WORDS[1]} in
        %s    esac
          else
            case ${COMP_WORDS[COMP_CWORD-1]} in
        %s    esac
          fi
          COMPREPLY=($(compgen -W "$choices" -- "$word"))
        }
        complete -o default -F _castfix castfix
        """
        .formatted(
            Arrays.stream(Command.values()).map(Command::toString).collect(Collectors.joining(" ")),
            flags,
            values);
  }

  private static String fish() {
    StringBuilder script = new StringBuilder();
    for (Command command : Command.values()) {
      script
          .append("complete -c castfix -n __fish_use_subcommand -f -a ")
          .append(command)
          .append('\n');
      for (Option option : command.options()) {
        String value =
            !option.choices().isEmpty()
                ? " -x -a '" + String.join(" ", option.choices()) + "'"
                : option.label().isEmpty() ? "" : " -r";
        script
            .append("complete -c castfix -n '__fish_seen_subcommand_from ")
            .append(command)
            .append("' -l ")
            .append(option.flag().substring(2))
            .append(value)
            .append('\n');
      }
    }
    return script.toString();
  }
}
