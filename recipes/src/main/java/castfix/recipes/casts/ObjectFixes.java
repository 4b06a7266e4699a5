package castfix.recipes.casts;

import castfix.analysis.source.Effects;
import castfix.analysis.value.Types;
import castfix.lexer.Bytes;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Form;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Precedence;
import castfix.recipes.edit.Style;
import java.util.List;

/** The strategies for {@code (object)} of a scalar. */
record ObjectFixes(Node cast, WrappedUses uses, Context context) {
  Remedy by(Strategy strategy) {
    return switch (strategy) {
      case ARRAY, STDCLASS, WRAPPER -> restructured(strategy);
      case CUSTOM ->
          Replacements.apply(cast, operand(), Target.OBJECT, context)
              .orElseGet(() -> by(Strategy.PRESERVE));
      default ->
          isAlwaysScalar()
              ? Remedy.Fix.of(keyed("scalar"))
              : context.callHelper(cast, operand(), "object");
    };
  }

  private Node operand() {
    return cast.child(0);
  }

  private boolean isAlwaysScalar() {
    return context.valueOf(operand()).isOnly(Types.SCALAR);
  }

  private List<Edit> keyed(String key) {
    Style style = context.style();
    String prefix = style.cast("object") + style.arrayOpening() + PhpLiterals.string(key) + " => ";
    return context
        .rewrites()
        .reshape(
            cast,
            operand(),
            new Form(prefix, style.arrayClosing(), Precedence.ASSIGNMENT, Precedence.PREFIX));
  }

  private Remedy restructured(Strategy strategy) {
    String key = context.settings().objectKey();
    boolean renames = !key.equals("scalar");
    if (renames && !uses.reads().isEmpty() && (uses.ambiguous() || !isAlwaysScalar())) {
      return new Remedy.None(
          "->scalar is read on line "
              + context.lines().line(uses.reads().get(0).start())
              + ", where the object may be another one");
    }
    Remedy remedy = strategy == Strategy.WRAPPER ? wrapped() : plain(strategy, key);
    if (!(remedy instanceof Remedy.Fix fix) || (!renames && strategy != Strategy.WRAPPER)) {
      return remedy;
    }
    String change =
        "a scalar is now "
            + (strategy == Strategy.WRAPPER
                ? "wrapped in " + Bytes.decode(context.settings().wrapperClass())
                : "held in ->" + key);
    Node escape = uses.escape();
    if (escape != null) {
      change +=
          "; the object escapes on line "
              + context.lines().line(escape.start())
              + ", and castfix cannot rename ->scalar beyond that";
    }
    return fix.with(
            renames
                ? uses.reads().stream().map(read -> Edit.replace(read, key)).toList()
                : List.of())
        .changing(strategy, change);
  }

  private Remedy wrapped() {
    String wrapper = context.className(context.settings().wrapperClass(), cast);
    if (!isAlwaysScalar() || context.isConstantExpression(cast)) {
      return context.callHelper(cast, operand(), "objectOfClass", wrapper + "::class");
    }
    String padding = context.style().padding();
    return Remedy.Fix.of(
        context
            .rewrites()
            .reshape(
                cast,
                operand(),
                new Form(
                    "new " + wrapper + "(" + padding,
                    padding + ")",
                    Precedence.ANY,
                    Precedence.POWER)));
  }

  private Remedy plain(Strategy strategy, String key) {
    if (!isAlwaysScalar()) {
      return context.callHelper(cast, operand(), "objectWithKey", PhpLiterals.string(key));
    }
    if (strategy == Strategy.ARRAY || !isOwnStatement()) {
      return Remedy.Fix.of(keyed(key));
    }
    Node assignment = cast.parent();
    String line =
        context.style().newline(cast.start()) + context.style().indentOf(assignment.start());
    String prefix =
        "new "
            + context.className("stdClass", cast)
            + "();"
            + line
            + assignment.child(0).text()
            + "->"
            + key
            + " = ";
    return Remedy.Fix.of(
        context
            .rewrites()
            .reshape(
                cast,
                operand(),
                new Form(prefix, "", Precedence.ASSIGNMENT, Precedence.ASSIGNMENT)));
  }

  /** Whether the variable can be assigned first, and the operand evaluated after that. */
  private boolean isOwnStatement() {
    Node assignment = cast.parent();
    return assignment.is(NodeKind.ASSIGN)
        && assignment.child(0).is(NodeKind.VARIABLE)
        && assignment.parent().is(NodeKind.EXPRESSION_STATEMENT)
        && context.style().hasRoomBeside(assignment.parent())
        && Effects.isQuiet(operand())
        && !operand().text().contains(assignment.child(0).text());
  }
}
