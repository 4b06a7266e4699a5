package castfix.recipes.nullable;

import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.value.Types;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Reasons;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.Precedence;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ternary that keeps null and casts everything else. */
public final class NullCheckIdiom implements Recipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "null-check-idiom",
          "nullable-casts",
          "$x === null ? null : (int) $x, and its variants",
          "A draft RFC proposes (?T), which keeps null, and converts anything else as a parameter of type T does, so that a bad value throws. No PHP has this syntax; nullable-casts-downgrade makes it run today.",
          List.of(Strategy.PRESERVE),
          "$a = $id === null ? null : (int) $id;\n$b = isset($row['name']) ? (string) $row['name'] : null;",
          "$a = (?int) $id;\n$b = (?string) ($row['name'] ?? null);");

  /** A test for null, of the given subject. */
  private record Test(Node subject, boolean holdsForNull, boolean isset) {}

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    return NullErasingCast.CASTS.stream().anyMatch(tokens::has);
  }

  @Override
  public boolean matches(Node node, Context context) {
    return castIn(node, context) != null;
  }

  static boolean isInside(Node cast, Context context) {
    Node outer = cast.parent();
    while (outer.is(NodeKind.PARENTHESIZED)) {
      outer = outer.parent();
    }
    return castIn(outer, context) == cast;
  }

  private static @Nullable Node castIn(Node ternary, Context context) {
    Test test =
        ternary.is(NodeKind.TERNARY) ? test(ternary.child(0).unparenthesized(), context) : null;
    if (test == null
        || !Evaluation.isPlainTarget(test.subject)
        || !isNull(ternary.child(test.holdsForNull ? 1 : 2))) {
      return null;
    }
    Node cast = ternary.child(test.holdsForNull ? 2 : 1).unparenthesized();
    boolean same =
        cast.is(NodeKind.CAST)
            && NullErasingCast.CASTS.contains(cast.firstKind())
            && cast.child(0).unparenthesized().compactText().equals(test.subject.compactText());
    return same ? cast : null;
  }

  private static @Nullable Test test(Node condition, Context context) {
    if (condition.is(NodeKind.UNARY) && condition.firstKind() == TokenKind.NOT) {
      Test inner = test(condition.child(0).unparenthesized(), context);
      return inner == null ? null : new Test(inner.subject, !inner.holdsForNull, inner.isset);
    }
    if (condition.is(NodeKind.ISSET) && condition.childCount() == 1) {
      return new Test(condition.child(0), false, true);
    }
    if (condition.is(NodeKind.CALL) && condition.child(1).childCount() == 1) {
      Signature builtin = context.builtin(condition);
      return builtin != null && builtin.name().equals("is_null")
          ? new Test(condition.child(1).child(0), true, false)
          : null;
    }
    boolean strict =
        condition.is(NodeKind.BINARY)
            && (condition.operator() == TokenKind.IDENTICAL
                || condition.operator() == TokenKind.NOT_IDENTICAL);
    if (strict && (isNull(condition.child(0)) || isNull(condition.child(1)))) {
      return new Test(
          condition.child(isNull(condition.child(0)) ? 1 : 0).unparenthesized(),
          condition.operator() == TokenKind.IDENTICAL,
          false);
    }
    return null;
  }

  private static boolean isNull(Node node) {
    return Literals.keyword(node) == Types.NULL;
  }

  @Override
  public List<Node> inputs(Node ternary, Context context) {
    return Objects.requireNonNull(castIn(ternary, context)).children();
  }

  @Override
  public List<Finding> inspect(Node ternary, Context context) {
    Node cast = Objects.requireNonNull(castIn(ternary, context));
    Test test = Objects.requireNonNull(test(ternary.child(0).unparenthesized(), context));
    String subject = test.subject.compactText();
    String operator = context.style().cast("?" + NullErasingCast.typeOf(cast));
    List<Edit> edits =
        context
            .rewrites()
            .replace(
                ternary,
                operator
                    + (test.isset ? context.style().parenthesized(subject + " ?? null") : subject),
                Precedence.PREFIX);
    Remedy remedy =
        NullErasingCast.fix(
            cast,
            context.valueOf(cast.child(0)),
            edits,
            "a value that a parameter of the type refuses now throws TypeError",
            context);
    String reason = Reasons.subject(test.subject) + " is kept if it is null, and cast otherwise";
    return List.of(
        new Finding(
            ternary,
            Level.CERTAIN,
            "the proposed " + operator.strip() + " says this in one step",
            reason,
            remedy));
  }
}
