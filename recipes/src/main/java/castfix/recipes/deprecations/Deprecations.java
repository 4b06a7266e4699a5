package castfix.recipes.deprecations;

import castfix.recipes.Recipe;
import java.util.List;

/** The recipes of this package. */
public final class Deprecations {
  public static final List<Recipe> ALL =
      List.of(
          new TextArithmetic(),
          new FalseToArray(),
          Steps.WITHOUT_SENSE,
          new SumOfText(),
          new RangeArguments(),
          Steps.ON_TEXT,
          new ByteRange(),
          new HugeFloats(),
          new NanConversion(),
          new ScalarDestructuring());

  private Deprecations() {}
}
