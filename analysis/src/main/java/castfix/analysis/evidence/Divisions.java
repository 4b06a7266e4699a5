package castfix.analysis.evidence;

import castfix.analysis.source.Check;
import castfix.analysis.source.Mentions;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.SourceFile;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.List;

/**
 * Tells whether a division of whole numbers is evidence of a fraction. Many are exact by design, as
 * from bits to bytes, so it takes a sign that the dividend can be any number.
 */
record Divisions(SourceFile file, Node division) {

  private static final int MOST_MENTIONS = 50;

  boolean suggestsFraction() {
    return Mentions.isBrief(dividend())
        && Mentions.isBrief(divisor())
        && (dividend().holds(this::isAnyNumber) || goesWithRemainder())
        && !isKeptExact();
  }

  private Node dividend() {
    return division.child(0).unparenthesized();
  }

  private Node divisor() {
    return division.child(1).unparenthesized();
  }

  private static boolean isSame(Node node, Node brief) {
    return Mentions.isBrief(node) && Mentions.areSame(node.unparenthesized(), brief);
  }

  /** A count, or a parameter whose type takes any int. */
  private boolean isAnyNumber(Node node) {
    return isCount(node)
        || writesOf(node).stream().anyMatch(write -> isCount(write.child(1)))
        || mentionsOf(node).stream()
            .map(Node::parent)
            .anyMatch(
                owner -> owner.is(NodeKind.PARAMETER) && new ParameterView(owner).type() != null);
  }

  private static boolean isCount(Node node) {
    return CallView.namesFunction(node, "count") || CallView.namesFunction(node, "sizeof");
  }

  /** {@code $n / 60} beside {@code $n % 60}, or {@code $n / 60 % 60}. */
  private boolean goesWithRemainder() {
    Node quotient = division;
    while (quotient.parent().is(NodeKind.PARENTHESIZED)) {
      quotient = quotient.parent();
    }
    if (isRemainder(quotient.parent()) && quotient.parent().child(0) == quotient) {
      return true;
    }
    Node variable = dividend();
    while (PlaceSyntax.isPlace(variable) && variable.childCount() > 0) {
      variable = variable.child(0);
    }
    for (Node mention : mentionsOf(variable)) {
      Node place = mention;
      while (PlaceSyntax.isPlace(place.parent())) {
        place = place.parent();
      }
      if (isRemainderByDivisor(place.parent()) && isSame(place, dividend())) {
        return true;
      }
    }
    return false;
  }

  private static boolean isRemainder(Node node) {
    return node.is(NodeKind.BINARY) && node.operator() == TokenKind.PERCENT;
  }

  private boolean isRemainderByDivisor(Node node) {
    return isRemainder(node) && isSame(node.child(1), divisor());
  }

  /** The remainder is tested first, or taken off, or the dividend goes in steps of the divisor. */
  private boolean isKeptExact() {
    Node dividend = dividend();
    Node subtracted =
        dividend.is(NodeKind.BINARY) && dividend.operator() == TokenKind.MINUS
            ? dividend.child(1).unparenthesized()
            : dividend;
    return Check.before(division).stream()
            .anyMatch(check -> check.condition().holds(this::isRemainderByDivisor))
        || isRemainderByDivisor(subtracted)
        || (subtracted != dividend
            && writesOf(subtracted).stream()
                .anyMatch(write -> isRemainderByDivisor(write.child(1).unparenthesized())))
        || writesOf(dividend).stream()
            .anyMatch(
                write ->
                    write.operator() == TokenKind.PLUS_ASSIGN && isSame(write.child(1), divisor()));
  }

  private List<Node> mentionsOf(Node node) {
    return Mentions.first(file, node, MOST_MENTIONS);
  }

  private List<Node> writesOf(Node node) {
    return Mentions.assignments(mentionsOf(node));
  }
}
