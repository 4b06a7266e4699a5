package castfix.recipes.trace;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.Context;
import castfix.recipes.Probe;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.helper.Header;
import java.io.ByteArrayOutputStream;
import java.util.BitSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Writes and removes the tracing code. It only ever inserts text, and within a line, so that line
 * numbers stay and removing the text restores the file.
 */
public final class Instrumentation {
  /** What every inserted piece holds. */
  public static final String MARK = "castfix-trace";

  private static final String LOADER = "/* " + MARK + " */";
  private static final String OWN_BLOCK = "/* " + MARK + " block */";

  private Instrumentation() {}

  /**
   * Passes the probed value through the tracing class.
   *
   * @param site the line, the fingerprint and the path, with colons between
   */
  public static Remedy fix(@Nullable Probe probe, String className, String site, Context context) {
    if (probe == null) {
      return new Remedy.None("castfix cannot see which value it converts");
    }
    Node node = probe.wrapped();
    if (context.isConstantExpression(node)) {
      return Remedy.noCallAllowed();
    }
    if (node.lastKind() == TokenKind.HEREDOC_END && context.settings().supportsBelow(7, 3)) {
      return new Remedy.None("before PHP 7.3, nothing can follow a heredoc on its last line");
    }
    String more =
        (probe.argument().isEmpty() ? "" : ", " + probe.argument())
            + ", "
            + PhpLiterals.string(MARK + ":" + site)
            + ")";
    List<Edit> edits =
        List.of(
            Edit.opening(node.start(), "\\" + className + "::" + probe.method() + "(", node.end()),
            Edit.closing(node.end(), more, node.start(), true));
    return new Remedy.Fix(edits, Set.of(probe.method()), Strategy.TRACE, "");
  }

  /**
   * Loads the class before the file's first statement. The path is absolute, or from the file's
   * folder.
   */
  public static Edit loader(String path, Context context) {
    Header header = new Header(context.file(), context.style(), 0);
    Tokens tokens = context.file().root().tokens();
    String statement =
        path.startsWith("/")
            ? "require_once " + PhpLiterals.string(path) + ";"
            : header.requirement(path);
    int anchor = header.anchor(header.firstRegion());
    if (anchor < 0) {
      do {
        anchor++;
      } while (tokens.kind(anchor) == TokenKind.INLINE_HTML);
    }
    return switch (tokens.kind(anchor)) {
      case ECHO_TAG ->
          Edit.header(tokens.start(anchor), "<?php " + OWN_BLOCK + " " + statement + " ?>");
      case CLOSE_TAG -> Edit.header(tokens.start(anchor), " " + LOADER + "; " + statement);
      case OPEN_TAG ->
          Edit.header(
              tokens.start(anchor) + tokens.text(anchor).strip().length(),
              " " + LOADER + " " + statement);
      default -> Edit.header(tokens.end(anchor), " " + LOADER + " " + statement);
    };
  }

  /** The source as it was before it was instrumented. It is the same array if it never was. */
  public static byte[] removed(byte[] source, Parser parser) throws SyntaxError {
    if (!Bytes.contains(source, MARK)) {
      return source;
    }
    Node root = parser.parse(source);
    BitSet inserted = new BitSet();
    markLoaders(root.tokens(), inserted);
    root.walk(
        node -> {
          Node arguments = node.is(NodeKind.STATIC_CALL) ? node.lastChild() : null;
          if (arguments != null
              && arguments.childCount() > 1
              && arguments.lastChild().is(NodeKind.STRING)
              && arguments.lastChild().text().startsWith(MARK + ":", 1)) {
            inserted.set(node.start(), arguments.child(0).start());
            inserted.set(arguments.child(0).end(), node.end());
          }
          return true;
        });
    ByteArrayOutputStream kept = new ByteArrayOutputStream(source.length);
    for (int at = inserted.nextClearBit(0);
        at < source.length;
        at = inserted.nextClearBit(at + 1)) {
      kept.write(source[at]);
    }
    return inserted.isEmpty() ? source : kept.toByteArray();
  }

  private static void markLoaders(Tokens tokens, BitSet inserted) {
    for (int i = 1; i < tokens.count(); i++) {
      String comment = tokens.kind(i) == TokenKind.COMMENT ? tokens.text(i) : "";
      int end = comment.equals(LOADER) || comment.equals(OWN_BLOCK) ? statementEnd(tokens, i) : -1;
      if (end >= 0 && comment.equals(LOADER)) {
        inserted.set(
            tokens.start(i) - (tokens.source()[tokens.start(i) - 1] == ' ' ? 1 : 0),
            tokens.end(end));
      } else if (end >= 0
          && tokens.kind(i - 1) == TokenKind.OPEN_TAG
          && tokens.kind(tokens.significantFrom(end + 1)) == TokenKind.CLOSE_TAG) {
        inserted.set(tokens.start(i - 1), tokens.end(tokens.significantFrom(end + 1)));
      }
    }
  }

  /**
   * The semicolon of the {@code require_once} after the comment, or -1 if there is no such
   * statement.
   */
  private static int statementEnd(Tokens tokens, int comment) {
    int token = tokens.significantFrom(comment);
    token = tokens.kind(token) == TokenKind.SEMICOLON ? tokens.significantFrom(token + 1) : token;
    if (tokens.kind(token) != TokenKind.REQUIRE_ONCE) {
      return -1;
    }
    do {
      token = tokens.significantFrom(token + 1);
    } while (tokens.kind(token) == TokenKind.MAGIC_CONSTANT
        || tokens.kind(token) == TokenKind.DOT
        || tokens.kind(token) == TokenKind.STRING);
    return tokens.kind(token) == TokenKind.SEMICOLON ? token : -1;
  }
}
