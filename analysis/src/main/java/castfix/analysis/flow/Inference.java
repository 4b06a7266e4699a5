package castfix.analysis.flow;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ConstantInfo;
import castfix.analysis.index.Location;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Signature;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * Works out what a declaration holds from its code, and remembers it. Each step into another
 * declaration uses up one level of depth. An answer depends on the declaration and the depth alone,
 * so it is the same whichever file or thread asks first.
 */
public final class Inference {
  private static final int DEPTH = 3;

  /** Below the first level, only the private members of classes up to this size are inferred. */
  private static final int MOST_METHODS = 15;

  private final ProjectIndex index;
  private final Roles roles;
  private final boolean trustPhpdoc;
  private final ObjectWalks walks = new ObjectWalks(this);

  /** By declaration, member and depth. */
  private final Map<List<Object>, Value> answers = new ConcurrentHashMap<>();

  public Inference(ProjectIndex index, AnalysisOptions options) {
    this.index = index;
    this.roles = new Roles(options);
    this.trustPhpdoc = options.trustPhpdoc();
  }

  /** What can reach the given expressions of a file. */
  public Facts facts(SourceFile file, Collection<Node> expressions) {
    return Run.facts(this, file, expressions, DEPTH);
  }

  public ProjectIndex index() {
    return index;
  }

  ObjectWalks walks() {
    return walks;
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
  Value documented(Value value, Value claim, String phrase, int offset) {
    if (claim.isUnknown()) {
      return value.arrivingFrom(phrase, offset);
    }
    Value result = trustPhpdoc ? value.trusting(claim) : value.hinted(claim);
    boolean matters = result.types() != value.types() || result.evident() != value.evident();
    String said = ", documented as " + Types.describe(claim.types()) + ",";
    return result.arrivingFrom(
        matters
            ? (phrase.endsWith(",") ? phrase.substring(0, phrase.length() - 1) : phrase) + said
            : phrase,
        offset);
  }

  Value result(SourceFile from, Signature function, int depth) {
    return answer(
        from,
        function.location(),
        "",
        depth,
        (file, node) ->
            new FunctionView(node).body() == null
                ? Value.UNKNOWN
                : new Run(this, file, node, depth - 1).execute(true));
  }

  Value constant(SourceFile from, ConstantInfo constant, int depth) {
    Value value =
        answer(from, constant.value(), "", depth, (file, node) -> valueOf(file, node, depth - 1));
    return constant.type().admit(value);
  }

  /** What is written to a private property, by its name, anywhere in its class. */
  Value property(SourceFile from, ClassInfo owner, String name, int depth) {
    if (depth < DEPTH && owner.methods().size() > MOST_METHODS) {
      return Value.UNKNOWN;
    }
    return answer(
        from,
        owner.location(),
        "$" + name,
        depth,
        (file, node) -> new PrivateMembers(this, file, node, depth - 1).property(owner, name));
  }

  /** Whether the class's private properties may also be written without their names. */
  boolean hasUnnamedWrites(SourceFile from, ClassInfo owner, int depth) {
    return answer(
            from,
            owner.location(),
            "*",
            depth,
            (file, node) -> new PrivateMembers(this, file, node, depth - 1).unnamedWrites(owner))
        .isUnknown();
  }

  /** What all the callers of a private method pass for a parameter. */
  Value parameter(SourceFile from, Node method, int position, int depth) {
    if (!method.is(NodeKind.METHOD)
        || !Declarations.hasModifier(method, TokenKind.PRIVATE)
        || (depth < DEPTH && method.parent().children(NodeKind.METHOD).size() > MOST_METHODS)) {
      return Value.UNKNOWN;
    }
    return answer(
        from,
        Location.of(from, method),
        "#" + position,
        depth,
        (file, node) ->
            new PrivateMembers(this, file, node.parent().parent(), depth - 1)
                .parameter(node, position));
  }

  Value valueOf(SourceFile file, Node expression, int depth) {
    return Run.facts(this, file, List.of(expression), depth).valueOf(expression);
  }

  private Value answer(
      SourceFile from,
      @Nullable Location at,
      String member,
      int depth,
      BiFunction<SourceFile, Node, Value> work) {
    if (at == null || depth == 0) {
      return Value.UNKNOWN;
    }
    List<Object> question = List.of(at, member, depth);
    Value known = answers.get(question);
    if (known == null) {
      SourceFile file =
          !index.isProjectFile(at.path())
              ? null
              : at.path().equals(from.path()) ? from : index.tree(at.path());
      Node node = file == null ? null : at.find(file);
      known = file == null || node == null ? Value.UNKNOWN : work.apply(file, node);
      answers.put(question, known);
    }
    return known;
  }
}
