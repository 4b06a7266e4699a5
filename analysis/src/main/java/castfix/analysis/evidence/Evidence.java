package castfix.analysis.evidence;

import castfix.analysis.coercion.Coercion;
import castfix.analysis.coercion.ValueKind;
import castfix.analysis.flow.Facts;
import castfix.analysis.graph.Reach;
import castfix.analysis.graph.Step;
import castfix.analysis.index.Signature;
import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Term;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Trust;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Collection;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Weighs the evidence for the sites of one file. An affected value is likely if it has a way to the
 * site. Without one, a type or a docblock that names such values decides, unless all the ways to
 * the site are known.
 */
public final class Evidence {
  private static final Set<NodeKind> SOURCES =
      EnumSet.of(
          NodeKind.PARAMETER,
          NodeKind.CALL,
          NodeKind.METHOD_CALL,
          NodeKind.STATIC_CALL,
          NodeKind.NEW,
          NodeKind.PROPERTY,
          NodeKind.STATIC_PROPERTY,
          NodeKind.CONSTANT,
          NodeKind.STRING,
          NodeKind.ARRAY);

  private final Program program;
  private final SourceFile file;
  private final Facts facts;

  /** The operands whose ways may be asked for, by the function that holds them. */
  private final Map<Node, List<Node>> unread;

  private final Map<Node, Placed<Term>> terms = new HashMap<>();
  private final Map<Node, Boolean> ruledOut = new HashMap<>();

  /** Ways are followed only to the given operands. */
  public Evidence(Program program, SourceFile file, Facts facts, Collection<Node> operands) {
    this.program = program;
    this.file = file;
    this.facts = facts;
    this.unread = operands.stream().collect(Collectors.groupingBy(file.scopes()::outermost));
  }

  /** Whether a division of whole numbers is evidence of a fraction. */
  public static boolean suggestsFraction(SourceFile file, Node division) {
    return new Divisions(file, division).suggestsFraction();
  }

  /** What is proved of the file's expressions. */
  public Facts facts() {
    return facts;
  }

  /**
   * Weighs an explicit conversion.
   *
   * @param each whether it converts each element of the operand
   * @param value what is proved of the converted value
   */
  public Likelihood of(Node operand, boolean each, Value value, int affected) {
    Placed<Term> term = termOf(operand);
    int open = value.types() & affected;
    Reach reach = term == null ? Reach.UNKNOWN : program.graph().reach(file, term, each, open);
    ruledOut.put(operand, reach.ruledOut());
    boolean suggested = new Suggestions(this).suggest(value, open);
    return new Likelihood(
        !reach.way().isEmpty() || (suggested && !reach.ruledOut()),
        reach.way(),
        reach.input(),
        suggested && reach.ruledOut());
  }

  /** How null gets to an operand from a default, a caller or a property, or the empty list. */
  public List<Step> wayOfNull(Node operand, Value value) {
    Placed<Term> term = termOf(operand);
    List<Step> way = term == null ? List.of() : program.graph().wayOfNull(file, term);
    return way.isEmpty() || !doubt(operand, value.origin()).isEmpty() ? List.of() : way;
  }

  private @Nullable Placed<Term> termOf(Node operand) {
    List<Node> unit = unread.remove(file.scopes().outermost(operand));
    if (unit != null) {
      terms.putAll(program.graph().terms(file, unit));
    }
    return terms.get(operand);
  }

  /**
   * Whether the trust may turn what is known of an operand that has been weighed into a proof. The
   * schema and the callers can only confirm what the code in sight shows.
   */
  public boolean mayBeProvedBy(Trust trust, Node operand) {
    return trust == Trust.PHPDOC
        ? ruledOut.containsKey(operand)
        : ruledOut.getOrDefault(operand, false);
  }

  /** Whether one of the kinds that an implicit conversion can get is likely to arrive. */
  public boolean shows(Value value, Coercion coercion, Set<ValueKind> kinds, ValueKind kind) {
    return new Coercions(value, coercion, kinds, this).shows(kind);
  }

  /**
   * A clause that names a check which may keep the values of that origin from the operand, or the
   * empty string.
   */
  public String doubt(Node operand, Origin origin) {
    return new Precautions(operand, origin, this).doubt();
  }

  SourceFile file() {
    return file;
  }

  /** The parameter, or else the outermost call, property or literal, that starts at the origin. */
  @Nullable Node sourceOf(Origin origin) {
    for (Node node = file.root(); node != null; node = node.childAt(origin.offset())) {
      if (node.start() == origin.offset() && SOURCES.contains(node.kind())) {
        return node;
      }
    }
    return null;
  }

  @Nullable Signature builtin(Node node) {
    return CallView.isNamed(node) ? program.index().builtin(file, node.child(0)) : null;
  }
}
