package castfix.lexer;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What a Blade directive compiles to. {@code directives.txt} gives each one's names. */
enum Directive {
  IF,
  UNLESS,
  ISSET,
  /** With arguments a test, and without them the middle of {@code @forelse}. */
  EMPTY,
  ELSEIF,
  ELSE,
  ENDIF,
  /** An {@code if} on the framework's answer. */
  ASKS,
  ELSE_ASKS,
  /** An {@code if} that also sets variables. */
  BINDS,
  ELSE_BINDS,
  END_BINDS,
  FOREACH,
  ENDFOREACH,
  FOR,
  ENDFOR,
  WHILE,
  ENDWHILE,
  SWITCH,
  CASE,
  DEFAULT,
  ENDSWITCH,
  BREAK,
  CONTINUE,
  PHP,
  UNSET,
  /** A call that Blade moves to the end of the view. */
  EXTENDS,
  /** It may set any variable, and its arguments need not be PHP. */
  ASSIGNS,
  /** A call that changes no variable. */
  CALL,
  /** The same, without arguments. */
  BARE;

  private static final Map<String, Directive> BY_NAME = read();

  private static Map<String, Directive> read() {
    Map<String, Directive> forms = new HashMap<>();
    try (InputStream in =
        Objects.requireNonNull(Directive.class.getResourceAsStream("directives.txt"))) {
      for (String line : Bytes.string(in.readAllBytes()).lines().toList()) {
        String[] words = line.split(" ", -1);
        for (int i = 1; i < words.length && !line.startsWith("#"); i++) {
          forms.put(words[i], valueOf(words[0]));
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return forms;
  }

  /** Null for a name, in lower case, that Blade does not have. */
  static @Nullable Directive named(String name) {
    return BY_NAME.get(name);
  }

  boolean takesArguments() {
    return switch (this) {
      case ELSE, ENDIF, END_BINDS, ENDFOREACH, ENDFOR, ENDWHILE, DEFAULT, ENDSWITCH, BARE -> false;
      default -> true;
    };
  }
}
