package castfix.lexer;

/** The kinds of token. Those that the parser sees have the names of the grammar's terminals. */
public enum TokenKind {
  // Trivia.
  WHITESPACE("whitespace"),
  COMMENT("a comment"),
  DOC_COMMENT("a comment"),
  OPEN_TAG("<?php"),
  /** Whatever follows {@code __halt_compiler();}. */
  HALT_DATA("data"),

  // Text that is not PHP.
  BAD_CHARACTER("a character that PHP does not allow here"),
  UNTERMINATED_COMMENT("a comment that is never closed"),
  UNTERMINATED_STRING("a string that is never closed"),

  /** The last token of every file. It is empty. */
  EOF("the end of the file"),
  INLINE_HTML("HTML"),
  ECHO_TAG("<?="),
  CLOSE_TAG("?>"),
  /** A Blade directive that calls the framework, and changes no variable. */
  DIRECTIVE("a directive"),
  /** One that may change any variable, and that control may reach from anywhere. */
  OPEN_DIRECTIVE("a directive"),

  VARIABLE("a variable"),
  IDENTIFIER("a name"),
  QUALIFIED_NAME("a name"),
  FULLY_QUALIFIED_NAME("a name"),
  RELATIVE_NAME("a name"),
  MAGIC_CONSTANT("a constant"),
  INTEGER("a number"),
  FLOAT("a number"),

  /** A quoted string with nothing interpolated. */
  STRING("a string"),
  DOUBLE_QUOTE("\""),
  BACKTICK("`"),
  HEREDOC_START("a heredoc"),
  HEREDOC_END("the heredoc's closing label"),
  STRING_TEXT("string text"),
  /** The brace of <code>{$</code> in a string. */
  INTERPOLATION_START("{$"),
  DOLLAR_BRACE("${"),
  /** The name in <code>"${name}"</code>. */
  VARIABLE_NAME("a name"),
  /** The number in {@code "$list[0]"}. */
  OFFSET_NUMBER("a number"),

  INT_CAST("(int)"),
  FLOAT_CAST("(float)"),
  STRING_CAST("(string)"),
  BOOL_CAST("(bool)"),
  ARRAY_CAST("(array)"),
  OBJECT_CAST("(object)"),
  UNSET_CAST("(unset)"),
  VOID_CAST("(void)"),
  /** The proposed {@code (?int)} and {@code (!int)}, of any type. */
  NULLABLE_CAST("(?type)"),

  // Keywords.
  ABSTRACT("abstract"),
  ARRAY("array"),
  AS("as"),
  BREAK("break"),
  CALLABLE("callable"),
  CASE("case"),
  CATCH("catch"),
  CLASS("class"),
  CLONE("clone"),
  CONST("const"),
  CONTINUE("continue"),
  DECLARE("declare"),
  DEFAULT("default"),
  DO("do"),
  ECHO("echo"),
  ELSE("else"),
  ELSEIF("elseif"),
  EMPTY("empty"),
  ENDDECLARE("enddeclare"),
  ENDFOR("endfor"),
  ENDFOREACH("endforeach"),
  ENDIF("endif"),
  ENDSWITCH("endswitch"),
  ENDWHILE("endwhile"),
  ENUM("enum"),
  EVAL("eval"),
  EXIT("exit"),
  EXTENDS("extends"),
  FINAL("final"),
  FINALLY("finally"),
  FN("fn"),
  FOR("for"),
  FOREACH("foreach"),
  FUNCTION("function"),
  GLOBAL("global"),
  GOTO("goto"),
  IF("if"),
  IMPLEMENTS("implements"),
  INCLUDE("include"),
  INCLUDE_ONCE("include_once"),
  INSTANCEOF("instanceof"),
  INSTEADOF("insteadof"),
  INTERFACE("interface"),
  ISSET("isset"),
  LIST("list"),
  MATCH("match"),
  NAMESPACE("namespace"),
  NEW("new"),
  PRINT("print"),
  PRIVATE("private"),
  PROTECTED("protected"),
  PUBLIC("public"),
  READONLY("readonly"),
  REQUIRE("require"),
  REQUIRE_ONCE("require_once"),
  RETURN("return"),
  STATIC("static"),
  SWITCH("switch"),
  THROW("throw"),
  TRAIT("trait"),
  TRY("try"),
  UNSET("unset"),
  USE("use"),
  VAR("var"),
  WHILE("while"),
  YIELD("yield"),
  AND("and"),
  OR("or"),
  XOR("xor"),
  HALT_COMPILER("__halt_compiler"),
  YIELD_FROM("yield from"),
  /** {@code public(set)}, {@code protected(set)} or {@code private(set)}. */
  SET_VISIBILITY("private(set)"),

  // Punctuation and operators.
  SEMICOLON(";"),
  COMMA(","),
  LPAREN("("),
  RPAREN(")"),
  LBRACKET("["),
  RBRACKET("]"),
  LBRACE("{"),
  RBRACE("}"),
  COLON(":"),
  QUESTION("?"),
  DOUBLE_ARROW("=>"),
  ARROW("->"),
  NULLSAFE_ARROW("?->"),
  DOUBLE_COLON("::"),
  BACKSLASH("\\"),
  ELLIPSIS("..."),
  DOLLAR("$"),
  AT("@"),
  ATTRIBUTE_START("#["),
  ASSIGN("="),
  PLUS("+"),
  MINUS("-"),
  STAR("*"),
  SLASH("/"),
  PERCENT("%"),
  POW("**"),
  DOT("."),
  AMPERSAND("&"),
  BAR("|"),
  CARET("^"),
  TILDE("~"),
  NOT("!"),
  SHIFT_LEFT("<<"),
  SHIFT_RIGHT(">>"),
  BOOLEAN_AND("&&"),
  BOOLEAN_OR("||"),
  COALESCE("??"),
  PIPE("|>"),
  EQUAL("=="),
  NOT_EQUAL("!="),
  IDENTICAL("==="),
  NOT_IDENTICAL("!=="),
  LESS("<"),
  LESS_EQUAL("<="),
  GREATER(">"),
  GREATER_EQUAL(">="),
  SPACESHIP("<=>"),
  INCREMENT("++"),
  DECREMENT("--"),
  PLUS_ASSIGN("+="),
  MINUS_ASSIGN("-="),
  STAR_ASSIGN("*="),
  SLASH_ASSIGN("/="),
  PERCENT_ASSIGN("%="),
  POW_ASSIGN("**="),
  DOT_ASSIGN(".="),
  AMPERSAND_ASSIGN("&="),
  BAR_ASSIGN("|="),
  CARET_ASSIGN("^="),
  SHIFT_LEFT_ASSIGN("<<="),
  SHIFT_RIGHT_ASSIGN(">>="),
  COALESCE_ASSIGN("??="),
  /** An ampersand before a variable or {@code ...}, which cannot continue an intersection type. */
  REFERENCE_AMPERSAND("&");

  private final String label;

  TokenKind(String label) {
    this.label = label;
  }

  /** The token's usual spelling, or a description where it has many. */
  public String label() {
    return label;
  }

  /** Whether the grammar ignores tokens of this kind. */
  @SuppressWarnings("EnumOrdinal") // Faster than compareTo, on the hottest path.
  public boolean isTrivia() {
    return ordinal() <= HALT_DATA.ordinal();
  }

  public boolean isName() {
    return this == IDENTIFIER
        || this == QUALIFIED_NAME
        || this == FULLY_QUALIFIED_NAME
        || this == RELATIVE_NAME;
  }

  public boolean isComment() {
    return this == COMMENT || this == DOC_COMMENT;
  }

  public boolean isError() {
    return compareTo(BAD_CHARACTER) >= 0 && compareTo(UNTERMINATED_STRING) <= 0;
  }

  public boolean isKeyword() {
    return compareTo(ABSTRACT) >= 0 && compareTo(HALT_COMPILER) <= 0;
  }
}
