package castfix.analysis.summary;

import castfix.analysis.index.NameUses;
import castfix.analysis.source.Docblock;
import castfix.analysis.source.Names;
import castfix.analysis.source.PlaceSyntax;
import castfix.analysis.source.PropertyNames;
import castfix.analysis.source.Superglobals;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Declarations;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Reads and writes variables, elements and properties. */
final class Stores {
  private static final int LONGEST_PLACE = 16;

  private final Body body;

  /** The variables that stand for a global or a static variable, with that one's name. */
  private final Map<String, String> shared = new HashMap<>();

  /** The line of the last write to each of those. */
  private final Map<String, Integer> written = new LinkedHashMap<>();

  /** The elements and properties that have a term of their own, by their variable. */
  private final Map<String, Set<String>> places = new HashMap<>();

  /** The arrays whose elements {@code extract()} has made variables. */
  private Term extracted = Term.Leaf.NOTHING;

  Stores(Body body) {
    this.body = body;
  }

  boolean isSet(Node variable) {
    return body.locals.get(variable.text()) != null || body.isScript;
  }

  Term read(Node variable) {
    String text = variable.text();
    return read(text.startsWith("$") ? text : "$" + text, variable);
  }

  Term read(String name, Node at) {
    Term known = body.locals.get(name);
    if (known != null) {
      return known;
    }
    if (name.equals("$this")) {
      return body.owner == null
          ? Term.Leaf.OPAQUE
          : new Term.Instance(body.file.nameOf(body.owner), false);
    }
    if (Superglobals.isInput(name) || (body.isScript && name.equals("$argv"))) {
      return new Term.Input(name, body.file.line(at));
    }
    if (extracted != Term.Leaf.NOTHING) {
      return new Term.Element(extracted, Terms.string(name.substring(1), 0));
    }
    return body.isScript || name.equals("$_SESSION")
        ? new Term.Global(name, body.file.line(at))
        : Term.Leaf.OPAQUE;
  }

  void extract(Term array) {
    extracted = Term.either(extracted, array);
  }

  /** Reads an INDEX, a PROPERTY or a STATIC_PROPERTY. */
  Term readPlace(Node place) {
    Term fresh = fresh(place);
    Term known = places.isEmpty() || !isBrief(place) ? null : body.locals.get(place.compactText());
    return known == null ? fresh : known;
  }

  private static boolean isBrief(Node place) {
    return place.endToken() - place.firstToken() <= LONGEST_PLACE;
  }

  private Term fresh(Node place) {
    Node holder = place.child(0);
    int line = body.file.line(place);
    if (place.is(NodeKind.INDEX)) {
      Term array = body.terms.of(holder);
      Term key = keyOf(place);
      if (holder.isVariable("$GLOBALS") && key instanceof Term.Made made) {
        return new Term.Global("$" + made.constant(), line);
      }
      return key == null ? Term.Leaf.NOTHING : new Term.Element(array, key);
    }
    Term receiver = body.terms.classOf(holder);
    String name = PropertyNames.of(place);
    return name == null
        ? new Term.Element(receiver, Objects.requireNonNull(keyOf(place)))
        : new Term.Property(receiver, Terms.aliasOf(holder), name, line);
  }

  private @Nullable Term keyOf(Node place) {
    return place.childCount() > 1 ? body.terms.of(place.child(1)) : null;
  }

  /** Gives a variable, an element or a property the term that a guard leaves of it. */
  void narrow(Node place, Term narrowed) {
    if (place.is(NodeKind.VARIABLE)) {
      body.locals.set(place.text(), narrowed);
    } else if (isBrief(place)) {
      String text = place.compactText();
      for (int token = place.firstToken(); token < place.endToken(); token++) {
        if (place.tokens().kind(token) == TokenKind.VARIABLE) {
          places.computeIfAbsent(place.tokens().text(token), unused -> new HashSet<>()).add(text);
        }
      }
      body.locals.set(text, narrowed);
    }
  }

  /** Assigns to a place or a destructuring pattern. */
  void write(Node target, Term value) {
    switch (target.kind()) {
      case VARIABLE -> {
        String name = target.text();
        forgetPlacesWith(name, "");
        body.set(name, value);
        if (body.isScript || shared.containsKey(name) || name.equals("$_SESSION")) {
          written.put(name, body.file.line(target));
        }
      }
      case REFERENCE, PARENTHESIZED -> write(target.child(0), value);
      case ARRAY -> {
        for (int i = 0; i < target.childCount(); i++) {
          Node item = target.child(i);
          boolean keyed = item.is(NodeKind.KEY_VALUE);
          Term key = keyed ? body.terms.of(item.child(0)) : Terms.number(i, 0);
          write(keyed ? item.child(1) : item, new Term.Element(value, key));
        }
      }
      case INDEX, PROPERTY, STATIC_PROPERTY -> writePart(target, value, value);
      default -> {}
    }
  }

  /**
   * Stores in an element or a property, and in whatever holds that.
   *
   * @param whole what the place holds from here on
   * @param added the part of it that is new, which is all that a property's other readers learn
   */
  private void writePart(Node place, Term whole, Term added) {
    Node holder = place.child(0).unparenthesized();
    int line = body.file.line(place);
    Term read = place.childCount() == 1 ? Term.Leaf.NOTHING : fresh(place);
    if (read instanceof Term.Global global) {
      note(global.name(), new Write(body.routine, global, added, line, true));
    } else if (read instanceof Term.Property property) {
      note(property.name(), new Write(body.routine, property, added, line, true));
      if (holder.is(NodeKind.VARIABLE) && !holder.isVariable("$this")) {
        // It may be an object without a class, which is followed like an array.
        Term key = Terms.string(property.name(), 0);
        body.locals.set(holder.text(), new Term.Store(property.receiver(), key, whole));
      }
    } else {
      Term key = read instanceof Term.Element element ? element.key() : null;
      Term before = read instanceof Term.Element element ? element.array() : body.terms.of(holder);
      Term after = new Term.Store(before, key, whole);
      if (place.is(NodeKind.PROPERTY) && before instanceof Term.Instance) {
        note(
            NameUses.COMPUTED,
            new Write(
                body.routine,
                new Term.Property(before, "", NameUses.COMPUTED, line),
                new Term.Store(Term.Leaf.NOTHING, key, added),
                line,
                true));
      }
      if (holder.is(NodeKind.VARIABLE)) {
        if (!holder.isVariable("$this")) {
          write(holder, after);
        }
      } else if (PlaceSyntax.isStep(holder)) {
        writePart(holder, after, new Term.Store(Term.Leaf.NOTHING, key, added));
      }
    }
    if (place.childCount() > 1 && isBrief(place)) {
      forgetPlacesWith(place.tokens().text(place.firstToken()), place.compactText());
      if (!place.is(NodeKind.INDEX) || !place.child(1).is(NodeKind.STRING)) {
        narrow(place, whole);
      }
    }
  }

  private void forgetPlacesWith(String variable, String start) {
    for (String text : places.getOrDefault(variable, Set.of())) {
      if (text.startsWith(start)) {
        body.locals.set(text, null);
      }
    }
  }

  private void note(String name, Write write) {
    FileSummary.add(body.file.summary.writes(), name, write);
  }

  void define(String constant, Term value, Node at) {
    Term.Global target = new Term.Global(Names.shortName(constant), body.file.line(at));
    note(target.name(), new Write(body.routine, target, value, target.line(), true));
  }

  /** Reads one item of {@code global}, {@code static} or {@code const}. */
  void declare(Node item) {
    Node variable = item.is(NodeKind.DEFINITION) ? item.child(0) : item;
    int line = body.file.line(item);
    if (variable.is(NodeKind.IDENTIFIER)) {
      define(variable.text(), body.terms.of(item.lastChild()), item);
    } else if (variable == item && variable.is(NodeKind.VARIABLE)) {
      shared.put(variable.text(), variable.text());
      body.locals.set(variable.text(), new Term.Global(variable.text(), line));
    } else if (variable.is(NodeKind.VARIABLE)) {
      Term.Global global = new Term.Global(variable.text() + "@" + item.start(), line);
      if (item.childCount() > 1) {
        note(
            global.name(),
            new Write(body.routine, global, body.terms.of(item.child(1)), line, true));
      }
      shared.put(variable.text(), global.name());
      body.locals.set(variable.text(), global);
    }
  }

  /** Other code sees what a global holds at the end, and not what it held on the way. */
  void publish(Locals end) {
    written.forEach(
        (variable, line) -> {
          Term left = end.get(variable);
          String name = shared.getOrDefault(variable, variable);
          if (left != null) {
            boolean declared = shared.containsKey(variable) || variable.equals("$_SESSION");
            note(name, new Write(body.routine, new Term.Global(name, line), left, line, declared));
          }
        });
  }

  /** Applies a {@code @var} comment above the statement that sets the target. */
  Term documented(Node statement, Node target, Term value) {
    String comment = target.is(NodeKind.VARIABLE) ? Declarations.docComment(statement) : "";
    String type = comment.isEmpty() ? "" : Docblock.text(comment, "@var", target.text());
    return body.file.hint(null, type, statement, body.owner).around(value);
  }

  /** Puts a union in the place of each variable that the loop may set. */
  Map<String, Term.Either> carriedBy(Node loop) {
    Map<String, Term.Either> unions = new HashMap<>();
    Tokens tokens = loop.tokens();
    for (int token = loop.firstToken(); token < loop.endToken(); token++) {
      if (tokens.kind(token) == TokenKind.VARIABLE
          && NameUses.mayWriteBefore(tokens.kind(tokens.significantFrom(token + 1)))) {
        unions.computeIfAbsent(
            tokens.text(token),
            name -> {
              Term before = body.locals.get(name);
              boolean own = before == null && !Superglobals.isShared(name) && !name.equals("$this");
              Term.Either union = new Term.Either(new ArrayList<>(2));
              union
                  .options()
                  .add(
                      own && !body.isScript && extracted == Term.Leaf.NOTHING
                          ? Term.Leaf.NOTHING
                          : read(name, loop));
              body.locals.set(name, union);
              return union;
            });
      }
    }
    return unions;
  }
}
