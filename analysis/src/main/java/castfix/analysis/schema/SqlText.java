package castfix.analysis.schema;

import castfix.analysis.index.NameUses;
import castfix.analysis.summary.Term;
import castfix.lexer.Bytes;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Puts SQL together from a term, with {@link #HOLE} for each part that is not known. */
public final class SqlText {
  static final String HOLE = "__hole__";

  static final Pattern UNION = Pattern.compile("(?i)\\bunion\\b");

  /** The end of a query, or a clause that adds no column. */
  private static final Pattern LATER =
      Pattern.compile("(?i)\\s*$|\\s+(?:where|group|order|having|limit)\\b");

  private static final int LONGEST = 50_000;
  private static final int DEEPEST_START = 200;

  private final IdentityHashMap<Term, String> texts = new IdentityHashMap<>();

  private SqlText() {}

  static String of(Term term) {
    return new SqlText().text(term);
  }

  /** Whether the call is given a query, first or after its connection, or ends a builder's. */
  public static boolean takesQuery(Term.Call call) {
    List<Term> arguments = call.arguments();
    return (!arguments.isEmpty() && startsQuery(arguments.get(0)))
        || (arguments.size() > 1 && startsQuery(arguments.get(1)))
        || Builders.queryOf(call) != null;
  }

  static @Nullable String queryOf(Term.Call call) {
    for (int i = 0; i < Math.min(2, call.arguments().size()); i++) {
      if (startsQuery(call.arguments().get(i))) {
        return of(call.arguments().get(i));
      }
    }
    return Builders.queryOf(call);
  }

  /**
   * Whether a method of that name, in lower case, may be part of a query that is not written out.
   */
  public static boolean mayBuild(String method) {
    return Vocabulary.BUILDER.kindOf(method).equals("from")
        || !Vocabulary.DIRECT.kindOf(method).isEmpty();
  }

  private static boolean startsQuery(Term whole) {
    Term term = whole;
    for (int depth = 0; term != null && depth < DEEPEST_START; depth++) {
      term = term.bare();
      if (term instanceof Term.Made made) {
        return made.constant() instanceof String text && NameUses.mayBeQuery(text);
      }
      term =
          term instanceof Term.Text text
              ? first(text.parts())
              : term instanceof Term.Either either ? first(either.options()) : passedOn(term);
    }
    return false;
  }

  private static @Nullable Term first(List<Term> terms) {
    return terms.stream()
        .filter(
            term ->
                term != Term.Leaf.NOTHING
                    && !(term instanceof Term.Made made && "".equals(made.constant())))
        .findFirst()
        .orElse(null);
  }

  /** The text that a call such as {@code $wpdb->prepare()} fills in and gives back. */
  private static @Nullable Term passedOn(Term term) {
    return term instanceof Term.Call call
            && Vocabulary.CALL.kindOf(Bytes.lower(call.name())).equals("text")
        ? first(call.arguments())
        : null;
  }

  private String text(Term whole) {
    Term term = whole.bare();
    String text = texts.putIfAbsent(term, HOLE);
    if (text == null) {
      text = compute(term);
      texts.put(term, text);
    }
    return text;
  }

  private String compute(Term term) {
    if (term instanceof Term.Made made && made.constant() != null) {
      return made.constant().toString();
    }
    if (term instanceof Term.Text joined) {
      String start = joined.parts().isEmpty() ? "" : text(joined.parts().get(0));
      if (start.length() > LONGEST || joined.parts().size() < 2) {
        return start;
      }
      StringBuilder text = new StringBuilder(start);
      joined.parts().stream()
          .skip(1)
          .forEach(part -> text.append(text.length() > LONGEST ? "" : text(part)));
      return text.toString();
    }
    if (term instanceof Term.Either either) {
      return either.options().stream()
          .filter(option -> option != Term.Leaf.NOTHING)
          .map(this::text)
          .reduce(SqlText::commonStart)
          .orElse(HOLE);
    }
    // As in $wpdb->posts, a property may hold the table of its name, with a prefix.
    if (term instanceof Term.Property property
        && !Bytes.lower(property.name()).contains("prefix")
        && !property.name().startsWith("::")) {
      return HOLE + property.name();
    }
    Term inner = passedOn(term);
    return inner == null ? HOLE : text(inner).replaceAll("%[sdfi]", HOLE);
  }

  /** A clause that only one of them goes on with leaves the start whole. */
  private static String commonStart(String one, String other) {
    int at = Arrays.mismatch(one.toCharArray(), other.toCharArray());
    if (at < 0) {
      return one;
    }
    if (UNION.matcher(one).find() || UNION.matcher(other).find()) {
      return one + " UNION " + other;
    }
    String start = one.substring(0, at);
    if (LATER.matcher(one.substring(at)).lookingAt()
        && LATER.matcher(other.substring(at)).lookingAt()) {
      return start + " WHERE " + HOLE;
    }
    boolean apart =
        (at == one.length() || one.charAt(at) <= ' ')
            && (at == other.length() || other.charAt(at) <= ' ');
    return start + (apart ? " " : "") + HOLE;
  }
}
