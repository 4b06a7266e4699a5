package castfix.analysis.program;

import castfix.analysis.builtin.Callbacks;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ClassKeys;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.Parameter;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Mentions;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.source.Superglobals;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * The methods that a class's code may call without naming them in a call. PHP lets a callable reach
 * a private method wherever the class's own code calls it, or hands it to a built-in. So every such
 * place counts, and one whose callable is not written out in full may reach any method.
 */
final class IndirectCalls {
  private static final Pattern REFLECTION =
      Pattern.compile("(?i)Reflection(?:Class|Object|Property|Method)");
  private static final Pattern WRITER =
      Pattern.compile("(?i).\\\\*(?:array_walk\\w*|ArrayObject|\\w*ArrayIterator).");

  private static final Pattern FILLER = Pattern.compile("(?i)[\\w\\\\]*fetch_?object");

  private final SourceFile file;
  private final ProjectIndex index;
  private final Node declaration;
  private final Set<String> named = new HashSet<>();
  private boolean anyMethod;
  private boolean anyFunction;

  private IndirectCalls(SourceFile file, ProjectIndex index, Node declaration) {
    this.file = file;
    this.index = index;
    this.declaration = declaration;
    declaration.get(NodeKind.MEMBERS).walk(this::visit);
    if (file.root().holds(this::mayLendScope)) {
      anyMethod = true;
      anyFunction = true;
    }
  }

  /**
   * Reflection, a bound closure, and a built-in under another name may all have the class's rights.
   */
  private boolean mayLendScope(Node node) {
    if (node.is(NodeKind.STRING)) {
      return node.end() - node.start() < 30 && WRITER.matcher(node.text()).matches();
    }
    if (node.is(NodeKind.NEW)) {
      return node.child(0).is(NodeKind.NAME)
          && REFLECTION.matcher(file.names().className(node.child(0))).matches();
    }
    if (node.is(NodeKind.CLASS_CONSTANT)) {
      return node.child(1).text().equals("FETCH_CLASS")
          || node.child(1).text().equals("FETCH_INTO");
    }
    String method = CallView.isCall(node) ? new CallView(node).methodName() : null;
    // A driver fills the properties of the class that it is given.
    if (CallView.isCall(node)
        && node.childCount() > 1
        && FILLER
            .matcher(
                node.child(node.childCount() - 2).is(NodeKind.NAME) || method != null
                    ? node.child(node.childCount() - 2).text()
                    : "")
            .matches()) {
      return new CallView(node).arguments().size() > (method == null ? 1 : 0);
    }
    if (method == null) {
      return CallView.namesFunction(node, "unserialize");
    }
    return node.is(NodeKind.STATIC_CALL)
        ? method.equalsIgnoreCase("bind")
        : method.equalsIgnoreCase("bindTo") || method.equalsIgnoreCase("call");
  }

  static IndirectCalls of(SourceFile file, ProjectIndex index, Node declaration) {
    return index
        .reads()
        .table(
            file, declaration, IndirectCalls.class, node -> new IndirectCalls(file, index, node));
  }

  /** Takes the name in lower case. */
  boolean mayReach(String method) {
    return anyMethod || named.contains(method);
  }

  /** Whether {@code clone} or {@code array_walk} may be called so, with two arguments. */
  boolean mayWriteProperties() {
    return anyFunction;
  }

  private boolean visit(Node node) {
    if (node.is(NodeKind.BINARY) && node.operator() == TokenKind.PIPE) {
      called(node.child(1), false);
    } else if (CallView.isCall(node)) {
      CallView call = new CallView(node);
      if (node.is(NodeKind.CALL) && !CallView.isNamed(node)) {
        called(call.target(), call.arguments().size() > 1 || call.hasSpread() || call.isPartial());
      } else if (node.childCount() == 3 && call.methodName() == null) {
        anyMethod = true;
      } else {
        callbacks(call).forEach(callback -> called(callback, true));
      }
    }
    return true;
  }

  private List<Node> callbacks(CallView call) {
    Node target = call.target();
    if (call.node().is(NodeKind.CALL)) {
      Signature builtin =
          index.builtins().function(file.names().lastCandidate(Names.Kind.FUNCTION, target));
      return builtin == null
          ? List.of()
          : call.isPartial() && isDangerous(builtin)
              ? List.of(call.node().lastChild())
              : Callbacks.of(call, builtin);
    }
    String method = Bytes.lower(Objects.requireNonNullElse(call.methodName(), "__construct"));
    if (!method.equals("__construct")) {
      Signature builtin = index.builtins().methodWithCallable(method);
      return builtin == null ? Callbacks.byRule(call, method) : Callbacks.of(call, builtin);
    }
    String key =
        target.is(NodeKind.CLASS)
            ? ClassKeys.of(file, target)
            : target.is(NodeKind.NAME) ? ClassKeys.of(file, target, declaration) : null;
    if (key == null) {
      return call.arguments();
    }
    // Looking a class up may parse its file, and few arguments can be callables that matter.
    if (call.arguments().stream().allMatch(IndirectCalls::isNoCallable)) {
      return List.of();
    }
    ClassInfo info = index.classInfo(file, key);
    Hierarchy.Member<Signature> constructor =
        info == null ? null : new Hierarchy(index, file).method(info, method);
    return constructor != null && constructor.declaration().isBuiltin()
        ? Callbacks.of(call, constructor.declaration())
        : List.of();
  }

  /** Whether the built-in, as a callable, passes the class's rights on to its arguments. */
  private static boolean isDangerous(Signature builtin) {
    return Callbacks.takesAny(builtin) || builtin.name().equals("clone");
  }

  private void called(Node argument, boolean withSeveralArguments) {
    Node callable =
        (argument.is(NodeKind.NAMED_ARGUMENT) ? argument.child(1) : argument).unparenthesized();
    boolean isPair =
        callable.is(NodeKind.ARRAY)
            && callable.childCount() == 2
            && callable.children().stream().allMatch(item -> item.kind().isExpression());
    String text = Literals.string(isPair ? callable.child(1) : callable);
    Signature builtin =
        text == null || isPair ? null : index.builtins().function(Names.unrooted(text));
    if (text != null && (builtin == null || !isDangerous(builtin))) {
      named.add(
          isPair || text.contains("::")
              ? Bytes.lower(text.substring(text.lastIndexOf(':') + 1))
              : "");
    } else if (!isNoCallable(callable) && !holdsOnlyClosures(callable)) {
      anyMethod = true;
      anyFunction |= withSeveralArguments && !isPair;
    }
  }

  /** A closure names what it calls, as does {@code f(...)}, and both are read where they stand. */
  private static boolean isNoCallable(Node node) {
    return node.kind().isFunction()
        || node.is(NodeKind.NUMBER)
        || node.is(NodeKind.NEW)
        || node.isVariable("$this")
        || Literals.keyword(node) != 0
        || (CallView.isCall(node) && new CallView(node).isPartial());
  }

  /** A local variable that is only called, passed to built-ins by value, and given closures. */
  private boolean holdsOnlyClosures(Node variable) {
    Node scope = file.scopes().outermost(variable);
    if (!variable.is(NodeKind.VARIABLE)
        || Superglobals.isShared(variable.text())
        || mayWriteAnyVariable(scope)) {
      return false;
    }
    return Mentions.of(file, scope, variable.text()).stream().allMatch(this::keepsClosure);
  }

  private boolean keepsClosure(Node mention) {
    Node parent = mention.parent();
    CallView taking = CallView.taking(mention);
    if (taking != null) {
      Signature builtin =
          CallView.isNamed(taking.node()) ? index.builtin(file, taking.target()) : null;
      Parameter parameter =
          builtin == null
              ? null
              : builtin.parameterFor(mention, Math.max(0, taking.arguments().indexOf(mention)));
      return taking.isPositional() && parameter != null && !parameter.byReference();
    }
    return switch (parent.kind()) {
      case ASSIGN -> parent.child(0) != mention || isNoCallable(parent.child(1));
      case CALL, CAPTURES, BINARY, UNARY, IF, RETURN -> true;
      default -> false;
    };
  }

  static boolean mayWriteAnyVariable(Node scope) {
    return scope.holds(
        node ->
            node.is(NodeKind.VARIABLE_VARIABLE)
                || (node.is(NodeKind.CALL) && Interpreter.mayReachVariables(new CallView(node))));
  }
}
