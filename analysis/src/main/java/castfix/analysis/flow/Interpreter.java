package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Listed;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.CallView;
import castfix.parser.Node;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The way into the package. Each method interprets single functions, and asks for the rest. */
public final class Interpreter {
  private final ProjectIndex index;
  private final Roles roles;
  private final boolean trustsPhpdoc;
  private final Lookups lookups;

  public Interpreter(ProjectIndex index, Listed listed, boolean trustsPhpdoc, Lookups lookups) {
    this.index = index;
    this.roles = new Roles(listed);
    this.trustsPhpdoc = trustsPhpdoc;
    this.lookups = lookups;
  }

  /** Whether the call has the name of a function that writes its caller's variables. */
  public static boolean mayReachVariables(CallView call) {
    return BuiltinCalls.mayReachVariables(call);
  }

  /** What can reach the given expressions of a file. */
  public Facts facts(SourceFile file, Collection<Node> expressions) {
    return Run.facts(this, file, expressions);
  }

  public Value valueOf(SourceFile file, Node expression) {
    return facts(file, List.of(expression)).valueOf(expression);
  }

  /** What the rest of the program says. */
  public Lookups lookups() {
    return lookups;
  }

  /** What a function with a body returns. */
  public Value result(SourceFile file, Node function) {
    return new Run(this, file, function).execute(true);
  }

  /**
   * What the code around some accesses may write to a property.
   *
   * @param assumed what the property holds before
   */
  public Value written(
      SourceFile file, List<Node> accesses, @Nullable ClassInfo owner, String name, Value assumed) {
    Map<Node, List<Node>> byUnit = new LinkedHashMap<>();
    accesses.forEach(
        access ->
            byUnit
                .computeIfAbsent(file.scopes().outermost(access), unit -> new ArrayList<>())
                .add(access));
    Value written = Value.NOTHING;
    for (Map.Entry<Node, List<Node>> unit : byUnit.entrySet()) {
      Watch watch = new Watch(owner, name, assumed);
      Run run = new Run(this, file, unit.getKey());
      run.watch(watch, unit.getValue());
      run.execute(false);
      written = written.join(watch.written());
    }
    return written;
  }

  public ProjectIndex index() {
    return index;
  }

  Roles roles() {
    return roles;
  }

  /** Whether the code could say more than the type does. */
  static boolean canRefine(DeclaredType type) {
    return (type.types() & (Types.STRING | Types.ARRAY)) != 0;
  }

  /**
   * Applies a docblock's claim: as evidence, or as a fact where the project trusts its docblocks.
   */
  Value documented(SourceFile file, Value value, Value claim, String phrase, int offset) {
    if (claim.isUnknown()) {
      return value.arrivingFrom(phrase, offset);
    }
    Value result =
        trustsPhpdoc && namesKnownClasses(file, claim)
            ? value.trusting(claim)
            : value.hinted(claim);
    boolean matters = result.types() != value.types() || result.evident() != value.evident();
    String said = ", documented as " + Types.describe(claim.types()) + ",";
    return result.arrivingFrom(
        matters
            ? (phrase.endsWith(",") ? phrase.substring(0, phrase.length() - 1) : phrase) + said
            : phrase,
        offset);
  }

  private boolean namesKnownClasses(SourceFile file, Value claim) {
    Instance instance = claim.instance();
    return claim.isUnknown()
        || ((instance == null || index.classInfo(file, instance.className()) != null)
            && (!claim.mayBe(Types.ARRAY) || namesKnownClasses(file, claim.shape().elements())));
  }
}
