package castfix.analysis.value;

/**
 * What a condition has shown of an expression's value.
 *
 * @param types the {@link Types} that it can have
 * @param truthy whether it is known to count as true
 */
public record Outcome(int types, boolean truthy) {
  public static Outcome of(boolean truthy) {
    return new Outcome(truthy ? Types.TRUTHY : Types.FALSY, truthy);
  }

  public static Outcome anyOf(int types) {
    return new Outcome(types & Types.ANY, (types & Types.FALSY) == 0);
  }

  public static Outcome identicalTo(Value other) {
    boolean nonZero = other.constant() instanceof Long number && number != 0;
    return new Outcome(other.types(), nonZero || !other.mayBe(Types.FALSY));
  }

  public boolean excludes(int unwanted) {
    return (types & unwanted) == 0;
  }
}
