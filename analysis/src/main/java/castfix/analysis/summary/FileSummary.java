package castfix.analysis.summary;

import castfix.analysis.index.Builtins;
import castfix.analysis.source.SourceFile;
import castfix.parser.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * What one file contributes to the flow of values through the program.
 *
 * @param functions by lower-case short name
 * @param calls by the lower-case short name of the function or method, or of the class after {@code
 *     new}
 * @param writes by the name of the property, global or constant
 */
public record FileSummary(
    List<ClassOutline> classes,
    Map<String, List<Routine>> functions,
    Map<String, List<Placed<Term.Call>>> calls,
    Map<String, List<Write>> writes) {
  public static FileSummary empty() {
    return new FileSummary(new ArrayList<>(), new HashMap<>(), new HashMap<>(), new HashMap<>());
  }

  public static FileSummary of(SourceFile file, Builtins builtins) {
    Summariser summariser = new Summariser(file, builtins, Set.of());
    summariser.read(file.root());
    return summariser.summary;
  }

  /** The terms of some expressions of a file. Only the functions that hold them are read. */
  public static Map<Node, Placed<Term>> terms(
      SourceFile file, Builtins builtins, Collection<Node> expressions) {
    Summariser summariser = new Summariser(file, builtins, new HashSet<>(expressions));
    expressions.stream().map(file.scopes()::outermost).distinct().forEach(summariser::read);
    return summariser.found;
  }

  static <T> void add(Map<String, List<T>> to, String key, T item) {
    to.computeIfAbsent(key, unused -> new ArrayList<>(2)).add(item);
  }
}
