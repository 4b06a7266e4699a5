package castfix.recipes.casts;

import castfix.analysis.source.Mentions;
import castfix.analysis.source.Scopes;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What becomes of the object that a cast makes, as far as its own function shows.
 *
 * @param reads the names in its {@code ->scalar} accesses
 * @param escape the first place where it goes out of sight, if it does
 * @param ambiguous whether those accesses may also meet another object
 */
record WrappedUses(List<Node> reads, @Nullable Node escape, boolean ambiguous) {
  static final WrappedUses UNKNOWN = new WrappedUses(List.of(), null, false);

  static WrappedUses of(Node cast, Context context) {
    Node made = cast;
    while (made.parent().is(NodeKind.PARENTHESIZED)) {
      made = made.parent();
    }
    Node parent = made.parent();
    if (isUnwrapped(made)) {
      return new WrappedUses(List.of(parent.child(1)), null, false);
    }
    if (!parent.is(NodeKind.ASSIGN) || !parent.child(0).is(NodeKind.VARIABLE)) {
      return new WrappedUses(List.of(), cast, false);
    }
    Node scope = context.file().scopes().of(cast);
    List<Node> reads = new ArrayList<>();
    // A global is in sight of every other file.
    Node escape =
        parent.parent().is(NodeKind.EXPRESSION_STATEMENT) && !scope.is(NodeKind.SCRIPT)
            ? null
            : cast;
    boolean ambiguous = false;
    for (Node use : Mentions.of(context.file(), scope, parent.child(0).text())) {
      if (!isSameVariable(use, scope, context)) {
        continue;
      }
      if (isUnwrapped(use)) {
        reads.add(use.parent().child(1));
      } else if (use != parent.child(0) && !use.parent().is(NodeKind.CAPTURES)) {
        ambiguous |= isWritten(use);
        escape = escape == null || escape == cast ? use : escape;
      }
    }
    return new WrappedUses(reads, escape, ambiguous);
  }

  /** A closure has its own variables, but for those that it captures. */
  private static boolean isSameVariable(Node use, Node scope, Context context) {
    Scopes scopes = context.file().scopes();
    for (Node inner = scopes.of(use); inner != scope; inner = scopes.of(inner)) {
      boolean captured =
          inner.kind().isFunction()
              && new FunctionView(inner)
                  .captures().stream()
                      .anyMatch(capture -> CallView.valueOf(capture).text().equals(use.text()));
      if ((!captured && !inner.is(NodeKind.ARROW_FUNCTION)) || scopes.of(inner) == inner) {
        return false;
      }
    }
    return true;
  }

  boolean isOnlyUnwrapped() {
    return escape == null && !reads.isEmpty();
  }

  private static boolean isUnwrapped(Node object) {
    Node access = object.parent();
    return access.is(NodeKind.PROPERTY)
        && access.child(0) == object
        && access.child(1).is(NodeKind.IDENTIFIER)
        && access.child(1).text().equals("scalar");
  }

  private static boolean isWritten(Node variable) {
    Node target = variable;
    while (target.parent().is(NodeKind.ARRAY) || target.parent().is(NodeKind.KEY_VALUE)) {
      target = target.parent();
    }
    return switch (target.parent().kind()) {
      case ASSIGN, COMPOUND_ASSIGN -> target.parent().child(0) == target;
      case FOREACH -> target.parent().child(1) == target;
      case PARAMETER, GLOBAL, DEFINITION, REFERENCE, REFERENCE_ASSIGN, CATCH -> true;
      default -> false;
    };
  }
}
