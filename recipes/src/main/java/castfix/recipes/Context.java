package castfix.recipes;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.flow.Facts;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.Flag;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Value;
import castfix.lexer.Lines;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.edit.Rewrites;
import castfix.recipes.edit.Style;
import castfix.recipes.helper.HelperNames;
import java.nio.file.Path;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** All that a recipe may know about the file that it is looking at. */
public final class Context {

  /** The recipes that have nothing more to say of what a method of the helper gives. */
  private static final Map<String, Set<String>> SETTLES =
      Map.ofEntries(
          Map.entry("orElse", Set.of("null-to-builtin", "null-key")),
          Map.entry("number", Set.of("text-arithmetic")),
          Map.entry("intOperand", Set.of("text-arithmetic")),
          Map.entry("numbers", Set.of("sum-of-text")),
          Map.entry("key", Set.of("null-key", "lossy-implicit-int")),
          Map.entry("truncate", Set.of("lossy-implicit-int")),
          Map.entry("wrap", Set.of("huge-float-to-int")),
          Map.entry("unlessNan", Set.of("nan-conversion")),
          Map.entry("byte", Set.of("byte-range", "lossy-implicit-int")),
          Map.entry("firstByte", Set.of("byte-range", "null-to-builtin")),
          Map.entry("parts", Set.of("scalar-destructuring")),
          Map.entry("partsIfFalse", Set.of("scalar-destructuring")));

  private final SourceFile file;
  private final ProjectIndex index;
  private final RecipeSettings settings;
  private final HelperNames helper;
  private final Rewrites rewrites;
  private final Function<Path, String> shownNames;
  private @Nullable Evidence evidence;
  private boolean confirmed;

  /** Takes, last, how a reason names another file. */
  public Context(
      SourceFile file,
      ProjectIndex index,
      RecipeSettings settings,
      HelperNames helper,
      Function<Path, String> shownNames) {
    this.file = file;
    this.index = index;
    this.settings = settings;
    this.helper = helper;
    this.rewrites = new Rewrites(file.root().tokens(), settings.allows(7, 3));
    this.shownNames = shownNames;
  }

  /** Called once, between collecting the sites and inspecting them. */
  public void learn(Evidence answers) {
    evidence = answers;
  }

  /** The same file and facts under other settings. */
  public Context with(RecipeSettings other) {
    Context copy = new Context(file, index, other, helper, shownNames);
    copy.learn(evidence());
    return copy;
  }

  /** The same for a site that a log or a trace has shown to be affected. */
  public Context confirming() {
    Context copy = with(settings);
    copy.confirmed = true;
    return copy;
  }

  /** Whether the site is known to be affected, which makes a longer fix worth it. */
  public boolean isConfirmed() {
    return confirmed;
  }

  /** Whether the operand has been passed through the helper for the recipe's sake. */
  public boolean isSettledByHelper(Node operand, String recipe) {
    for (Node node = operand.unparenthesized();
        node.is(NodeKind.STATIC_CALL)
            && node.child(0).is(NodeKind.NAME)
            && node.lastChild().childCount() > 0;
        node = node.lastChild().child(0).unparenthesized()) {
      String key = ClassKeys.of(file, node.child(0), null);
      String method = new CallView(node).methodName();
      ClassInfo owner =
          key == null || method == null || !SETTLES.containsKey(method)
              ? null
              : index.classInfo(file, key);
      if (owner == null || !owner.has(Flag.HELPER)) {
        return false;
      }
      if (SETTLES.getOrDefault(method, Set.of()).contains(recipe)) {
        return true;
      }
    }
    return false;
  }

  public SourceFile file() {
    return file;
  }

  public ProjectIndex index() {
    return index;
  }

  public RecipeSettings settings() {
    return settings;
  }

  public Evidence evidence() {
    return Objects.requireNonNull(evidence);
  }

  public Facts facts() {
    return evidence().facts();
  }

  public String shownName(Path path) {
    return shownNames.apply(path);
  }

  public Lines lines() {
    return file.lines();
  }

  public Rewrites rewrites() {
    return rewrites;
  }

  public Style style() {
    return rewrites.style();
  }

  public HelperNames helper() {
    return helper;
  }

  public Value valueOf(Node expression) {
    return facts().valueOf(expression);
  }

  public Strategy strategy(Recipe recipe) {
    return settings.strategyOf(recipe.info());
  }

  public boolean isOn(String recipe) {
    return settings.enabled().contains(recipe);
  }

  public boolean isConstantExpression(Node node) {
    return file.scopes().isConstantExpression(node);
  }

  /** The built-in function that the node is sure to call, if it is such a call. */
  public @Nullable Signature builtin(Node node) {
    return CallView.isNamed(node) ? index.builtin(file, node.child(0)) : null;
  }

  /** How code at the node names a built-in function. */
  public String function(String name, Node at) {
    return index.isShadowed(file, at, name) ? "\\" + name : name;
  }

  /** How code at the node names a class, given its qualified name. */
  public String className(String name, Node at) {
    Names.Region region = file.names().regionOf(at);
    String alias = Names.shortName(name);
    String imported = region.importedBefore(Names.Kind.CLASS, alias, at.start());
    return (imported == null ? region.qualify(alias) : imported).equalsIgnoreCase(name)
        ? alias
        : "\\" + name;
  }

  /** Replaces the site by a call of a helper method with the operand, if a call is legal there. */
  public Remedy callHelper(Node site, Node operand, String method, String... moreArguments) {
    if (isConstantExpression(site)) {
      return Remedy.noCallAllowed();
    }
    return Remedy.Fix.of(
        rewrites.toCall(site, operand, helper.reference(site) + "::" + method, moreArguments),
        method);
  }
}
