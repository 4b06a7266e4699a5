package castfix.analysis.schema;

import castfix.analysis.index.Builtins;
import castfix.analysis.source.Literals;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.FileSummary;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Term;
import castfix.lexer.Bytes;
import castfix.lexer.Lines;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the tables that a PHP file defines, by SQL in its strings or by Laravel's builder. */
record Migrations(SourceFile file, Builtins builtins, List<ColumnChange> changes) {
  private static final Pattern DEFINES =
      Pattern.compile("(?i)(?:create|alter)\\s+(?:\\w+\\s+)?table\\s");

  void read() {
    List<Node> steps = new ArrayList<>();
    file.root()
        .walk(
            node -> {
              boolean text = isText(node);
              if (text ? DEFINES.matcher(node.text()).find() : isSchemaCall(node)) {
                steps.add(node);
              }
              // What undoes a migration is not part of the schema.
              return !text
                  && !(node.is(NodeKind.METHOD)
                      && new FunctionView(node).name().equalsIgnoreCase("down"));
            });
    Map<Node, Placed<Term>> terms =
        FileSummary.terms(file, builtins, steps.stream().filter(Migrations::isText).toList());
    for (Node step : steps) {
      Placed<Term> text = terms.get(step);
      if (text != null) {
        int first = file.lines().line(step.start());
        int last = file.lines().line(step.end());
        String sql = SqlText.of(text.term());
        Lines lines = new Lines(Bytes.of(sql));
        new Definitions(file.path(), at -> Math.min(last, first + lines.line(at) - 1), changes)
            .read(sql);
      } else if (!isText(step)) {
        build(new CallView(step));
      }
    }
  }

  private static boolean isText(Node node) {
    return node.is(NodeKind.STRING)
        || node.is(NodeKind.INTERPOLATED_STRING)
        || node.is(NodeKind.HEREDOC)
        || (node.is(NodeKind.BINARY) && node.operator() == TokenKind.DOT);
  }

  /** {@code Schema::create()}, also on a connection. */
  private static boolean isSchemaCall(Node node) {
    Node call = node.is(NodeKind.METHOD_CALL) ? node.child(0) : node;
    return call.is(NodeKind.STATIC_CALL)
        && call.child(0).is(NodeKind.NAME)
        && Names.shortName(call.child(0).compactText()).equalsIgnoreCase("Schema");
  }

  private static @Nullable String name(CallView call, int position) {
    String name =
        position < call.arguments().size() ? Literals.string(call.arguments().get(position)) : null;
    return name == null ? null : Bytes.lower(name);
  }

  private void build(CallView schema) {
    String table = name(schema, 0);
    String other = name(schema, 1);
    if (table != null && other != null && "rename".equals(schema.methodName())) {
      changes.add(new ColumnChange(ColumnChange.Kind.MOVED, table, other, table, null));
    } else if (table != null && schema.arguments().size() == 2) {
      schema
          .arguments()
          .get(1)
          .walk(
              node -> {
                if (node.is(NodeKind.METHOD_CALL) && node.child(0).is(NodeKind.VARIABLE)) {
                  column(table, new CallView(node));
                }
                return true;
              });
    }
  }

  private void column(String table, CallView call) {
    String method = Bytes.lower(Objects.requireNonNullElse(call.methodName(), ""));
    String name =
        method.equals("id") && call.arguments().isEmpty()
            ? "id"
            : name(call, method.equals("addcolumn") ? 1 : 0);
    String other = name(call, 1);
    if (name == null
        && !call.arguments().isEmpty()
        && !Vocabulary.BLUEPRINT.kindOf(method).isEmpty()) {
      changes.add(new ColumnChange(ColumnChange.Kind.BLURRED, table, "", "", null));
    } else if (name != null && other != null && method.equals("renamecolumn")) {
      changes.add(new ColumnChange(ColumnChange.Kind.ALTERED, table, other, name, null));
    } else if (name != null && !Vocabulary.BLUEPRINT.kindOf(method).isEmpty()) {
      changes.add(
          ColumnChange.of(
              ColumnChange.Kind.ALTERED,
              table,
              name,
              Vocabulary.BLUEPRINT.typesOf(method),
              file.path(),
              file.lines().line(call.node().start())));
    }
  }
}
