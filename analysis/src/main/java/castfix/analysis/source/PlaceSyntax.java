package castfix.analysis.source;

import castfix.parser.Node;
import castfix.parser.NodeKind;

/** Tells the expressions that can be written to. */
public final class PlaceSyntax {
  private PlaceSyntax() {}

  public static boolean isPlace(Node node) {
    return node.is(NodeKind.VARIABLE) || node.is(NodeKind.VARIABLE_VARIABLE) || isStep(node);
  }

  /** An element or a property. */
  public static boolean isStep(Node node) {
    return node.is(NodeKind.INDEX)
        || node.is(NodeKind.PROPERTY)
        || node.is(NodeKind.STATIC_PROPERTY);
  }

  /** Whether a destructuring pattern, or what a {@code foreach} binds, takes a reference. */
  public static boolean takesReference(Node pattern) {
    return switch (pattern.kind()) {
      case REFERENCE -> true;
      case ARRAY, KEY_VALUE -> pattern.children().stream().anyMatch(PlaceSyntax::takesReference);
      default -> false;
    };
  }

  /** Whether a place stands where it, or a part of it, may be assigned or taken by reference. */
  public static boolean mayBeWritten(Node mention) {
    Node place = mention;
    while ((isPlace(place.parent()) || place.parent().is(NodeKind.PARENTHESIZED))
        && place.parent().child(0) == place) {
      place = place.parent();
    }
    return switch (place.parent().kind()) {
      case BINARY,
          UNARY,
          CAST,
          TERNARY,
          SHORT_TERNARY,
          ISSET,
          EMPTY,
          INSTANCEOF,
          IF,
          ELSE_IF,
          WHILE,
          ECHO,
          INDEX,
          METHOD_CALL,
          INTERPOLATED_STRING,
          HEREDOC,
          SWITCH ->
          false;
      case ASSIGN, COMPOUND_ASSIGN ->
          place.parent().child(0) == place || place.parent().child(0).is(NodeKind.ARRAY);
      default -> true;
    };
  }
}
