package castfix.analysis.program;

import castfix.analysis.builtin.Callbacks;
import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.ComputedName;
import castfix.analysis.index.Memo;
import castfix.analysis.index.NameUses;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Mentions;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The places at which code reaches a member whose name it computes. One whose receiver and name are
 * both unknown may reach every public member of the project.
 */
final class Openings {
  private enum Kind {
    CALL,
    WRITE,
    CREATE
  }

  /** The receiver is null where its class is not known. */
  private record Opening(Kind kind, @Nullable ClassInfo receiver, ComputedName name) {}

  private record Use(Kind kind, Node receiver, @Nullable Node name, boolean sure) {}

  private static final List<Opening> ALL =
      Arrays.stream(Kind.values()).map(kind -> new Opening(kind, null, ComputedName.ANY)).toList();

  private final Interpreter declared;
  private final ProjectIndex index;
  private final Memo<Path, List<Opening>> byFile;

  Openings(Interpreter declared) {
    this.declared = declared;
    this.index = declared.index();
    this.byFile = new Memo<>(index.reads());
  }

  /** A protected member is shielded from all but its family's code. */
  boolean mayCall(Family family, String method, boolean shielded) {
    return mayReach(Kind.CALL, family, method, shielded);
  }

  boolean mayWrite(Family family, String property, boolean shielded) {
    return mayReach(Kind.WRITE, family, property, shielded);
  }

  /** Whether {@code new $object} may make another of the family. */
  boolean mayCreate(Family family) {
    return mayReach(Kind.CREATE, family, "", false);
  }

  private boolean mayReach(Kind kind, Family family, String name, boolean shielded) {
    return Stream.concat(
            family.files().stream(),
            shielded
                ? Stream.empty()
                : index
                    .using(
                        kind == Kind.CREATE ? NameUses.Use.CALLED : NameUses.Use.WRITTEN,
                        NameUses.COMPUTED)
                    .stream())
        .anyMatch(
            path ->
                byFile.get(path, this::read).stream()
                    .anyMatch(
                        opening ->
                            opening.kind == kind
                                && opening.name.mayBe(name)
                                && (opening.receiver == null || family.has(opening.receiver))));
  }

  private List<Opening> read(Path path) {
    SourceFile file = index.tree(path);
    if (file == null) {
      return ALL;
    }
    List<Use> uses = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              Use use = useAt(file, node);
              if (use != null) {
                uses.add(use);
              }
              return true;
            });
    Facts facts =
        declared.facts(
            file,
            uses.stream()
                .flatMap(use -> Stream.of(use.receiver, use.name))
                .filter(node -> node != null && node.kind().isExpression())
                .toList());
    List<Opening> openings = new ArrayList<>();
    if (file.root()
        .holds(
            node ->
                node.is(NodeKind.INCLUDE)
                    && file.scopes().classOf(node) != null
                    && node.childCount() > 0
                    && !node.tokens().text(node.firstToken()).contains("_"))) {
      // A template that a method includes has the rights of its class.
      file.root()
          .walk(
              node -> {
                ClassInfo owner =
                    node.is(NodeKind.CLASS)
                        ? index.classInfo(file, ClassKeys.of(file, node))
                        : null;
                if (owner != null) {
                  Stream.of(Kind.CALL, Kind.WRITE)
                      .forEach(kind -> openings.add(new Opening(kind, owner, ComputedName.ANY)));
                }
                return true;
              });
    }
    for (Use use : uses) {
      ClassInfo receiver = classOf(file, use.receiver, facts);
      Value subject = facts.valueOf(use.receiver);
      boolean object = receiver != null || subject.isEvidently(Types.OBJECT);
      if ((use.sure || object)
          && subject.mayBe(
              use.kind == Kind.WRITE && use.name == null
                  ? Types.OBJECT
                  : Types.OBJECT | Types.STRING)) {
        namesOf(file, use.name, facts)
            .forEach(name -> openings.add(new Opening(use.kind, receiver, name)));
      }
    }
    return openings;
  }

  private @Nullable Use useAt(SourceFile file, Node node) {
    return switch (node.kind()) {
      case METHOD_CALL, STATIC_CALL ->
          new CallView(node).methodName() == null
              ? new Use(Kind.CALL, node.child(0), node.child(1), true)
              : null;
      case PROPERTY, STATIC_PROPERTY ->
          PropertyNames.of(node) == null && PlaceSyntax.mayBeWritten(node)
              ? new Use(
                  Kind.WRITE,
                  node.child(0),
                  node.is(NodeKind.PROPERTY) ? node.child(1) : node,
                  true)
              : null;
      case FOREACH ->
          PlaceSyntax.takesReference(node.child(1))
              ? new Use(Kind.WRITE, node.child(0), null, true)
              : null;
      case NEW ->
          node.child(0).kind().isExpression()
              ? new Use(Kind.CREATE, node.child(0), null, !new CallView(node).arguments().isEmpty())
              : null;
      case STRING, STRING_TEXT ->
          node.text().matches("['\"]?[\\w\\\\]*::['\"]?")
              ? new Use(Kind.CALL, node, null, true)
              : null;
      case ARRAY ->
          node.childCount() == 2
                  && node.children().stream().allMatch(item -> item.kind().isExpression())
                  && Literals.string(node.child(1)) == null
                  && !node.child(1).is(NodeKind.NUMBER)
              ? new Use(Kind.CALL, node.child(0), node.child(1), mayBeCalled(file, node))
              : null;
      default ->
          ObjectWalks.clonesWithProperties(file, node)
              ? new Use(Kind.WRITE, node, null, true)
              : null;
    };
  }

  /** Whether a pair is called, or is made of two variables and handed on. */
  private boolean mayBeCalled(SourceFile file, Node pair) {
    Node parent = pair.parent();
    boolean target =
        (parent.is(NodeKind.ASSIGN) && parent.child(0) == pair) || parent.is(NodeKind.FOREACH);
    if (!target
        && pair.children().stream().allMatch(PlaceSyntax::isPlace)
        && (parent.is(NodeKind.ARGUMENTS)
            || (parent.is(NodeKind.ASSIGN) && !parent.child(0).is(NodeKind.VARIABLE)))) {
      return true;
    }
    if (parent.is(NodeKind.ASSIGN)
        && parent.child(1) == pair
        && parent.child(0).is(NodeKind.VARIABLE)) {
      return Mentions.of(file, file.scopes().outermost(pair), parent.child(0).text()).stream()
          .anyMatch(mention -> mention != parent.child(0) && isCallee(file, mention));
    }
    return isCallee(file, pair);
  }

  private boolean isCallee(SourceFile file, Node node) {
    Node outer = node.parent().is(NodeKind.PARENTHESIZED) ? node.parent() : node;
    CallView call = CallView.taking(node);
    Signature builtin =
        call != null && CallView.isNamed(call.node()) ? index.builtin(file, call.target()) : null;
    return outer.parent().is(NodeKind.CALL)
        || (call != null
            && builtin != null
            && Callbacks.of(call, builtin).stream()
                .anyMatch(callback -> CallView.valueOf(callback) == node));
  }

  private @Nullable ClassInfo classOf(SourceFile file, Node receiver, Facts facts) {
    Node named =
        receiver.is(NodeKind.CLASS_CONSTANT) && receiver.child(1).firstKind() == TokenKind.CLASS
            ? receiver.child(0)
            : receiver;
    Node enclosing = file.scopes().classOf(receiver);
    Value value = facts.valueOf(receiver);
    Instance instance = value.mayBe(Types.STRING) ? null : value.instance();
    String key =
        named.is(NodeKind.NAME)
            ? ClassKeys.of(file, named, enclosing)
            : named.is(NodeKind.MAGIC_CONSTANT) && enclosing != null
                ? ClassKeys.of(file, enclosing)
                : instance == null ? null : instance.className();
    return key == null ? null : index.classInfo(file, key);
  }

  private List<ComputedName> namesOf(SourceFile file, @Nullable Node name, Facts facts) {
    if (name == null) {
      return List.of(ComputedName.ANY);
    }
    Value value = facts.valueOf(name);
    String constant = value.constantString();
    if (constant != null || !value.mayBe(Types.STRING | Types.OBJECT)) {
      return constant == null ? List.of() : List.of(new ComputedName(constant, constant, true));
    }
    return name.is(NodeKind.VARIABLE)
        ? assignedTo(file, name)
        : List.of(ComputedName.of(file, name));
  }

  /** The names that a variable is given, if plain assignments are all that can set it. */
  private List<ComputedName> assignedTo(SourceFile file, Node variable) {
    Node scope = file.scopes().outermost(variable);
    boolean shared =
        scope.is(NodeKind.SCRIPT)
            && (file.root().tokens().isView()
                || !index.using(NameUses.Use.SHARED, variable.text().substring(1)).isEmpty()
                || Bytes.contains(file.root().tokens().source(), "$GLOBALS")
                || !List.of(file.path())
                    .equals(index.using(NameUses.Use.GLOBAL, variable.text().substring(1))));
    List<ComputedName> names = new ArrayList<>();
    for (Node mention : Mentions.of(file, scope, variable.text())) {
      Node parent = mention.parent();
      if (parent.is(NodeKind.ASSIGN) && parent.child(0) == mention) {
        names.add(ComputedName.of(file, parent.child(1)));
      } else if (!((CallView.isCall(parent) || parent.is(NodeKind.PROPERTY))
          && parent.childCount() > 1
          && parent.child(1) == mention)) {
        shared |= PlaceSyntax.mayBeWritten(mention);
      }
    }
    return shared || names.isEmpty() || IndirectCalls.mayWriteAnyVariable(scope)
        ? List.of(ComputedName.ANY)
        : names;
  }
}
