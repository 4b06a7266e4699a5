package castfix.recipes.coercions;

import castfix.analysis.coercion.ValueKind;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Strategy;
import java.util.List;
import java.util.function.Predicate;

/** The recipes that differ only in the table that they judge by. */
public final class CoercionRecipes {
  public static final List<CoercionRecipe> IMPLICIT =
      List.of(
          recipe(
              "bool-coercion",
              "bool-juggling",
              "a bool passed as an int, a float or a string, or one of those passed as a bool",
              "An RFC, reported as declined, proposed to deprecate this for arguments, return values and typed properties. Conditions, operators, array keys and echo are not affected.",
              "function hasBit(int $mask): bool { return $mask & 4; }\n$found = in_array($id, [1, 2], 1);",
              "function hasBit(int $mask): bool { return (bool) ($mask & 4); }\n$found = in_array($id, [1, 2], true);",
              "would be deprecated by the proposed bool-juggling RFC",
              kind -> true),
          recipe(
              "coercive-rejection",
              "coercive",
              "a conversion that the coercive types RFC rejects",
              "The RFC, which was declined, rejects a conversion that loses data or makes some up. Built-ins still take null. Its two tables disagree on bool to int, float and string: castfix follows the second, which rejects them, as the RFC's examples do.",
              "$line = str_repeat('-', 7.5);\n$size = strlen(true);",
              "$line = str_repeat('-', 7);\n$size = strlen('1');",
              "would be rejected by the proposed coercive types RFC",
              kind -> true),
          recipe(
              "lossy-hint",
              "lossless-hints",
              "a conversion that fails under the 2014 scalar type hints RFC",
              "The RFC, which was not adopted, lets a declared type convert a value only if no data is lost. It leaves built-ins as they are.",
              "function take(int $count) {}\ntake(12.34);",
              "function take(int $count) {}\ntake(12);",
              "would fail under the proposed lossless type hints",
              kind -> true),
          recipe(
              "null-to-builtin",
              "php81",
              "null passed to a built-in's scalar parameter that is not nullable",
              "This is deprecated since PHP 8.1. The fix passes what null is converted to.",
              "function tidy(?string $text) { return trim($text); }",
              "function tidy(?string $text) { return trim($text ?? ''); }",
              "is deprecated since PHP 8.1",
              kind -> kind == ValueKind.NULL),
          recipe(
              "lossy-implicit-int",
              "php81",
              "a fraction dropped by an int type, an array key, % or a bitwise operator",
              "This is deprecated since PHP 8.1. An int type refuses INF, NAN and floats beyond the ints, which a cast would let through, so there the fix calls the helper.",
              "function middle(array $rows) { return $rows[count($rows) / 2]; }\nfunction stars(float $score) { return str_repeat('*', $score); }",
              "function middle(array $rows) { return $rows[(int) (count($rows) / 2)]; }\nfunction stars(float $score) { return str_repeat('*', Cast::truncate($score)); }",
              "loses precision, which is deprecated since PHP 8.1",
              kind -> kind != ValueKind.NULL),
          recipe(
              "null-key",
              "php85",
              "null as an array's key, or as that of array_key_exists()",
              "This is deprecated since PHP 8.5. The fix passes the empty string that null stood for. An ArrayAccess object still gets its null.",
              "function find(array $rows, ?string $key) { return $rows[$key]; }",
              "function find(array $rows, ?string $key) { return $rows[$key ?? '']; }",
              "is deprecated since PHP 8.5",
              kind -> kind == ValueKind.NULL));

  private CoercionRecipes() {}

  private static CoercionRecipe recipe(
      String name,
      String set,
      String summary,
      String details,
      String before,
      String after,
      String consequence,
      Predicate<ValueKind> concerns) {
    return new CoercionRecipe(
        new RecipeInfo(
            name, set, summary, details, List.of(Strategy.PRESERVE, Strategy.TRACE), before, after),
        consequence,
        concerns);
  }
}
