package castfix.analysis.index;

import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * What PHP itself declares, from {@code builtins.tsv}, which {@code scripts/signatures} generates.
 * The table is sorted and searched in place, so a run parses only the rows that it needs.
 *
 * <pre>
 * c class            Name, final, parent, interfaces
 * f function         -, return type, parameters
 * k CONSTANT         type
 * m class::method    final or tentative, return type, parameters
 * </pre>
 *
 * A parameter is its name, its type, and the marks of by-reference and variadic. A dash is "none".
 */
public final class Builtins {
  private final String table = Resources.read(Builtins.class, "builtins.tsv");
  private final Map<String, Optional<Signature>> functions = new ConcurrentHashMap<>();
  private final Map<String, Optional<ClassInfo>> classes = new ConcurrentHashMap<>();
  private final Map<String, Signature> withCallables = new HashMap<>();

  public @Nullable Signature function(String name) {
    return functions
        .computeIfAbsent(Bytes.lower(name), key -> row("f " + key).map(row -> signature(key, row)))
        .orElse(null);
  }

  public @Nullable ClassInfo classNamed(String name) {
    return classes
        .computeIfAbsent(Bytes.lower(name), key -> row("c " + key).map(row -> classInfo(key, row)))
        .orElse(null);
  }

  public @Nullable ConstantInfo constant(String name) {
    return row("k " + name).map(row -> new ConstantInfo(type(row[1]), null, Set.of())).orElse(null);
  }

  /** A method of any built-in class that has this name, in lower case, and takes a callable. */
  public synchronized @Nullable Signature methodWithCallable(String name) {
    if (withCallables.isEmpty()) {
      for (int at = table.indexOf("callable", firstRowFrom("m "));
          at >= 0;
          at = table.indexOf("callable", at + 1)) {
        String[] row = fields(table.lastIndexOf('\n', at) + 1);
        String method = row[0].substring(row[0].indexOf("::") + 2);
        withCallables.put(method, signature(method, row));
      }
    }
    return withCallables.get(name);
  }

  private ClassInfo classInfo(String key, String[] row) {
    Map<String, Signature> methods = new HashMap<>();
    String prefix = "m " + key + "::";
    for (int at = firstRowFrom(prefix);
        table.startsWith(prefix, at);
        at = table.indexOf('\n', at) + 1) {
      String[] method = fields(at);
      String name = method[0].substring(prefix.length());
      methods.put(name, signature(name, method));
    }
    String parent = row[3].equals("-") ? null : row[3];
    return new ClassInfo(
        row[1], flags(row[2]), parent, list(row[4]), List.of(), methods, Map.of(), Map.of(), null);
  }

  private static Signature signature(String name, String[] row) {
    List<Parameter> parameters = new ArrayList<>();
    for (String parameter : list(row[3])) {
      String[] parts = parameter.split(" ", -1);
      parameters.add(
          new Parameter(parts[0], type(parts[1]), parts[2].contains("&"), parts[2].contains("*")));
    }
    return new Signature(name, parameters, type(row[2]), Value.UNKNOWN, flags(row[1]), null);
  }

  private static Set<Flag> flags(String word) {
    return switch (word) {
      case "final" -> Set.of(Flag.FINAL);
      case "tentative" -> Set.of(Flag.TENTATIVE);
      default -> Set.of();
    };
  }

  private static List<String> list(String field) {
    return field.isEmpty() ? List.of() : List.of(field.split(",", -1));
  }

  private static DeclaredType type(String text) {
    String union = text.replace("?", "null|").replace("static", "object").replace("self", "object");
    return text.equals("-")
        ? DeclaredType.NONE
        : DeclaredType.of(text, List.of(union.split("\\|", -1)));
  }

  private Optional<String[]> row(String key) {
    int at = firstRowFrom(key + "\t");
    return table.startsWith(key + "\t", at) ? Optional.of(fields(at)) : Optional.empty();
  }

  private String[] fields(int rowStart) {
    return table.substring(rowStart, table.indexOf('\n', rowStart)).split("\t", -1);
  }

  /** The start of the first row that does not sort before the text. */
  private int firstRowFrom(String text) {
    int low = 0;
    int high = table.length();
    while (low < high) {
      int start = table.lastIndexOf('\n', (low + high) / 2 - 1) + 1;
      int end = table.indexOf('\n', start);
      if (table.substring(start, end).compareTo(text) < 0) {
        low = end + 1;
      } else {
        high = start;
      }
    }
    return low;
  }
}
