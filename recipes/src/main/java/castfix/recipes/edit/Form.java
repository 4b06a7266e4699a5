package castfix.recipes.edit;

/**
 * Code with a place for one operand.
 *
 * @param slot the loosest operand that may stand in that place without parentheses
 * @param result how tightly the whole binds
 */
public record Form(String prefix, String suffix, Precedence slot, Precedence result) {
  public static Form prefix(String operator) {
    return new Form(operator, "", Precedence.PREFIX, Precedence.PREFIX);
  }
}
