package castfix.analysis.summary;

import castfix.analysis.index.Builtins;
import castfix.analysis.source.Docblock;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.DeclaredType;
import castfix.analysis.value.Types;
import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.lexer.TokenKind;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.ParameterView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads a file's declarations into its summary. */
final class Summariser {
  private static final Pattern MAGIC_PROPERTY =
      Pattern.compile("@property(?:-read)?[ \\t]+(\\S+)[ \\t]+\\$(\\w+)");

  private static final Pattern MAPPED_COLUMN =
      Pattern.compile("Column\\s*\\([^)]*\\btype\\s*[=:]\\s*(?:['\"]|[\\w\\\\]+::)(\\w+)");

  final SourceFile file;
  final Builtins builtins;
  final FileSummary summary = FileSummary.empty();
  final Map<Node, Placed<Term>> found = new HashMap<>();
  private final Set<Node> wanted;
  private final Lines lines;

  Summariser(SourceFile file, Builtins builtins, Set<Node> wanted) {
    this.file = file;
    this.builtins = builtins;
    this.wanted = wanted;
    this.lines = file.lines();
  }

  int line(Node node) {
    return lines.line(node.start());
  }

  void note(Node expression, Routine routine, Term term) {
    if (!wanted.isEmpty() && wanted.contains(expression)) {
      // A closure is read once for each of its calls.
      found.merge(
          expression,
          new Placed<>(routine, term),
          (one, other) -> new Placed<>(routine, Term.either(one.term(), term)));
    }
  }

  /** Reads a script, a named function or a constant expression. */
  void read(Node unit) {
    Node owner = unit.is(NodeKind.SCRIPT) ? null : file.scopes().classOf(unit);
    if (unit.is(NodeKind.SCRIPT)) {
      new Body(this, topLevel(), null).runScript(unit);
    } else if (unit.kind().isExpression()) {
      new Body(this, topLevel(), owner).terms.of(unit);
    } else if (unit.kind().isFunction()) {
      routine(unit, unit.is(NodeKind.FUNCTION) ? null : owner);
    }
  }

  private Routine topLevel() {
    return new Routine(file.path(), -1, "", "", null, false);
  }

  /** Reads a FUNCTION or CLASS that other code holds. */
  void declare(Node declaration) {
    if (!wanted.isEmpty()) {
      return;
    }
    if (declaration.is(NodeKind.CLASS)) {
      readClass(declaration);
    } else {
      Routine function = routine(declaration, null);
      FileSummary.add(summary.functions(), Bytes.lower(function.name()), function);
    }
  }

  private Routine routine(Node function, @Nullable Node owner) {
    String name = new FunctionView(function).name();
    Routine routine =
        new Routine(
            file.path(),
            function.start(),
            name,
            owner == null ? Bytes.lower(file.names().regionOf(function).qualify(name)) : "",
            owner == null ? null : nameOf(owner),
            Declarations.hasModifier(function, TokenKind.PRIVATE));
    new Body(this, routine, owner).runFunction(new FunctionView(function));
    return routine;
  }

  private void readClass(Node declaration) {
    Node members = declaration.get(NodeKind.MEMBERS);
    List<String> supertypes = new ArrayList<>();
    Stream.concat(members.children(NodeKind.TRAIT_USE).stream(), declaration.children().stream())
        .filter(list -> !list.is(NodeKind.TYPE))
        .flatMap(list -> list.children(NodeKind.NAME).stream())
        .forEach(name -> supertypes.add(Bytes.lower(file.names().className(name))));
    Node written = declaration.find(NodeKind.IDENTIFIER);
    ClassOutline outline =
        new ClassOutline(
            file.path(),
            line(declaration),
            nameOf(declaration),
            written == null ? "" : written.text(),
            supertypes,
            new HashMap<>(),
            new HashMap<>(),
            new HashSet<>(),
            new HashMap<>(0));
    summary.classes().add(outline);
    String comment = Declarations.docComment(declaration);
    for (Matcher tag = MAGIC_PROPERTY.matcher(comment); tag.find(); ) {
      outline.properties().put(tag.group(2), hint(null, tag.group(1), declaration, declaration));
    }
    Body constants = new Body(this, topLevel(), declaration);
    for (Node member : members.children()) {
      if (member.is(NodeKind.METHOD)) {
        readMethod(new FunctionView(member), outline, declaration);
      } else if (member.is(NodeKind.PROPERTIES) || member.is(NodeKind.CLASS_CONST)) {
        readDefinitions(member, outline, constants);
      }
    }
  }

  private void readMethod(FunctionView method, ClassOutline outline, Node owner) {
    Routine routine = routine(method.node(), owner);
    outline.methods().put(Bytes.lower(method.name()), routine);
    List<ParameterView> parameters =
        method.name().equalsIgnoreCase("__construct") ? method.parameters() : List.of();
    for (int i = 0; i < parameters.size(); i++) {
      Routine.Slot slot = routine.slots().get(i);
      if (parameters.get(i).promoted()) {
        outline.properties().put(slot.name(), slot.hint());
        initialise(routine, outline, slot.name(), new Term.Argument(i), slot.line());
      }
    }
  }

  private void readDefinitions(Node group, ClassOutline outline, Body constants) {
    String documented = Docblock.text(Declarations.docComment(group), "@var", "");
    Hint hint = hint(group.find(NodeKind.TYPE), documented, group, group.parent().parent());
    String mapped = mappedType(group);
    for (Node definition : group.children(NodeKind.DEFINITION)) {
      String written = definition.child(0).text();
      String name = group.is(NodeKind.CLASS_CONST) ? "::" + written : written.substring(1);
      outline.properties().put(name, hint);
      if (Declarations.hasModifier(group, TokenKind.PRIVATE)
          || Declarations.hasModifier(group, TokenKind.PROTECTED)) {
        outline.hidden().add(name);
      }
      if (mapped != null) {
        outline.mappings().put(name, mapped);
      }
      if (definition.childCount() > 1) {
        Term value = constants.terms.of(definition.child(1));
        initialise(constants.routine, outline, name, value, line(definition));
      }
    }
  }

  private static @Nullable String mappedType(Node group) {
    StringBuilder said = new StringBuilder(Declarations.docComment(group));
    group.children(NodeKind.ATTRIBUTE_GROUP).forEach(attribute -> said.append(attribute.text()));
    Matcher column = said.indexOf("Column") < 0 ? null : MAPPED_COLUMN.matcher(said);
    return column != null && column.find() ? Bytes.lower(column.group(1)) : null;
  }

  private void initialise(Routine in, ClassOutline owner, String name, Term value, int line) {
    Term target = new Term.Property(new Term.Instance(owner.name(), true), "", name, line);
    FileSummary.add(summary.writes(), name, new Write(in, target, value, line, true));
  }

  /** An anonymous class gets a name that no other can have. */
  String nameOf(Node declaration) {
    Node name = declaration.find(NodeKind.IDENTIFIER);
    return name == null
        ? "class@" + declaration.start()
        : Bytes.lower(file.names().regionOf(declaration).qualify(name.text()));
  }

  /** The class that a name in the code or in a docblock stands for. */
  String className(String written, Node at, @Nullable Node owner) {
    String lower = Bytes.lower(written);
    Node parents = owner == null ? null : owner.find(NodeKind.EXTENDS);
    if (lower.equals("parent") && parents != null) {
      return Bytes.lower(file.names().className(parents.child(0)));
    }
    return owner != null && (lower.equals("self") || lower.equals("static"))
        ? nameOf(owner)
        : Bytes.lower(file.names().candidates(Names.Kind.CLASS, written, at).get(0));
  }

  /** Takes a TYPE, and the text of a docblock's type. */
  Hint hint(@Nullable Node type, String documented, Node at, @Nullable Node owner) {
    if (type == null && documented.isEmpty()) {
      return Hint.NONE;
    }
    int types = type == null ? Types.ANY : type.firstKind() == TokenKind.QUESTION ? Types.NULL : 0;
    String name = Docblock.className(documented);
    for (Node member : type == null ? List.<Node>of() : type.children()) {
      String text = (member.is(NodeKind.INTERSECTION) ? member.child(0) : member).compactText();
      types |= DeclaredType.typesOf(text);
      name = DeclaredType.isKeyword(text) ? name : text;
    }
    int claimed = Docblock.type(documented).types();
    if (name.isEmpty() || name.equals("$this") || name.equals("static")) {
      return new Hint(types, claimed, name.isEmpty() ? null : "static");
    }
    return new Hint(
        types,
        claimed,
        name.endsWith("[]")
            ? className(name.substring(0, name.length() - 2), at, owner) + "[]"
            : className(name, at, owner));
  }
}
