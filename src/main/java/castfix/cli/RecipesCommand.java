package castfix.cli;

import castfix.config.Layer;
import castfix.files.Json;
import castfix.files.UserError;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Strategy;
import castfix.recipes.all.Recipes;
import castfix.report.Format;
import castfix.report.Paint;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;

/** {@code recipes}: lists the recipes, or describes those that a name stands for. */
final class RecipesCommand {
  private static final int WIDTH = 90;

  private RecipesCommand() {}

  static int run(Console console, Arguments arguments) {
    List<String> names =
        arguments.parameters().stream().map(name -> Layer.rule(name, UserError::new)).toList();
    List<RecipeInfo> recipes =
        (names.isEmpty() ? Recipes.listed() : Recipes.select(names))
            .stream().map(Recipe::info).toList();
    if (arguments.format(Format.TEXT, Format.JSON) == Format.JSON) {
      console
          .out()
          .print(
              Json.document(
                  json ->
                      Json.object(
                          json,
                          all -> Json.objects(all, "recipes", recipes, RecipesCommand::fields))));
    } else if (names.isEmpty()) {
      list(recipes, console);
    } else {
      console
          .out()
          .print(
              recipes.stream()
                  .map(recipe -> describe(recipe, console.outPaint()))
                  .collect(Collectors.joining("\n")));
    }
    return 0;
  }

  private static boolean isDefault(RecipeInfo recipe) {
    return Recipes.DEFAULT_RULES.contains(recipe.ruleSet());
  }

  private static String status(RecipeInfo recipe) {
    return isDefault(recipe) ? "on by default" : "turn on with --rules " + recipe.ruleSet();
  }

  private static void list(List<RecipeInfo> recipes, Console console) {
    for (List<RecipeInfo> set :
        recipes.stream()
            .collect(
                Collectors.groupingBy(RecipeInfo::ruleSet, LinkedHashMap::new, Collectors.toList()))
            .values()) {
      console
          .out()
          .println(
              console.outPaint().bold(set.get(0).ruleSet())
                  + (isDefault(set.get(0)) ? " (on by default)" : ""));
      set.forEach(recipe -> console.out().printf("  %-26s%s\n", recipe.name(), recipe.summary()));
    }
    console.out().flush();
    console
        .err()
        .println(
            "Turn a set or a recipe on with --rules NAME. \"castfix recipes NAME\" describes one.");
  }

  private static String describe(RecipeInfo recipe, Paint paint) {
    String wrapped = recipe.details().replaceAll("(.{1," + WIDTH + "})(?: |$)", "$1\n");
    return paint.bold(recipe.name())
        + ": "
        + recipe.summary()
        + "\nRule set: "
        + recipe.ruleSet()
        + " ("
        + status(recipe)
        + ")\nStrategies: "
        + recipe.strategies().stream().map(Strategy::toString).collect(Collectors.joining(", "))
        + "\n\n"
        + wrapped
        + "\nBefore:\n"
        + recipe.before().indent(4)
        + "After:\n"
        + recipe.after().indent(4);
  }

  private static Json.Content fields(RecipeInfo recipe) {
    return json -> {
      json.writeStringField("name", recipe.name());
      json.writeStringField("ruleSet", recipe.ruleSet());
      json.writeBooleanField("default", isDefault(recipe));
      json.writeStringField("summary", recipe.summary());
      json.writeStringField("details", recipe.details());
      json.writeFieldName("strategies");
      json.writeArray(
          recipe.strategies().stream().map(Strategy::toString).toArray(String[]::new),
          0,
          recipe.strategies().size());
      json.writeStringField("before", recipe.before());
      json.writeStringField("after", recipe.after());
    };
  }
}
