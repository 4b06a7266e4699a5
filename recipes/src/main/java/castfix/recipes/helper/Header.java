package castfix.recipes.helper;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.analysis.source.StartGuards;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.PhpLiterals;
import castfix.recipes.edit.Style;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Puts an import or a {@code require_once} at the top of a file: below its licence, and below its
 * guard against direct requests.
 */
public final class Header {
  private final SourceFile file;
  private final Tokens tokens;
  private final Style style;
  private final HeaderComments comments;
  private final int firstUse;

  /** Takes the offset of the first code that needs the header. No guard from there on is passed. */
  public Header(SourceFile file, Style style, int firstUse) {
    this.file = file;
    this.tokens = file.root().tokens();
    this.style = style;
    this.comments = new HeaderComments(tokens, style);
    this.firstUse = firstUse;
  }

  /** The namespace whose code runs first. */
  public Names.Region firstRegion() {
    List<Names.Region> regions = file.names().regions();
    return regions.get(Math.min(1, regions.size() - 1));
  }

  public String requirement(String path) {
    return "require_once __DIR__" + style.dot() + PhpLiterals.string("/" + path) + ";";
  }

  /** The line that loads the path, unless the file has it. */
  public List<Edit> loading(String path) {
    return requires(path) ? List.of() : insert(firstRegion(), null, requirement(path));
  }

  /** Whether the file already loads the path before anything else runs. */
  boolean requires(String path) {
    String wanted = "__DIR__." + PhpLiterals.string("/" + path);
    for (Node statement : firstRegion().statements()) {
      boolean loads =
          statement.firstKind() == TokenKind.REQUIRE_ONCE
              && statement.child(0).is(NodeKind.INCLUDE);
      if (loads
          && statement
              .child(0)
              .child(0)
              .unparenthesized()
              .compactText()
              .replace('"', '\'')
              .equals(wanted)) {
        return true;
      }
      if (statement.end() > firstUse
          || statement.is(NodeKind.CLASS)
          || statement.is(NodeKind.FUNCTION)
          || statement.firstKind() == TokenKind.ECHO_TAG) {
        return false;
      }
    }
    return false;
  }

  List<Edit> insert(Names.Region region, @Nullable String imported, @Nullable String loader) {
    List<Edit> edits = new ArrayList<>();
    List<String> paragraphs = new ArrayList<>();
    if (imported != null) {
      List<Node> imports = leading(region).stream().filter(this::importsClass).toList();
      if (imports.isEmpty()) {
        paragraphs.add("use " + imported + ";");
      } else {
        edits.add(among(imports, imported));
      }
    }
    if (loader != null) {
      paragraphs.add(loader);
    }
    if (!paragraphs.isEmpty()) {
      edits.add(atStart(region, paragraphs));
    }
    return edits;
  }

  /** The statements at the region's start that run no code, or only guard the rest. */
  private List<Node> leading(Names.Region region) {
    List<Node> leading =
        region.statements().stream()
            .takeWhile(
                statement ->
                    statement.is(NodeKind.USE)
                        || statement.is(NodeKind.EMPTY_STATEMENT)
                        || (statement.end() <= firstUse && StartGuards.isGuard(file, statement))
                        || (statement.is(NodeKind.DECLARE)
                            && statement.lastChild().is(NodeKind.EMPTY_STATEMENT))
                        || (statement.start() == 0
                            && statement.is(NodeKind.INLINE_HTML)
                            && statement.text().matches("#![^\r\n]*\r?\n?|\u00ef\u00bb\u00bf")))
            .toList();
    int end = leading.size();
    while (end > 0 && leading.get(end - 1).is(NodeKind.EMPTY_STATEMENT)) {
      end--;
    }
    return leading.subList(0, end);
  }

  private boolean importsClass(Node statement) {
    return statement.is(NodeKind.USE)
        && statement.lastKind() == TokenKind.SEMICOLON
        && !statement.hasToken(TokenKind.FUNCTION)
        && !statement.hasToken(TokenKind.CONST);
  }

  /** Keeps sorted imports sorted. */
  private Edit among(List<Node> imports, String name) {
    Node before = null;
    for (Node statement : imports) {
      if (sortKey(statement.child(0).text()).compareTo(sortKey(name)) < 0) {
        before = statement;
      }
    }
    Node neighbour = before == null ? imports.get(0) : before;
    String margin = style.indentOf(neighbour.start());
    String separator = margin == null ? " " : style.newline(neighbour.start()) + margin;
    if (before == null) {
      return Edit.header(neighbour.start(), "use " + name + ";" + separator);
    }
    int lineEnd = comments.lineEndAfter(before.endToken() - 1);
    return Edit.header(
        lineEnd < 0 || margin == null ? before.end() : lineEnd, separator + "use " + name + ";");
  }

  private static String sortKey(String name) {
    return Bytes.lower(name).replace('\\', ' ').strip();
  }

  /** The token after which the region's first statement may stand, or -1 if PHP has not begun. */
  public int anchor(Names.Region region) {
    List<Node> leading = leading(region);
    Node last = leading.isEmpty() ? null : leading.get(leading.size() - 1);
    if (last != null && !last.is(NodeKind.INLINE_HTML)) {
      return last.endToken() - 1;
    }
    Node namespace = region.declaration();
    if (namespace != null) {
      Node block = namespace.find(NodeKind.BLOCK);
      return block == null ? namespace.endToken() - 1 : block.firstToken();
    }
    int first = last == null ? 0 : last.endToken();
    return tokens.kind(first) == TokenKind.OPEN_TAG ? first : -1;
  }

  private Edit atStart(Names.Region region, List<String> paragraphs) {
    int anchor = anchor(region);
    if (anchor >= 0 && tokens.kind(anchor) == TokenKind.CLOSE_TAG) {
      return Edit.header(tokens.start(anchor), "; " + String.join(" ", paragraphs) + " ");
    }
    boolean openTag = anchor >= 0 && tokens.kind(anchor) == TokenKind.OPEN_TAG;
    int code = tokens.significantFrom(anchor + 1);
    if (openTag
        && tokens.kind(code) == TokenKind.CLOSE_TAG
        && tokens.hasComment(anchor, code)
        && comments.lastAfter(anchor) == anchor) {
      return ownBlock(tokens.end(code), paragraphs);
    }
    anchor = anchor < 0 ? anchor : comments.lastAfter(anchor);
    int lineEnd = anchor < 0 ? -1 : comments.lineEndAfter(anchor);
    if (lineEnd < 0) {
      return anchor < 0 || (openTag && tokens.kind(anchor) == TokenKind.OPEN_TAG)
          ? ownBlock(start(), paragraphs)
          : Edit.header(tokens.end(anchor), " " + String.join(" ", paragraphs));
    }
    String newline = style.newline(lineEnd + 1);
    int next = tokens.significantFrom(anchor + 1);
    String margin =
        Objects.requireNonNullElse(
            tokens.kind(next) == TokenKind.CLOSE_TAG ? null : style.indentOf(tokens.start(next)),
            "");
    boolean opens =
        tokens.kind(anchor) == TokenKind.LBRACE
            || (tokens.kind(anchor) == TokenKind.OPEN_TAG && !comments.isBlankLineAt(lineEnd));
    String text =
        (opens ? "" : newline)
            + newline
            + margin
            + String.join(newline + newline + margin, paragraphs);
    return Edit.header(
        lineEnd,
        comments.isBlankLineAt(lineEnd) || tokens.kind(next) == TokenKind.CLOSE_TAG
            ? text
            : text + newline);
  }

  /** The offset after a byte-order mark or a shebang line. */
  private int start() {
    byte[] source = tokens.source();
    return source.length > 1 && source[0] == '#' && source[1] == '!'
        ? tokens.text(0).indexOf('\n') + 1
        : Bytes.bomLength(source);
  }

  /** A block of PHP that prints nothing: the close tag swallows the line end after it. */
  private Edit ownBlock(int offset, List<String> paragraphs) {
    String newline = style.newline(offset);
    return Edit.header(
        offset,
        "<?php" + newline + String.join(newline + newline, paragraphs) + newline + "?>" + newline);
  }
}
