package castfix.analysis.flow;

import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.value.Conversions;
import castfix.analysis.value.Elements;
import castfix.analysis.value.Origin;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Reads and writes variables, elements and properties. */
final class Places {
  /** Longer paths are not worth a fact of their own. */
  private static final int LONGEST_PATH = 24;

  /** An INDEX, PROPERTY or STATIC_PROPERTY, with its key if it has one. */
  record Step(Node node, @Nullable Value key) {}

  /**
   * A place whose keys have been evaluated. PHP does that first, and fetches the place only when it
   * reads or writes it.
   *
   * @param temporary the value of a root that is not a plain variable
   */
  record Place(Node node, Node root, @Nullable Value temporary, List<Step> steps, boolean wanted) {}

  private final Scope scope;

  /** The paths that gave, when last read, what they would give again. */
  private final Set<Node> steady = new HashSet<>();

  /** What held the element that was last written. */
  private Value lastContainer = Value.UNKNOWN;

  Places(Scope scope) {
    this.scope = scope;
  }

  /** Whether a write to the place matters to the analysis. */
  boolean isTracked(Node place) {
    Watch watch = scope.run.watch();
    Node node = place;
    for (; PlaceSyntax.isStep(node); node = node.child(0).unparenthesized()) {
      if ((watch != null && watch.mayBeAccessedBy(node))
          || (node.is(NodeKind.STATIC_PROPERTY) && scope.run.slice.isMentionedIn(node))) {
        return true;
      }
    }
    boolean globals = scope.node.is(NodeKind.SCRIPT) && node.isVariable("$GLOBALS");
    return globals
        || node.is(NodeKind.VARIABLE_VARIABLE)
        || (node.is(NodeKind.VARIABLE) && scope.variables.isTracked(node));
  }

  Place prepare(Node place, boolean asked) {
    boolean wanted = scope.expressions.isWanted(place, asked);
    Deque<Node> chain = new ArrayDeque<>();
    Node root = place;
    for (; PlaceSyntax.isStep(root); root = root.child(0).unparenthesized()) {
      chain.push(root);
      wanted |= root.childCount() > 1 && scope.run.isRoot(root.child(1));
    }
    Value temporary = null;
    if (root.is(NodeKind.VARIABLE_VARIABLE)) {
      scope.expressions.eval(root.child(0), false);
      temporary = Value.UNKNOWN.from("comes from a variable variable", root.start());
    } else if (!root.is(NodeKind.VARIABLE)) {
      temporary = root.is(NodeKind.NAME) ? Value.UNKNOWN : scope.expressions.eval(root, wanted);
    }
    List<Step> steps = new ArrayList<>(chain.size());
    for (Node step : chain) {
      boolean computed =
          step.is(NodeKind.INDEX) ? step.childCount() > 1 : PropertyNames.of(step) == null;
      steps.add(new Step(step, computed ? key(step, wanted) : null));
    }
    return new Place(place, root, temporary, steps, wanted);
  }

  private Value key(Node step, boolean wanted) {
    Supplier<Value> key = () -> scope.expressions.eval(step.child(1), wanted);
    return scope.run.slice.mayShortCircuit(step, step) ? scope.perhaps(key) : key.get();
  }

  Value read(Place place) {
    Value value =
        place.temporary != null ? place.temporary : scope.variables.read(place.root, place.wanted);
    if (!place.wanted) {
      scope.otherCodeRuns(place.node);
      return Value.UNKNOWN;
    }
    boolean repeatable = place.root.is(NodeKind.VARIABLE) || place.root.is(NodeKind.NAME);
    for (Step step : place.steps) {
      boolean plain;
      if (step.node.is(NodeKind.INDEX)) {
        scope.run.facts.put(step.node.child(0), value);
        plain = !value.mayBe(Types.OBJECT);
        value = Elements.read(value, keyOf(step));
        repeatable &= step.key != null && isSteadyKey(step.node.child(1));
      } else {
        Members.Property property = scope.members.property(step.node, value);
        plain = property.plain();
        value = property.value();
      }
      if (!plain) {
        scope.otherCodeRuns(step.node);
      }
      repeatable &= plain && step.node.endToken() - step.node.firstToken() <= LONGEST_PATH;
      Value known =
          repeatable && scope.env.hasPaths() ? scope.env.path(step.node.compactText()) : null;
      value = known == null ? value : known;
    }
    if (repeatable) {
      steady.add(place.node);
    } else {
      steady.remove(place.node);
    }
    return value;
  }

  /** A fix may rewrite two fuzzy casts differently, so that a path would no longer be the same. */
  private boolean isSteadyKey(Node key) {
    return scope.guards.isQuiet(key)
        && (key.childCount() == 0
            || !key.holds(
                part ->
                    part.is(NodeKind.CAST)
                        && scope.run.facts.valueOf(part.child(0)).mayBe(Types.FUZZY_STRING)));
  }

  private Value keyOf(Step step) {
    return step.key == null
        ? Value.UNKNOWN
        : scope.expressions.readLate(step.node.child(1), step.key);
  }

  /** Whether reading the place ran no code, and would give the same again. */
  boolean isSteady(Node place) {
    return place.is(NodeKind.VARIABLE) || steady.contains(place);
  }

  /** Keeps what a guard has proved of a place that was just read. */
  void narrow(Node place, UnaryOperator<Value> change) {
    if (place.is(NodeKind.VARIABLE)) {
      scope.variables.narrow(place, change);
    } else if (steady.contains(place)) {
      String text = place.compactText();
      Value before =
          Objects.requireNonNullElse(scope.env.path(text), scope.run.facts.valueOf(place));
      Value after = change.apply(before);
      if (!after.equals(before)) {
        scope.env.setPath(text, after);
      }
    }
  }

  /** Assigns, and returns the value of the assignment. */
  Value write(Place place, Value value) {
    if (place.node.is(NodeKind.VARIABLE)) {
      scope.variables.define(place.node, true);
      return scope.variables.write(place.node, value);
    }
    update(place, value, false);
    Value stored = Conversions.throughTypedReference(value);
    // Assigning to a string's offset stores, and gives, only one character.
    if (place.node.is(NodeKind.INDEX) && lastContainer.mayBe(Types.STRING)) {
      stored = stored.join(Value.ofTypes(Types.STRING, 0));
    }
    if (place.wanted
        && isReadAgain(place)
        && place.steps.stream()
            .allMatch(step -> step.key != null || !step.node.is(NodeKind.INDEX))) {
      Value now = read(place);
      if (steady.contains(place.node)
          && !stored.isUnknown()
          && (now.types() & ~stored.types()) != 0) {
        scope.env.setPath(place.node.compactText(), stored.only(now.types()));
      }
    }
    return stored;
  }

  private boolean isReadAgain(Place place) {
    return !place.steps.isEmpty()
        && scope.run.slice.isMentionedIn(place.root.is(NodeKind.NAME) ? place.node : place.root);
  }

  /** Notes that something else now holds a reference to the place. */
  void alias(Place place, Origin cause) {
    if (place.node.is(NodeKind.VARIABLE)) {
      scope.variables.alias(place.node, cause);
    } else {
      update(place, Value.UNKNOWN.from(cause), false);
    }
    if (place.root.isVariable("$GLOBALS") && scope.node.is(NodeKind.SCRIPT)) {
      scope.variables.forgetAll("a reference into $GLOBALS", place.node);
    }
  }

  void unset(Place place) {
    // Reading a property that has been unset calls __get, which a subclass may have.
    boolean property = !place.node.is(NodeKind.INDEX);
    update(place, property ? Value.UNKNOWN : Value.MISSING, true);
  }

  private void update(Place place, Value value, boolean removes) {
    if (place.root.is(NodeKind.VARIABLE_VARIABLE)) {
      scope.variables.forgetAll("a variable variable", place.root);
    }
    boolean variable = place.root.is(NodeKind.VARIABLE);
    boolean tracked = variable && (place.wanted || scope.variables.isTracked(place.root));
    Value before = variable ? scope.variables.read(place.root, tracked) : Value.UNKNOWN;
    Value after = updated(before, place, 0, value, removes);
    if (scope.env.isExposed()) {
      scope.env.forgetAliased(Origin.at("may be changed through a reference", place.node.start()));
    }
    if (variable && !place.root.text().equals("$this")) {
      boolean kept = scope.variables.isLocal(place.root) || !before.mayHoldObject();
      scope.variables.write(place.root, kept ? after : after.forgotten(after.origin()));
    }
  }

  /** What the container at the given step holds after the write. */
  private Value updated(Value container, Place place, int index, Value value, boolean removes) {
    if (index == place.steps.size()) {
      return value;
    }
    Step step = place.steps.get(index);
    if (step.node.is(NodeKind.INDEX)) {
      scope.mayRunMagic(container, step.node);
      if (place.wanted && index == 0) {
        scope.run.facts.put(step.node.child(0), container);
      }
      lastContainer = container;
      Value key = step.key == null ? null : keyOf(step);
      Value old = key == null ? Value.MISSING : Elements.read(container, key);
      Value changed =
          Elements.write(container, key, updated(old, place, index + 1, value, removes));
      return removes ? changed.join(container) : changed;
    }
    scope.otherCodeRuns(step.node);
    Watch watch = scope.run.watch();
    boolean watched = watch != null && watch.mayBeAccessedBy(step.node);
    Value inner =
        updated(
            watch != null && watched ? watch.assumed() : Value.UNKNOWN,
            place,
            index + 1,
            value,
            removes);
    if (watch != null && watched) {
      // A computed name is most likely another property's.
      watch.add(PropertyNames.of(step.node) == null ? inner.doubting(Types.ANY) : inner);
    }
    // Before PHP 8, a property write turned an empty value into an object.
    boolean empty = container.mayBe(Types.NULL | Types.FALSE | Types.EMPTY_STRING);
    return (empty
            ? container.join(Value.ofTypes(Types.OBJECT, 0).withInstanceOf(container))
            : container)
        .withRows(null);
  }
}
