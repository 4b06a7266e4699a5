package castfix.recipes.casts;

import castfix.analysis.source.Names;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.Template;
import java.util.List;
import java.util.Optional;

/** The {@code custom} strategy: the project's own code in place of a conversion. */
final class Replacements {
  private Replacements() {}

  /** Nothing if the project has no replacement for the type. */
  static Optional<Remedy> apply(Node site, Node operand, Target target, Context context) {
    Template template = context.settings().replacements().get(target.type);
    if (template == null) {
      return Optional.empty();
    }
    if (context.isConstantExpression(site)) {
      return Optional.of(Remedy.noCallAllowed());
    }
    if (isInside(template, site, context)) {
      return Optional.of(
          new Remedy.None("it is inside the replacement, which would then call itself"));
    }
    Form form = template.form();
    String padding = context.style().padding();
    if (form.prefix().endsWith("(") && form.suffix().endsWith(")")) {
      form =
          new Form(
              form.prefix() + padding,
              form.suffix().substring(0, form.suffix().length() - 1) + padding + ")",
              form.slot(),
              form.result());
    }
    return Optional.of(fix(context.rewrites().reshape(site, operand, form)));
  }

  static Remedy fix(List<Edit> edits) {
    return Remedy.Fix.of(edits)
        .changing(Strategy.CUSTOM, "the project's own replacement now decides the result");
  }

  private static boolean isInside(Template template, Node site, Context context) {
    Node function = context.file().scopes().outermost(site);
    String callee = template.callee();
    if (callee == null || !function.kind().isFunction()) {
      return false;
    }
    Node owner =
        function.is(NodeKind.METHOD) ? function.parent().parent().find(NodeKind.IDENTIFIER) : null;
    String name = (owner == null ? "" : owner.text() + "::") + new FunctionView(function).name();
    return context
        .file()
        .names()
        .regionOf(site)
        .qualify(name)
        .equalsIgnoreCase(Names.unrooted(callee));
  }
}
