package castfix.recipes.edit;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Makes the edits that replace one expression by another. An operand's bytes stay where they are,
 * so that fixes inside it apply in the same run, and comments around it survive.
 */
public final class Rewrites {
  private final Tokens tokens;
  private final boolean flexibleHeredocs;
  private @Nullable Style style;

  public Rewrites(Tokens tokens, boolean flexibleHeredocs) {
    this.tokens = tokens;
    this.flexibleHeredocs = flexibleHeredocs;
  }

  public Style style() {
    if (style == null) {
      style = new Style(tokens);
    }
    return style;
  }

  /** Replaces a cast, a call or the operand itself by a call with the operand as first argument. */
  public List<Edit> toCall(Node site, Node operand, String callee, String... moreArguments) {
    String more = moreArguments.length == 0 ? "" : ", " + String.join(", ", moreArguments);
    boolean soleArgument =
        site.is(NodeKind.CALL)
            && site != operand
            && site.child(1).childCount() == 1
            && site.child(1).child(0) == operand;
    boolean ownParentheses =
        site != operand && site.is(NodeKind.CAST) && operand.is(NodeKind.PARENTHESIZED);
    if (!soleArgument && !ownParentheses) {
      String padding = style().padding();
      return reshape(
          site,
          operand,
          new Form(
              callee + "(" + padding, more + padding + ")", Precedence.ANY, Precedence.PRIMARY));
    }
    Node parentheses = soleArgument ? site.child(1) : operand;
    List<Edit> edits = new ArrayList<>(soleArgument ? List.of() : withoutOuterParentheses(site));
    edits.add(
        Edit.replace(
            site.start(),
            parentheses.start(),
            callee + comments(site.firstToken(), parentheses.firstToken())));
    if (!more.isEmpty()) {
      edits.add(Edit.closing(parentheses.child(0).end(), more, site.start(), false));
    }
    return edits;
  }

  /** Replaces the site by the form around the operand, which is the site or lies inside it. */
  public List<Edit> reshape(Node site, Node operand, Form form) {
    Node kept = operand;
    while (site != operand
        && kept.is(NodeKind.PARENTHESIZED)
        && !Precedence.of(kept.child(0)).isBelow(form.slot())) {
      kept = kept.child(0);
    }
    String prefix = form.prefix();
    String suffix = form.suffix();
    if (Precedence.of(kept).isBelow(form.slot())) {
      prefix += "(" + style().padding();
      suffix = style().padding() + ")" + suffix;
    }
    if (prefix.stripTrailing().endsWith("(")
        && suffix.stripLeading().startsWith(")")
        && looksLikeCast(kept)) {
      suffix = " ?? null" + suffix;
    }
    if (!form.result().fits(site)) {
      prefix = "(" + style().padding() + prefix;
      suffix += style().padding() + ")";
    }
    List<Edit> edits =
        new ArrayList<>(
            form.result() == Precedence.PRIMARY && site.is(NodeKind.CAST)
                ? withoutOuterParentheses(site)
                : List.of());
    if (site.start() < kept.start()) {
      edits.add(
          Edit.replace(
              site.start(), kept.start(), prefix + comments(site.firstToken(), kept.firstToken())));
    } else if (!prefix.isEmpty()) {
      edits.add(Edit.opening(site.start(), prefix, site.end()));
    }
    String trailing = comments(kept.endToken(), site.endToken());
    suffix = afterHeredoc(kept, (trailing.isEmpty() ? "" : " " + trailing) + suffix);
    if (kept.end() < site.end()) {
      edits.add(Edit.replace(kept.end(), site.end(), suffix));
    } else if (!suffix.isEmpty()) {
      edits.add(Edit.closing(site.end(), suffix, site.start(), site == kept));
    }
    return edits;
  }

  /** A constant such as OBJECT, alone in parentheses, would be read as a cast. */
  private static boolean looksLikeCast(Node operand) {
    return operand.is(NodeKind.CONSTANT)
        && new Parser(false).scan(Bytes.of("<?php (" + operand.text() + ")")).kind(1)
            != TokenKind.LPAREN;
  }

  /** Replaces the whole site by other code, and keeps its comments in front. */
  public List<Edit> replace(Node site, String code, Precedence precedence) {
    String text = comments(site.firstToken(), site.endToken()) + code;
    boolean dereferenced = !Precedence.POWER.fits(site) && !site.parent().is(NodeKind.BINARY);
    return List.of(
        Edit.replace(
            site, precedence.fits(site) && !dereferenced ? text : style().parenthesized(text)));
  }

  public List<Edit> toLiteral(Node site, String literal) {
    return replace(site, literal, literal.startsWith("-") ? Precedence.PREFIX : Precedence.PRIMARY);
  }

  /** A cast often needs parentheses that a call does not. Those after a keyword are left alone. */
  private List<Edit> withoutOuterParentheses(Node site) {
    Node outer = site.parent();
    if (!outer.is(NodeKind.PARENTHESIZED)
        || !isPlain(outer.firstToken(), site.firstToken())
        || !isPlain(site.endToken(), outer.endToken())) {
      return List.of();
    }
    boolean operand =
        switch (outer.parent().kind()) {
          case BINARY, TERNARY, SHORT_TERNARY, UNARY -> true;
          case PROPERTY, METHOD_CALL ->
              outer.parent().child(0) == outer && !outer.parent().parent().is(NodeKind.ARGUMENTS);
          default -> false;
        };
    boolean glued = tokens.kind(outer.firstToken() - 1).isKeyword();
    return operand && !glued
        ? List.of(
            Edit.replace(outer.start(), site.start(), ""),
            Edit.replace(site.end(), outer.end(), ""))
        : List.of();
  }

  private boolean isPlain(int from, int to) {
    return !tokens.hasComment(from, to)
        && Bytes.string(tokens.source(), tokens.start(from), tokens.start(to))
            .chars()
            .noneMatch(Bytes::isNewline);
  }

  /** The comments among the tokens, each with the whitespace that follows it. */
  private String comments(int from, int to) {
    StringBuilder kept = new StringBuilder();
    for (int i = from; i < to; i++) {
      if (tokens.kind(i).isComment()) {
        kept.append(tokens.text(i))
            .append(tokens.kind(i + 1) == TokenKind.WHITESPACE ? tokens.text(i + 1) : "");
      }
    }
    return kept.toString();
  }

  /** Before PHP 7.3, only a semicolon could follow a heredoc's closing label on its line. */
  private String afterHeredoc(Node operand, String suffix) {
    boolean needsLine =
        !flexibleHeredocs && !suffix.isEmpty() && operand.lastKind() == TokenKind.HEREDOC_END;
    return needsLine ? style().newline(operand.end()) + suffix.stripLeading() : suffix;
  }
}
