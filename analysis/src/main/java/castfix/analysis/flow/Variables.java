package castfix.analysis.flow;

import castfix.analysis.source.Superglobals;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads and writes a scope's plain variables. */
final class Variables {
  private static final Pattern SET_BY_BLADE =
      Pattern.compile("\\$(?:loop|component|attributes|__\\w*)");

  private final Scope scope;

  /** Inside {@code try}: every state that the variables have been in since it began. */
  private @Nullable Env seen;

  Variables(Scope scope) {
    this.scope = scope;
  }

  void enterScript() {
    List<String> names = scope.run.slice.names();
    for (int slot = 0; slot < names.size(); slot++) {
      Origin origin =
          names.get(slot).equals("$argv")
              ? Origin.at("comes from the command line", -1).asInput()
              : Origin.NONE;
      scope.env.set(slot, Value.UNKNOWN.from(origin));
    }
  }

  Value read(Node variable, boolean wanted) {
    if (!wanted) {
      return Value.UNKNOWN;
    }
    Slice slice = scope.run.slice;
    String name = slice.nameOf(variable);
    int slot = slice.slot(name);
    scope.run.facts.putPlainAndSet(
        variable, name.equals("$this") || (slot >= 0 && scope.env.isDefined(slot)));
    if (name.equals("$this")) {
      if (variable.parent().is(NodeKind.PROPERTY)) {
        slice.request(variable);
      }
      return scope.members.self().from("is $this", variable.start());
    }
    slice.request(name);
    if (variable.tokens().isView() && SET_BY_BLADE.matcher(name).matches()) {
      return Value.UNKNOWN.from("is set by Blade", variable.start());
    }
    if (Superglobals.isShared(name)) {
      Origin origin = Origin.at("comes from " + name, variable.start());
      return Superglobals.isInput(name)
          ? Value.ofTypes(Types.ARRAY).from(origin.asInput())
          : Value.UNKNOWN.from(origin);
    }
    Value value = slot < 0 ? Value.UNKNOWN : scope.env.get(slot);
    if (value.origin().offset() >= 0) {
      return value;
    }
    if (value.origin().input()) {
      return value.from(Origin.at(value.origin().phrase(), variable.start()).asInput());
    }
    boolean global = scope.node.is(NodeKind.SCRIPT);
    return value.from(
        global
            ? (scope.isGlobal() ? "comes from the global " : "comes from the view's variable ")
                + name
            : value.isUnknown() ? "is not followed" : "is not set",
        variable.start());
  }

  boolean isTracked(Node variable) {
    return scope.run.slice.isMentionedIn(variable);
  }

  boolean isLocal(Node variable) {
    int slot = slot(variable);
    return slot >= 0 && scope.env.isLocal(slot) && !Superglobals.isShared(variable.text());
  }

  /** Assigns, and returns what the variable holds then. */
  Value write(Node variable, Value value) {
    int slot = slot(variable);
    Value stored = value;
    if (slot < 0 || scope.env.isAliased(slot) || Superglobals.isShared(variable.text())) {
      stored = Conversions.throughTypedReference(value);
      if (scope.env.isExposed()) {
        scope.run.slice.request(scope.run.slice.nameOf(variable));
        scope.env.forgetAliased(Origin.at("may be changed through a reference", variable.start()));
      }
    }
    replace(variable, stored);
    return stored;
  }

  /** Notes whether the variable exists from here on. */
  void define(Node variable, boolean exists) {
    int slot = slot(variable);
    if (slot >= 0) {
      scope.env.setDefined(slot, exists);
      if (seen != null && !exists) {
        seen.setDefined(slot, false);
      }
    }
  }

  /** Keeps what a guard has proved. */
  void narrow(Node variable, UnaryOperator<Value> change) {
    int slot = slot(variable);
    if (slot >= 0) {
      scope.env.set(slot, change.apply(scope.env.get(slot)));
    }
  }

  /** Makes the variable a reference, which something else can now change. */
  void alias(Node variable, Origin cause) {
    int slot = slot(variable);
    if (slot >= 0) {
      scope.env.setAliased(slot, true);
      if (seen != null) {
        seen.setAliased(slot, true);
      }
    }
    store(variable, slot < 0 ? Value.UNKNOWN : scope.env.get(slot).forgotten(cause));
  }

  /** Makes the variable a reference to something else, so that its old value is gone. */
  void bind(Node variable, Origin cause) {
    store(variable, Value.UNKNOWN.from(cause));
    alias(variable, cause);
    define(variable, true);
  }

  void unset(Node variable) {
    int slot = slot(variable);
    if (slot >= 0) {
      scope.env.setAliased(slot, false);
    }
    define(variable, false);
    replace(variable, Value.MISSING.from("is unset", variable.start()));
  }

  /** After code that can write to, or keep a reference to, any variable. */
  void forgetAll(String what, Node at) {
    Origin cause = Origin.at("may be changed by " + what, at.start());
    scope.env.forgetAll(cause);
    if (seen != null) {
      seen.forgetAll(cause);
    }
  }

  /** Interprets a block, and returns the states in which an exception can leave it. */
  Env thrownBy(Node block, Runnable code) {
    Env outer = seen;
    Env thrown = scope.env.copy();
    seen = thrown;
    code.run();
    seen = outer;
    if (outer != null) {
      outer.join(thrown);
    }
    thrown.forgetExposed(Origin.at("may be changed by the code that runs", block.start()));
    return thrown;
  }

  /** Letting go of an object may run its destructor. */
  private void replace(Node variable, Value value) {
    int slot = slot(variable);
    if (slot < 0 && scope.env.isExposed()) {
      scope.run.slice.request(scope.run.slice.nameOf(variable));
    }
    boolean releases = slot >= 0 && scope.env.get(slot).isEvidently(Types.OBJECT);
    store(variable, value);
    if (releases) {
      scope.otherCodeRuns(variable);
    }
  }

  private void store(Node variable, Value value) {
    int slot = slot(variable);
    if (scope.env.hasPaths()) {
      scope.env.forgetPathsWith(scope.run.slice.nameOf(variable));
    }
    if (slot >= 0) {
      scope.env.set(slot, value);
      if (seen != null) {
        seen.set(slot, seen.get(slot).join(value));
      }
    }
  }

  private int slot(Node variable) {
    Slice slice = scope.run.slice;
    return slice.isMentionedIn(variable) ? slice.slot(slice.nameOf(variable)) : -1;
  }
}
