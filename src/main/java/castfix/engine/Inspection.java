package castfix.engine;

import castfix.analysis.flow.Inference;
import castfix.analysis.source.SourceFile;
import castfix.config.FileSettings;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.helper.HelperNames;
import castfix.recipes.trace.Instrumentation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One parsed file, with all that the recipes found in it, at every level. */
public final class Inspection {
  private record Match(Recipe recipe, Node site) {}

  private record Placed(Match match, Finding finding) {}

  private final Target target;
  private final FileSettings settings;
  private final HelperPlaces places;
  private final boolean traced;
  private final Context context;
  private final List<Found> found = new ArrayList<>();
  private @Nullable HelperPlace place;

  Inspection(
      Target target, Node root, FileSettings settings, Inference inference, HelperPlaces places) {
    this.target = target;
    this.settings = settings;
    this.places = places;
    this.traced = settings.asksFor(Strategy.TRACE);
    SourceFile file = new SourceFile(target.path(), root);
    HelperNames helper = new HelperNames(file, () -> places.seenFrom(target, file, helperPlace()));
    this.context = new Context(file, inference.index(), settings.forRecipes(), helper);
    List<Recipe> recipes =
        settings.recipes().stream().filter(recipe -> recipe.mayApply(root.tokens())).toList();
    List<Match> matches = new ArrayList<>();
    Set<Node> inputs = new LinkedHashSet<>();
    root.walk(
        node -> {
          for (int i = 0; i < recipes.size(); i++) {
            if (recipes.get(i).matches(node, context)) {
              matches.add(new Match(recipes.get(i), node));
              inputs.addAll(recipes.get(i).inputs(node, context));
            }
          }
          return true;
        });
    context.learn(inference.facts(file, inputs));
    inspect(matches);
  }

  private void inspect(List<Match> matches) {
    List<Placed> all = new ArrayList<>();
    matches.forEach(
        match ->
            match
                .recipe
                .inspect(match.site, context)
                .forEach(finding -> all.add(new Placed(match, finding))));
    all.sort(Comparator.comparingInt(placed -> placed.finding.node().start()));
    List<String> hashes =
        all.stream()
            .map(
                placed ->
                    Fingerprint.hash(
                        placed.match.recipe.info().name(), placed.finding.node(), context.file()))
            .toList();
    Map<String, Integer> twins = new HashMap<>();
    hashes.forEach(hash -> twins.merge(hash, 1, Integer::sum));
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      String hash = hashes.get(i);
      Fingerprint fingerprint =
          new Fingerprint(hash, seen.merge(hash, 1, Integer::sum), twins.getOrDefault(hash, 1));
      Match match = all.get(i).match;
      Finding finding =
          isTraced() ? instrumented(match, all.get(i).finding, fingerprint) : all.get(i).finding;
      found.add(new Found(match.recipe, match.site, feasible(finding), fingerprint, false));
    }
  }

  boolean isTraced() {
    return traced;
  }

  private Finding instrumented(Match match, Finding finding, Fingerprint fingerprint) {
    if (finding.level() == Level.SAFE) {
      return finding;
    }
    String site =
        Evidence.siteName(
            places.root(), target, context.lines().line(finding.node().start()), fingerprint);
    return finding.with(
        Instrumentation.fix(
            match.recipe.probe(match.site, context), helperPlace().className(), site, context));
  }

  /** What the file needs at its top for the given uses of the helper or the tracing class. */
  List<Edit> header(List<Node> uses) {
    if (!isTraced()) {
      return context.helper().header(uses, context.style());
    }
    String path = places.tracerPath(target, helperPlace());
    return path == null ? List.of() : List.of(Instrumentation.loader(path, context));
  }

  /** Withdraws a fix that this file cannot take. */
  private Finding feasible(Finding finding) {
    if (!(finding.remedy() instanceof Remedy.Fix fix)) {
      return finding;
    }
    String problem =
        isSignedPhar()
            ? "the file is a signed phar, which any change would break"
            : fix.helperMethods().isEmpty() ? null : helperPlace().problem();
    return problem == null ? finding : finding.with(new Remedy.None(problem));
  }

  private boolean isSignedPhar() {
    byte[] source = source();
    return context.file().root().tokens().has(TokenKind.HALT_DATA)
        && Bytes.string(source, source.length - 4, source.length).equals("GBMB");
  }

  /** The same site under another strategy. */
  public Found redone(Found site, Strategy strategy) {
    Context other = context.with(settings.forRecipes().withStrategy(site.recipeName(), strategy));
    Finding again =
        site.recipe().inspect(site.site(), other).stream()
            .filter(finding -> finding.node() == site.finding().node())
            .findFirst()
            .orElseThrow();
    return site.with(site.finding().with(feasible(again).remedy()));
  }

  HelperPlace helperPlace() {
    if (place == null) {
      place = places.of(target, isTraced());
    }
    return place;
  }

  public Target target() {
    return target;
  }

  public FileSettings settings() {
    return settings;
  }

  public Context context() {
    return context;
  }

  public byte[] source() {
    return context.file().root().tokens().source();
  }

  /** In source order, and an outer site before those inside it. */
  List<Found> found() {
    return found;
  }
}
