package castfix.recipes.casts;

import castfix.analysis.source.Effects;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Probe;
import castfix.recipes.Reasons;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeInfo;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Evaluation;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import castfix.recipes.edit.Style;
import castfix.recipes.edit.Template;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** {@code intval()} and its kin, called or passed as a callable. */
public final class FuzzyConversionCall implements Recipe {
  private static final RecipeInfo INFO =
      new RecipeInfo(
          "fuzzy-conversion-call",
          "fuzzy-casts",
          "intval(), floatval(), doubleval() and settype(), which convert as the casts do",
          "They are findings like the casts, and never a fix. intval() in a base other than 10 is left alone. A callable is rewritten only where castfix can see that it gets one argument, since intval() takes a second one as its base.",
          NumberFixes.STRATEGIES,
          "$a = intval($_GET['page']);\n$b = array_map('floatval', $_POST['prices']);",
          "$a = Cast::int($_GET['page']);\n$b = array_map([Cast::class, 'float'], $_POST['prices']);");

  @Override
  public RecipeInfo info() {
    return INFO;
  }

  @Override
  public boolean mayApply(Tokens tokens) {
    for (int i = 0; i < tokens.count(); i++) {
      TokenKind kind = tokens.kind(i);
      if ((kind.isName() || kind == TokenKind.STRING)
          && ConversionSite.isFunctionBefore(
              tokens.source(), tokens.end(i) - (kind == TokenKind.STRING ? 1 : 0))) {
        return true;
      }
    }
    return false;
  }

  @Override
  public boolean matches(Node node, Context context) {
    return (node.is(NodeKind.CALL) || node.is(NodeKind.STRING))
        && ConversionSite.of(node, context) != null;
  }

  @Override
  public List<Node> inputs(Node node, Context context) {
    return Objects.requireNonNull(ConversionSite.of(node, context)).inputs();
  }

  @Override
  public List<Finding> inspect(Node node, Context context) {
    ConversionSite site = Objects.requireNonNull(ConversionSite.of(node, context));
    Target target = site.target(context);
    Node operand = site.operand();
    if (site.isUnaffected(context)) {
      return List.of();
    }
    if (operand == null) {
      String reason =
          site.function()
              + "() is "
              + (site.callable() ? "named as a callable" : "given spread arguments")
              + " on line "
              + context.lines().line(node.start());
      return List.of(
          new Finding(
              node,
              Level.POSSIBLE,
              site.function() + "() converts a non-numeric string silently",
              reason + ", so its argument may be anything",
              new Remedy.None("castfix cannot see which arguments it gets")));
    }
    if (target == null) {
      Value value = context.valueOf(operand);
      boolean safe = !value.mayBe(Types.SCALAR);
      String reason =
          Reasons.of(
              operand,
              value,
              safe ? Reasons.proof(value) : "is converted to a type that is not known here",
              context);
      return List.of(
          safe
              ? Finding.safe(node, "this conversion is not affected", reason)
              : new Finding(
                  node,
                  Level.POSSIBLE,
                  "settype() converts as the casts do",
                  reason,
                  setType(site, null, context)));
    }
    Finding finding =
        target.finding(
            node,
            operand,
            site.eachElement(),
            () -> remedy(site, operand, target, context),
            context);
    // An array may be empty, and a base may be another.
    Level most =
        site.hasUnknownBase(context)
            ? Level.POSSIBLE
            : site.eachElement() && !operand.is(NodeKind.ARRAY) ? Level.LIKELY : Level.CERTAIN;
    return List.of(
        finding.level().atLeast(most) ? finding.raised(most, finding.reason()) : finding);
  }

  @Override
  public @Nullable Probe probe(Node node, Context context) {
    ConversionSite site = Objects.requireNonNull(ConversionSite.of(node, context));
    Node operand = site.operand();
    Node type = site.option();
    if (operand != null && type != null && site.function().equals("settype")) {
      // The variable is passed by reference, so it is read a second time, beside the type.
      boolean readable =
          Evaluation.isPlainTarget(operand) && operand.compactText().lines().count() == 1;
      return readable ? new Probe(type, "type", operand.compactText() + " ?? null") : null;
    }
    Target target = site.target(context);
    return operand == null || target == null || site.hasUnknownBase(context)
        ? null
        : new Probe(operand, target.type + (site.eachElement() ? "s" : ""), "");
  }

  private Remedy remedy(ConversionSite site, Node operand, Target target, Context context) {
    Strategy strategy = context.strategy(this);
    if (site.function().equals("settype")) {
      return setType(site, target, context);
    }
    if (site.callable()) {
      return callable(site.node(), target, strategy, context);
    }
    Node base = site.option();
    if (base != null && (site.hasUnknownBase(context) || !Effects.isQuiet(base))) {
      return new Remedy.None("its base is not a plain 10");
    }
    return new NumberFixes(site.node(), operand, target, context).by(strategy);
  }

  private static Remedy callable(Node node, Target target, Strategy strategy, Context context) {
    Template template =
        strategy == Strategy.CUSTOM ? context.settings().replacements().get(target.type) : null;
    Style style = context.style();
    if (template != null) {
      String body = template.form().prefix() + "$value" + template.form().suffix();
      String closure =
          context.settings().allows(7, 4)
              ? "fn " + style.parenthesized("$value") + " => " + body
              : "function " + style.parenthesized("$value") + " { return " + body + "; }";
      return Replacements.fix(context.rewrites().replace(node, closure, Precedence.ANY));
    }
    String method = target.method(strategy);
    String helper = context.helper().reference(node);
    boolean firstClass = node.is(NodeKind.CALL) || context.settings().allows(8, 1);
    String code =
        firstClass
            ? style.call(helper + "::" + method, "...")
            : style.array(helper + "::class", PhpLiterals.string(method));
    return NumberFixes.labelled(
        Remedy.Fix.of(context.rewrites().replace(node, code, Precedence.PRIMARY), method),
        strategy,
        target);
  }

  private Remedy setType(ConversionSite site, @Nullable Target target, Context context) {
    Node call = site.node();
    Node variable = Objects.requireNonNull(site.operand());
    Strategy strategy = context.strategy(this);
    if (target == null || target.method(strategy).equals(target.type)) {
      return Remedy.Fix.of(
          List.of(Edit.replace(call.child(0), context.helper().reference(call) + "::setType")),
          "setType");
    }
    if (!call.parent().is(NodeKind.EXPRESSION_STATEMENT)
        || !Evaluation.isPlainTarget(variable)
        || !Effects.isQuiet(Objects.requireNonNull(site.option()))) {
      return new Remedy.None(
          "only a settype() that is a statement of its own can become an assignment");
    }
    // settype() does not mind a variable that is not set.
    String argument =
        variable.text() + (context.valueOf(variable).mayBe(Types.NULL) ? " ?? null" : "");
    String method = target.method(strategy);
    String code =
        variable.text()
            + " = "
            + context.style().call(context.helper().reference(call) + "::" + method, argument);
    return NumberFixes.labelled(
        Remedy.Fix.of(context.rewrites().replace(call, code, Precedence.ASSIGNMENT), method),
        strategy,
        target);
  }
}
