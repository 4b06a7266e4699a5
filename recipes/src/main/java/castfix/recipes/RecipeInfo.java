package castfix.recipes;

import java.util.List;

/**
 * What users read about a recipe. A test runs the example, and the recipe reference is made of it.
 *
 * @param ruleSet the set that turns it on, or its own name if it belongs to none
 * @param before PHP code that it finds
 * @param after that code as the default strategy leaves it
 */
public record RecipeInfo(
    String name,
    String ruleSet,
    String summary,
    String details,
    List<Strategy> strategies,
    String before,
    String after) {}
