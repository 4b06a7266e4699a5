package castfix.analysis.schema;

import castfix.analysis.summary.Term;
import castfix.lexer.Bytes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes out the query that a chain of calls builds, as far as its columns depend on it. */
final class Builders {
  private static final Set<String> ENDS = Set.of("first", "column", "row", "rows");

  private final List<String> tables = new ArrayList<>();
  private final List<String> fields = new ArrayList<>();

  private Builders() {}

  /** The query that the call runs, or null if it is none or cannot be read. */
  static @Nullable String queryOf(Term.Call call) {
    if (call.receiver() == null || !call.names().isEmpty()) {
      return null;
    }
    String name = Bytes.lower(call.name());
    if (!Vocabulary.DIRECT.kindOf(name).isEmpty()
        && call.arguments().size() > 1
        && !isChain(call.receiver())) {
      Builders query = new Builders();
      return add(call.arguments().get(0), query.tables)
              && add(call.arguments().get(1), query.fields)
          ? query.text()
          : null;
    }
    return ENDS.contains(Vocabulary.BUILDER.kindOf(name)) && isChain(call.receiver())
        ? new Builders().chain(call)
        : null;
  }

  /** Whether a table has been named in the calls that give the term. */
  private static boolean isChain(Term builder) {
    return before(builder)
        .anyMatch(call -> Vocabulary.BUILDER.kindOf(Bytes.lower(call.name())).equals("from"));
  }

  private static Stream<Term.Call> before(Term builder) {
    return Stream.iterate(
            builder.bare(),
            term -> term instanceof Term.Call,
            term ->
                Objects.requireNonNullElse(((Term.Call) term).receiver(), Term.Leaf.NOTHING).bare())
        .map(Term.Call.class::cast);
  }

  private @Nullable String chain(Term.Call end) {
    List<Term.Call> calls =
        new ArrayList<>(before(Objects.requireNonNull(end.receiver())).toList());
    Collections.reverse(calls);
    for (Term.Call call : calls) {
      String kind = Vocabulary.BUILDER.kindOf(Bytes.lower(call.name()));
      boolean read =
          switch (kind) {
            case "from", "join" ->
                table(
                    call,
                    kind.equals("join")
                            && call.arguments().size() == 4
                            && isName(call.arguments().get(2))
                        ? 1
                        : 0);
            case "select" -> call.arguments().stream().allMatch(field -> add(field, fields));
            default -> kind.isEmpty();
          };
      if (!read) {
        return null;
      }
    }
    String gives = Vocabulary.BUILDER.kindOf(Bytes.lower(end.name()));
    if ((gives.equals("first") || gives.equals("column")) && !end.arguments().isEmpty()) {
      fields.clear();
      return add(end.arguments().get(0), fields) ? text() : null;
    }
    return text();
  }

  private static boolean isName(Term term) {
    return term.bare() instanceof Term.Made made
        && made.constant() instanceof String text
        && text.matches("\\w+");
  }

  /** The argument after the table's may be its alias. */
  private boolean table(Term.Call call, int position) {
    List<Term> arguments = call.arguments();
    if (arguments.size() > position + 1 && isName(arguments.get(position + 1))) {
      return tables.add(
          SqlText.of(arguments.get(position)) + " " + SqlText.of(arguments.get(position + 1)));
    }
    return !arguments.isEmpty() && add(arguments.get(position), tables);
  }

  /** Takes a name, or an array of names that may have aliases for keys. */
  private static boolean add(Term names, List<String> to) {
    if (names.bare() instanceof Term.Items items) {
      items
          .elements()
          .forEach(
              (key, name) ->
                  to.add(SqlText.of(name) + (key instanceof String alias ? " AS " + alias : "")));
      return true;
    }
    String text = SqlText.of(names);
    return !text.equals(SqlText.HOLE) && to.add(text);
  }

  private String text() {
    return "SELECT "
        + (fields.isEmpty() ? "*" : String.join(", ", fields))
        + " FROM "
        + String.join(", ", tables);
  }
}
