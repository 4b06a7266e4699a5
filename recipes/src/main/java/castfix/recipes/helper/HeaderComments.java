package castfix.recipes.helper;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.recipes.edit.Style;
import java.util.EnumSet;
import java.util.Set;
import java.util.regex.Pattern;

/** Tells the comments that belong at the top of a file from those that describe its first code. */
record HeaderComments(Tokens tokens, Style style) {
  private static final Pattern FILE_DOCBLOCK = Pattern.compile("@package|@file");
  private static final Pattern MUST_STAY =
      Pattern.compile(
          "(?i)licen[cs]e|copyright|warranty|all rights reserved|is part of|free software"
              + "|\\(c\\) *\\d|(?:Plugin|Template|Theme) Name:|phpcs:(?:ignoreFile|disable)");
  private static final Set<TokenKind> DECLARING =
      EnumSet.of(
          TokenKind.CLASS,
          TokenKind.FUNCTION,
          TokenKind.FINAL,
          TokenKind.ABSTRACT,
          TokenKind.TRAIT,
          TokenKind.INTERFACE,
          TokenKind.ENUM,
          TokenKind.READONLY,
          TokenKind.ATTRIBUTE_START);

  /** The last of the file's own comments that follow the token, or the token if there is none. */
  int lastAfter(int token) {
    int anchor = token;
    int code = tokens.significantFrom(token + 1);
    boolean atTop = tokens.kind(token) == TokenKind.OPEN_TAG;
    boolean staying = false;
    for (int i = token + 1; i < code; i++) {
      int lineEnd = tokens.kind(i).isComment() ? lineEndAfter(i) : -1;
      if (lineEnd >= 0) {
        String text = tokens.text(i);
        boolean docblock = tokens.kind(i) == TokenKind.DOC_COMMENT;
        boolean apart = isBlankLineAt(lineEnd);
        boolean describesCode =
            docblock && DECLARING.contains(tokens.kind(code)) && !tokens.hasComment(i + 1, code);
        // A run of line comments is one comment.
        staying = (staying && !text.startsWith("/*")) || MUST_STAY.matcher(text).find();
        boolean header =
            describesCode
                ? text.contains("Plugin Name:") || (atTop && apart && !text.contains("@param"))
                : staying || (atTop && (apart || FILE_DOCBLOCK.matcher(text).find()));
        anchor = header || (atTop && tokens.kind(code) == TokenKind.CLOSE_TAG) ? i : anchor;
        atTop &= !docblock;
        staying &= !apart && !text.startsWith("/*");
      }
    }
    return anchor;
  }

  /** The offset of the line end that follows the token, or -1 if code comes first. */
  int lineEndAfter(int token) {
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

  boolean isBlankLineAt(int lineEnd) {
    byte[] source = tokens.source();
    int at = lineEnd + style.newline(lineEnd + 1).length();
    while (at < source.length && Bytes.isBlank(source[at])) {
      at++;
    }
    return at < source.length && Bytes.isNewline(source[at]);
  }
}
