package castfix.analysis.summary;

import castfix.analysis.builtin.Passages;
import castfix.analysis.index.Signature;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns calls into terms, and lists them in the summary. */
record CallTerms(Body body) {
  Term of(CallView call) {
    Node target = call.target();
    if (CallView.isNamed(call.node())) {
      Signature builtin = body.file.builtins.function(BuiltinTerms.nameOf(call));
      boolean query = builtin != null && Passages.of(builtin.name()).equals("query");
      if (builtin != null && !query && call.isPositional()) {
        return new BuiltinTerms(body, call, builtin).result();
      }
      String qualified = body.file.file.names().candidates(Names.Kind.FUNCTION, target).get(0);
      Term result = call(null, Bytes.lower(qualified), Names.shortName(qualified), call);
      return builtin == null || query ? result : Term.Leaf.OPAQUE;
    }
    if (call.node().is(NodeKind.NEW)) {
      Term created;
      if (target.is(NodeKind.CLASS)) {
        body.file.declare(target);
        created = new Term.Instance(body.file.nameOf(target), true);
      } else {
        created = body.terms.classOf(target);
      }
      call(created, "", "__construct", call);
      return created instanceof Term.Instance ? created : Term.Leaf.OPAQUE;
    }
    if (call.node().is(NodeKind.CALL)) {
      return invoke(target, body.terms.all(call.arguments()));
    }
    Term receiver = body.terms.classOf(target);
    String method = call.methodName();
    if (method == null) {
      body.terms.all(call.arguments());
      return Term.Leaf.OPAQUE;
    }
    return call(receiver, Terms.aliasOf(target), method, call);
  }

  private Term call(@Nullable Term receiver, String alias, String name, CallView call) {
    List<Node> nodes = call.arguments();
    List<Term> arguments = new ArrayList<>(nodes.size());
    List<String> names = new ArrayList<>(0);
    boolean spread = false;
    for (Node node : nodes) {
      Term argument = body.terms.of(CallView.valueOf(node));
      spread |= node.is(NodeKind.SPREAD);
      if (node.is(NodeKind.NAMED_ARGUMENT)) {
        names.add(node.child(0).text());
      }
      if (node.is(NodeKind.SPREAD) && names.isEmpty()) {
        arguments.add(new Term.Element(argument, new Term.Key(argument)));
      } else if (!spread || node.is(NodeKind.NAMED_ARGUMENT)) {
        arguments.add(argument);
      }
    }
    Term.Call term = listed(receiver, alias, name, arguments, names, call.node());
    for (int i = 0; i < nodes.size(); i++) {
      if (nodes.get(i).is(NodeKind.VARIABLE) && isBlank(nodes.get(i))) {
        body.stores.write(nodes.get(i), new Term.Output(term, i));
      }
    }
    return call.isPartial() ? Term.Leaf.OPAQUE : term;
  }

  /** A variable that is passed before it is set is there to be filled. */
  private boolean isBlank(Node variable) {
    return !body.stores.isSet(variable)
        && body.stores.read(variable) == Term.Leaf.OPAQUE
        && !variable.isVariable("$this");
  }

  private Term.Call listed(
      @Nullable Term receiver,
      String alias,
      String name,
      List<Term> arguments,
      List<String> names,
      Node at) {
    Term.Call call =
        new Term.Call(
            receiver, alias, name, List.copyOf(arguments), List.copyOf(names), body.file.line(at));
    String key =
        at.is(NodeKind.NEW)
                && at.child(0).is(NodeKind.NAME)
                && receiver instanceof Term.Instance created
            ? Names.shortName(created.className())
            : Bytes.lower(name);
    FileSummary.add(body.file.summary.calls(), key, new Placed<>(body.routine, call));
    return call;
  }

  /** Calls a callable that is written out: a closure, a name, a pair, or {@code f(...)}. */
  Term invoke(Node written, List<Term> arguments) {
    Node held = written.is(NodeKind.VARIABLE) ? body.closures.get(written.text()) : null;
    Node callable = held != null && body.closureCallsLeft-- > 0 ? held : written.unparenthesized();
    if (callable.kind().isFunction()) {
      return body.runClosure(new FunctionView(callable), arguments);
    }
    if (CallView.isCall(callable) && new CallView(callable).isPartial()) {
      CallView partial = new CallView(callable);
      String method = partial.methodName();
      return method != null
          ? method(partial.target(), method, arguments)
          : CallView.isNamed(callable)
              ? function(partial.target().compactText(), arguments, callable)
              : Term.Leaf.OPAQUE;
    }
    boolean pair = callable.is(NodeKind.ARRAY) && callable.childCount() == 2;
    String name = Literals.string(pair ? callable.child(1) : callable);
    if (name == null) {
      body.terms.of(callable);
      return Term.Leaf.OPAQUE;
    }
    return pair ? method(callable.child(0), name, arguments) : function(name, arguments, callable);
  }

  private Term method(Node receiver, String name, List<Term> arguments) {
    return listed(
        body.terms.classOf(receiver),
        Terms.aliasOf(receiver),
        name,
        arguments,
        List.of(),
        receiver.parent());
  }

  private Term function(String written, List<Term> arguments, Node at) {
    String name = Names.unrooted(written);
    Signature builtin = body.file.builtins.function(name);
    if (builtin != null) {
      return BuiltinTerms.plain(builtin, arguments, body.file.line(at));
    }
    int colons = name.indexOf("::");
    return colons < 0
        ? listed(null, Bytes.lower(name), Names.shortName(name), arguments, List.of(), at)
        : listed(
            new Term.Instance(Bytes.lower(name.substring(0, colons)), true),
            "",
            name.substring(colons + 2),
            arguments,
            List.of(),
            at);
  }
}
