package castfix.project.loading;

import castfix.analysis.index.ConstantInfo;
import castfix.analysis.index.Location;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Mentions;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * Works out what an include's expression may be. A result is a byte string in which {@link #ANY}
 * stands for text that is not known, and {@link #TOP} for the project's top folder.
 */
final class IncludePaths {
  static final String ANY = "\0";
  static final String TOP = "\1";

  private static final List<String> UNKNOWN = List.of(ANY);
  private static final int MOST_CHOICES = 16;
  private static final int MOST_STEPS = 400;

  private final ProjectIndex index;
  private final Path top;
  private int steps;

  /** One instance works out one expression. */
  IncludePaths(ProjectIndex index, Path top) {
    this.index = index;
    this.top = top;
  }

  static String nameOf(Path top, Path path) {
    return TOP + (path.equals(top) ? "" : "/" + PathNames.relative(top, path));
  }

  List<String> of(SourceFile file, Node expression) {
    List<String> choices =
        ++steps > MOST_STEPS ? UNKNOWN : evaluate(file, expression.unparenthesized());
    return choices.size() > MOST_CHOICES ? UNKNOWN : choices.stream().distinct().toList();
  }

  private List<String> evaluate(SourceFile file, Node node) {
    String literal = Literals.string(node);
    if (literal != null) {
      return List.of(literal.replace('\\', '/'));
    }
    return switch (node.kind()) {
      case STRING_TEXT -> List.of(Literals.part(node).replace('\\', '/'));
      case INTERPOLATED_STRING -> joined(file, node.children());
      case BINARY -> node.operator() == TokenKind.DOT ? joined(file, node.children()) : UNKNOWN;
      case TERNARY -> either(file, node.children().subList(1, 3));
      case ASSIGN -> of(file, node.child(1));
      case MAGIC_CONSTANT ->
          switch (Bytes.lower(node.text())) {
            case "__file__" -> List.of(nameOf(top, file.path()));
            case "__dir__" -> List.of(nameOf(top, PathNames.parent(file.path())));
            default -> UNKNOWN;
          };
      case CONSTANT -> constant(file, node.child(0));
      case VARIABLE -> variable(file, node);
      case CALL -> call(file, new CallView(node));
      default -> UNKNOWN;
    };
  }

  private List<String> joined(SourceFile file, List<Node> parts) {
    List<String> texts = List.of("");
    for (Node part : parts) {
      List<String> ends = of(file, part);
      List<String> tails = texts.size() * ends.size() > MOST_CHOICES ? UNKNOWN : ends;
      texts = texts.stream().flatMap(text -> tails.stream().map(text::concat)).toList();
    }
    return texts;
  }

  private List<String> either(SourceFile file, List<Node> nodes) {
    return nodes.stream().flatMap(node -> of(file, node).stream()).toList();
  }

  private List<String> constant(SourceFile file, Node name) {
    if (Names.unrooted(name.text()).equals("DIRECTORY_SEPARATOR")) {
      return List.of("/");
    }
    List<String> values = new ArrayList<>();
    for (ConstantInfo constant : index.constants(file, name)) {
      Location at = constant.value();
      SourceFile in =
          at == null ? null : at.path().equals(file.path()) ? file : index.tree(at.path());
      Node value = at == null || in == null ? null : at.find(in);
      values.addAll(in == null || value == null ? UNKNOWN : of(in, value));
    }
    // A definition that cannot be worked out is most often the same path, found another way.
    return values.stream().anyMatch(value -> !value.contains(ANY))
        ? values.stream().filter(value -> !value.contains(ANY)).toList()
        : values.isEmpty() ? UNKNOWN : values;
  }

  /** A variable that its function only assigns to, or loops over a list with. */
  private List<String> variable(SourceFile file, Node variable) {
    List<String> values = new ArrayList<>();
    for (Node mention : Mentions.of(file, file.scopes().of(variable), variable.text())) {
      Node parent = mention.parent();
      if (parent.is(NodeKind.ASSIGN) && parent.child(0) == mention) {
        values.addAll(parent.end() <= variable.start() ? of(file, parent.child(1)) : List.of());
      } else if (parent.is(NodeKind.FOREACH) && parent.child(1) == mention) {
        values.addAll(items(file, parent.child(0).unparenthesized()));
      } else if (values.isEmpty() || writes(parent, mention)) {
        return UNKNOWN;
      }
    }
    return values.isEmpty() ? UNKNOWN : values;
  }

  private static boolean writes(Node parent, Node mention) {
    return switch (parent.kind()) {
      case COMPOUND_ASSIGN, REFERENCE_ASSIGN -> parent.child(0) == mention;
      case GLOBAL, REFERENCE -> true;
      case KEY_VALUE -> parent.parent().is(NodeKind.FOREACH);
      default -> false;
    };
  }

  private List<String> items(SourceFile file, Node list) {
    List<Node> assignments = Mentions.assignments(Mentions.first(file, list, Integer.MAX_VALUE));
    Node value = assignments.size() == 1 ? assignments.get(0).child(1) : list;
    if (CallView.namesFunction(value, "glob") && !new CallView(value).arguments().isEmpty()) {
      return changed(
          of(file, new CallView(value).arguments().get(0)), text -> text.replace("*", ANY));
    }
    return value.is(NodeKind.ARRAY) ? either(file, value.children()) : UNKNOWN;
  }

  private List<String> call(SourceFile file, CallView call) {
    List<Node> arguments = call.arguments();
    if (!CallView.isNamed(call.node()) || arguments.isEmpty()) {
      return UNKNOWN;
    }
    Node first = arguments.get(0);
    Node last = arguments.get(arguments.size() - 1);
    return switch (Bytes.lower(Names.unrooted(call.target().text()))) {
      case "dirname" ->
          first == last || last.text().matches("[1-9]")
              ? changed(
                  of(file, first),
                  text -> above(text, first == last ? 1 : Integer.parseInt(last.text())))
              : UNKNOWN;
      case "plugin_dir_path" -> changed(of(file, first), text -> above(text, 1) + "/");
      case "realpath" -> changed(of(file, first), IncludePaths::normalized);
      case "trailingslashit" -> changed(of(file, first), text -> text + "/");
      case "untrailingslashit" -> of(file, first);
      case "rtrim" -> last.text().contains("/") ? of(file, first) : UNKNOWN;
      case "str_replace" -> "\\".equals(Literals.string(first)) ? of(file, last) : UNKNOWN;
      default -> UNKNOWN;
    };
  }

  private static List<String> changed(List<String> texts, UnaryOperator<String> change) {
    return texts.stream().map(change).toList();
  }

  private static String above(String path, int levels) {
    return normalized(path + "/..".repeat(levels));
  }

  /** The path without empty parts, dots and a final slash. Above what is not known, nothing is. */
  static String normalized(String path) {
    Deque<String> parts = new ArrayDeque<>();
    for (String part : path.split("/", -1)) {
      String last = parts.peekLast();
      if (part.equals("..") && last != null && last.contains(ANY)) {
        parts.clear();
        parts.add(ANY);
      } else if (part.equals("..") && last != null && !last.equals(TOP) && !last.equals("..")) {
        parts.removeLast();
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return (path.startsWith("/") ? "/" : "") + String.join("/", parts);
  }
}
