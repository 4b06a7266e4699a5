package castfix.recipes.helper;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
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
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds the first legal place in a file for an import or a {@code require_once}, and puts it there.
 */
public final class Header {
  private static final Pattern FILE_DOCBLOCK =
      Pattern.compile("@package|@file|@license|@copyright|(?:Plugin|Template|Theme) Name:");

  private final SourceFile file;
  private final Tokens tokens;
  private final Style style;

  public Header(SourceFile file, Style style) {
    this.file = file;
    this.tokens = file.root().tokens();
    this.style = style;
  }

  /** The namespace whose code runs first. */
  public Names.Region firstRegion() {
    List<Names.Region> regions = file.names().regions();
    return regions.get(Math.min(1, regions.size() - 1));
  }

  public String requirement(String path) {
    return "require_once __DIR__" + style.dot() + PhpLiterals.string("/" + path) + ";";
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
      if (statement.is(NodeKind.CLASS)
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

  /** The statements at the region's start that run no code. */
  private static List<Node> leading(Names.Region region) {
    return region.statements().stream()
        .takeWhile(
            statement ->
                statement.is(NodeKind.USE)
                    || (statement.is(NodeKind.DECLARE)
                        && statement.lastChild().is(NodeKind.EMPTY_STATEMENT))
                    || (statement.start() == 0
                        && statement.is(NodeKind.INLINE_HTML)
                        && statement.text().matches("#![^\r\n]*\r?\n?|\u00ef\u00bb\u00bf")))
        .toList();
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
    int lineEnd = lineEndAfter(before.endToken() - 1);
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
    anchor = openTag ? lastHeaderComment(anchor) : anchor;
    int lineEnd = anchor < 0 ? -1 : lineEndAfter(anchor);
    if (lineEnd < 0) {
      return anchor < 0 || (openTag && tokens.kind(anchor) == TokenKind.OPEN_TAG)
          ? ownBlock(paragraphs)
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
            || (tokens.kind(anchor) == TokenKind.OPEN_TAG && !isBlankLineAt(lineEnd));
    String text =
        (opens ? "" : newline)
            + newline
            + margin
            + String.join(newline + newline + margin, paragraphs);
    return Edit.header(
        lineEnd,
        isBlankLineAt(lineEnd) || tokens.kind(next) == TokenKind.CLOSE_TAG ? text : text + newline);
  }

  /** A block of PHP that prints nothing: the close tag swallows the line end after it. */
  private Edit ownBlock(List<String> paragraphs) {
    byte[] source = tokens.source();
    int offset = Bytes.bomLength(source);
    if (source.length > 1 && source[0] == '#' && source[1] == '!') {
      offset = tokens.text(0).indexOf('\n') + 1;
    }
    String newline = style.newline(offset);
    return Edit.header(
        offset,
        "<?php" + newline + String.join(newline + newline, paragraphs) + newline + "?>" + newline);
  }

  /**
   * The file's own header stays first. A comment that describes the first statement stays with it.
   */
  private int lastHeaderComment(int openTag) {
    int anchor = openTag;
    int code = tokens.significantFrom(openTag + 1);
    for (int i = openTag + 1; i < code; i++) {
      int lineEnd = tokens.kind(i).isComment() ? lineEndAfter(i) : -1;
      if (lineEnd >= 0) {
        boolean docblock = tokens.kind(i) == TokenKind.DOC_COMMENT;
        boolean describesCode =
            tokens.kind(code).isKeyword()
                && Set.of(
                        TokenKind.CLASS,
                        TokenKind.FUNCTION,
                        TokenKind.FINAL,
                        TokenKind.ABSTRACT,
                        TokenKind.TRAIT,
                        TokenKind.INTERFACE,
                        TokenKind.ENUM,
                        TokenKind.READONLY)
                    .contains(tokens.kind(code))
                && !tokens.hasComment(i + 1, code);
        boolean header =
            tokens.text(i).contains("Plugin Name:")
                || (isBlankLineAt(lineEnd)
                    ? !docblock || !describesCode || !tokens.text(i).contains("@param")
                    : !describesCode
                        && tokens.kind(code) != TokenKind.ATTRIBUTE_START
                        && FILE_DOCBLOCK.matcher(tokens.text(i)).find());
        anchor = header || tokens.kind(code) == TokenKind.CLOSE_TAG ? i : anchor;
        if (docblock) {
          break;
        }
      }
    }
    return anchor;
  }

  /** The offset of the line end that follows the token, or -1 if code comes first. */
  private int lineEndAfter(int token) {
    for (int i = token; tokens.kind(i).isTrivia() || i == token; i++) {
      boolean searched =
          tokens.kind(i) == TokenKind.WHITESPACE || tokens.kind(i) == TokenKind.OPEN_TAG;
      for (int at = tokens.start(i); searched && at < tokens.end(i); at++) {
        if (Bytes.isNewline(tokens.source()[at])) {
          return at;
        }
      }
      if (i > token && tokens.kind(i) == TokenKind.DOC_COMMENT) {
        break;
      }
    }
    return -1;
  }

  private boolean isBlankLineAt(int lineEnd) {
    byte[] source = tokens.source();
    int at = lineEnd + style.newline(lineEnd + 1).length();
    while (at < source.length && Bytes.isBlank(source[at])) {
      at++;
    }
    return at < source.length && Bytes.isNewline(source[at]);
  }
}
