package castfix.recipes.casts;

import castfix.analysis.index.Parameter;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.value.Conversions;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A use of one of the functions that convert as a cast does.
 *
 * @param operand what it converts, or null where that cannot be seen
 * @param option the base of {@code intval}, or the type of {@code settype}
 * @param callable whether the function is named to be called by other code
 * @param eachElement whether it converts each element of the operand
 */
record ConversionSite(
    Node node,
    String function,
    @Nullable Node operand,
    @Nullable Node option,
    boolean callable,
    boolean eachElement) {
  /** Whether the word that ends at the offset is the name of one of the functions. */
  static boolean isFunctionBefore(byte[] source, int end) {
    // The last letter spares most words a closer look.
    int last = source[end - 1] | 0x20;
    int start = end;
    while ((last == 'l' || last == 'e')
        && Bytes.isLabelPart(source[start - 1])
        && end - start < 10) {
      start--;
    }
    return end - start >= "intval".length()
        && Conversions.FUNCTIONS.contains(Bytes.lower(Bytes.string(source, start, end)));
  }

  static @Nullable ConversionSite of(Node node, Context context) {
    if (node.is(NodeKind.STRING)) {
      String text =
          node.end() - node.start() > 16 ? "" : Objects.requireNonNull(Literals.string(node));
      String name = Bytes.lower(Names.unrooted(text));
      return Conversions.FUNCTIONS.contains(name) && mayBeCalled(node, context)
          ? callable(node, name, context)
          : null;
    }
    CallView call = new CallView(node);
    String name = builtinName(call, context);
    if (!Conversions.FUNCTIONS.contains(name)) {
      return null;
    }
    if (call.isPartial()) {
      return callable(node, name, context);
    }
    boolean settype = name.equals("settype");
    Node operand = call.hasSpread() ? null : call.argument(0, settype ? "var" : "value");
    Node option = call.argument(1, settype ? "type" : "base");
    // With other arguments than these, the call throws.
    boolean valid =
        operand != null
            && call.arguments().size() == (option == null ? 1 : 2)
            && (settype ? option != null : option == null || name.equals("intval"));
    return valid || call.hasSpread()
        ? new ConversionSite(node, name, operand, option, false, false)
        : null;
  }

  private static String builtinName(CallView call, Context context) {
    Signature builtin = context.builtin(call.node());
    return builtin == null ? "" : builtin.name();
  }

  /** A string that is compared, printed or used as a key is only text. */
  private static boolean mayBeCalled(Node string, Context context) {
    CallView call = CallView.taking(string);
    Signature builtin = call == null ? null : context.builtin(call.node());
    if (call != null && builtin != null) {
      Node argument = string.parent().is(NodeKind.ARGUMENTS) ? string : string.parent();
      Parameter parameter = builtin.parameterFor(argument, call.arguments().indexOf(argument));
      return parameter != null && parameter.type().isCallable();
    }
    Node parent = string.parent();
    // Elsewhere, "SetType" is far more likely a word than PHP's function.
    return Bytes.lower(string.text()).equals(string.text())
        && switch (parent.kind()) {
          case KEY_VALUE, MATCH_ARM -> parent.lastChild() == string;
          case BINARY ->
              parent.operator() == TokenKind.COALESCE || parent.operator() == TokenKind.PIPE;
          case ARRAY -> false;
          case ARGUMENTS,
              NAMED_ARGUMENT,
              ASSIGN,
              RETURN,
              TERNARY,
              SHORT_TERNARY,
              DEFINITION,
              PARAMETER,
              CALL,
              PARENTHESIZED,
              ARROW_FUNCTION ->
              true;
          default -> false;
        };
  }

  /** Finds the operand where the caller is known to pass exactly one argument. */
  private static ConversionSite callable(Node node, String name, Context context) {
    Node parent = node.parent();
    boolean plain =
        !name.equals("settype")
            && (node.is(NodeKind.STRING) || node.child(1).compactText().equals("(...)"));
    if (plain
        && parent.is(NodeKind.BINARY)
        && parent.operator() == TokenKind.PIPE
        && parent.child(1) == node) {
      return new ConversionSite(node, name, parent.child(0), null, true, false);
    }
    CallView call = CallView.taking(node);
    Node operand = null;
    String caller =
        call == null || !plain || call.arguments().size() != 2 || call.isPartial()
            ? ""
            : builtinName(call, context);
    if (call != null && (caller.equals("array_map") || caller.equals("call_user_func"))) {
      operand = call.argument(1, "array");
    } else if (call != null && caller.equals("array_filter")) {
      operand = call.argument(0, "array");
    }
    return new ConversionSite(node, name, operand, null, true, caller.startsWith("array_"));
  }

  List<Node> inputs() {
    return Stream.of(operand, option).filter(Objects::nonNull).toList();
  }

  /** Null for a {@code settype} whose type is not known, or is not one of the three. */
  @Nullable Target target(Context context) {
    if (!function.equals("settype")) {
      return function.equals("intval") ? Target.INT : Target.FLOAT;
    }
    String type = option == null ? null : context.valueOf(option).constantString();
    return type == null ? null : Target.of(Conversions.named(type));
  }

  /** Whether the option is known to ask for a conversion that the RFC leaves alone. */
  boolean isUnaffected(Context context) {
    Object constant = option == null ? null : context.valueOf(option).constant();
    return function.equals("settype")
        ? constant != null && target(context) == null
        : constant instanceof Long base && base != 10;
  }

  boolean hasUnknownBase(Context context) {
    return function.equals("intval")
        && option != null
        && !Objects.equals(context.valueOf(option).constant(), 10L);
  }
}
