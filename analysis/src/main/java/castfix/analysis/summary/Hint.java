package castfix.analysis.summary;

import castfix.analysis.value.Types;
import org.jspecify.annotations.Nullable;

/**
 * What a declaration and its docblock say of a value.
 *
 * @param types the {@link Types} that PHP lets through
 * @param documented those that the docblock claims
 * @param className the class of its objects, in lower case: "static" for the receiver's own, and
 *     with "[]" after it for an array of them
 */
public record Hint(int types, int documented, @Nullable String className) {
  public static final Hint NONE = new Hint(Types.ANY, Types.ANY, null);

  Term around(Term value) {
    return types == Types.ANY && documented == Types.ANY && className == null
        ? value
        : new Term.Typed(value, this);
  }
}
