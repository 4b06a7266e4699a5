// PHP's tokens. Each byte of the source is one char here, so any ASCII-compatible encoding passes.
// Where a token's end depends on more than a pattern can say, a rule matches the token's first
// bytes and Boundaries finds the rest. ShortCuts gives the commonest tokens faster, and must agree
// with these rules.

package castfix.lexer;

import static castfix.lexer.TokenKind.*;

%%

%class Scanner
%final
%8bit
%caseless
%type TokenKind
%function next
%buffer 0

// YYINITIAL is HTML. MEMBER follows "->", where keywords are names. OFFSET is inside the brackets
// of "$a[b]". BRACED_NAME follows "${".
%xstate CODE, MEMBER, QUOTED, BACKTICKS, HEREDOC, OFFSET, BRACED_NAME

%{
  private final java.util.ArrayDeque<Integer> outerStates = new java.util.ArrayDeque<>();
  private final java.util.ArrayDeque<HeredocLabel> heredocs = new java.util.ArrayDeque<>();
  private byte[] source;
  private Dialect dialect;
  private Boundaries boundaries;
  private int filledUpTo;

  Scanner(byte[] source, Dialect dialect) {
    this.source = source;
    this.dialect = dialect;
    boundaries = new Boundaries(source, dialect);
    // A NUL after the source ends its last token, which JFlex would otherwise take for the end.
    zzBuffer = new char[source.length + 1];
    zzEndRead = zzBuffer.length;
    zzAtEOF = true;
  }

  /** Whether the next token starts in PHP code, and not in HTML, in a string or after "->". */
  boolean isInCode() {
    return yystate() == CODE;
  }

  /** The kind of the token that starts at the offset, which lies before the end. */
  TokenKind read(int offset) {
    zzMarkedPos = offset;
    if (offset >= filledUpTo - 1) {
      fill(offset);
    }
    try {
      return next();
    } catch (java.io.IOException e) {
      throw new java.io.UncheckedIOException(e);
    }
  }

  /**
   * Copies into the buffer what the rules can look at from the offset: the rest of its line, the
   * whitespace after that, and one more byte. Most of a file is never copied.
   */
  private void fill(int offset) {
    int end = offset;
    while (end < source.length && !Bytes.isNewline(source[end])) {
      end++;
    }
    filledUpTo = Math.min(source.length, boundaries.whitespaceEnd(end) + 1);
    for (int i = offset; i < filledUpTo; i++) {
      zzBuffer[i] = (char) (source[i] & 0xff);
    }
  }

  /** The offset after the last token. */
  int position() {
    return zzMarkedPos;
  }

  private boolean since(int major, int minor) {
    return dialect.version().atLeast(major, minor);
  }

  private TokenKind upTo(int end, TokenKind kind) {
    zzMarkedPos = end;
    return kind;
  }

  private void enter(int state) {
    outerStates.push(yystate());
    yybegin(state);
  }

  private void leave() {
    if (!outerStates.isEmpty()) {
      yybegin(outerStates.pop());
    }
  }

  private TokenKind html() {
    int tagEnd = boundaries.openTagEnd(zzStartRead);
    if (tagEnd < 0) {
      return upTo(boundaries.htmlEnd(zzStartRead), INLINE_HTML);
    }
    yybegin(CODE);
    return upTo(tagEnd, source[tagEnd - 1] == '=' ? ECHO_TAG : OPEN_TAG);
  }

  /** The keyword or name from the token's start up to end. */
  private TokenKind word(int end) {
    TokenKind kind = Keywords.find(source, zzStartRead, end, dialect.version());
    if (kind == ENUM && !boundaries.enumNameFollows(end)) {
      kind = IDENTIFIER;
    } else if (kind == YIELD && boundaries.yieldFromEnd(end) > 0) {
      return upTo(boundaries.yieldFromEnd(end), YIELD_FROM);
    }
    return upTo(end, kind);
  }

  /** Before PHP 8 a name is several tokens, so "new\Foo" starts with a keyword. */
  private TokenKind qualifiedName() {
    int first = boundaries.labelEnd(zzStartRead);
    boolean split =
        !since(8, 0) && Keywords.find(source, zzStartRead, first, dialect.version()).isKeyword();
    return split ? word(first) : QUALIFIED_NAME;
  }

  private TokenKind lineComment() {
    return upTo(boundaries.lineCommentEnd(zzStartRead), COMMENT);
  }

  private TokenKind blockComment(TokenKind kind) {
    int end = boundaries.blockCommentEnd(zzStartRead);
    return upTo(end < 0 ? source.length : end, end < 0 && since(8, 0) ? UNTERMINATED_COMMENT : kind);
  }

  private TokenKind singleQuoted() {
    int end = boundaries.singleQuotedEnd(zzMarkedPos);
    return end < 0 ? upTo(source.length, UNTERMINATED_STRING) : upTo(end, STRING);
  }

  private TokenKind doubleQuoted() {
    int end = boundaries.textEnd(zzMarkedPos, '"');
    if (end == source.length) {
      return upTo(end, UNTERMINATED_STRING);
    }
    if (source[end] == '"') {
      return upTo(end + 1, STRING);
    }
    yybegin(QUOTED);
    return DOUBLE_QUOTE;
  }

  private TokenKind heredocStart() {
    heredocs.push(HeredocLabel.of(source, zzStartRead, zzMarkedPos));
    yybegin(HEREDOC);
    return HEREDOC_START;
  }

  private TokenKind heredocText() {
    int end = boundaries.closingLabelEnd(zzStartRead, heredocs.element());
    if (end < 0) {
      return upTo(boundaries.heredocTextEnd(zzStartRead, heredocs.element()), STRING_TEXT);
    }
    heredocs.pop();
    yybegin(CODE);
    return upTo(end, HEREDOC_END);
  }

  /** Starts what a string interpolates, and goes on in the given state if that is not -1. */
  private TokenKind interpolation(int end, TokenKind kind, int state) {
    if (yystate() == HEREDOC && heredocs.element().nowdoc()) {
      return heredocText();
    }
    if (state >= 0) {
      enter(state);
    }
    return upTo(end, kind);
  }

  private TokenKind interpolatedVariable(int state) {
    return interpolation(boundaries.labelEnd(zzStartRead + 1), VARIABLE, state);
  }
%}

%eofval{
  return EOF;
%eofval}

LabelStart = [a-zA-Z_\x80-\xff]
Label      = {LabelStart} [a-zA-Z0-9_\x80-\xff]*
Newline    = \r\n | \r | \n
Blank      = [ \t]*
Digits     = [0-9]+ ("_" [0-9]+)*
Integer    = {Digits}
           | "0x" [0-9a-fA-F]+ ("_" [0-9a-fA-F]+)*
           | "0b" [01]+ ("_" [01]+)*
           | "0o" [0-7]+ ("_" [0-7]+)*
Decimal    = {Digits}? "." {Digits} | {Digits} "." {Digits}?
Float      = {Decimal} | ({Digits} | {Decimal}) "e" [+-]? {Digits}
Open       = "(" {Blank}
Close      = {Blank} ")"

%%

<YYINITIAL> [^]  { return html(); }

<CODE, MEMBER> {
  [ \t\r\n]+       { return WHITESPACE; }
  "#" | "//"       { return lineComment(); }
  "/*"             { return blockComment(COMMENT); }
  "/**" [ \t\r\n]  { return blockComment(DOC_COMMENT); }
}

<CODE> {
  "?>" {Newline}?  { yybegin(YYINITIAL); return CLOSE_TAG; }

  "$" {Label}                  { return VARIABLE; }
  {Label}                      { return word(zzMarkedPos); }
  "namespace" ("\\" {Label})+  { return RELATIVE_NAME; }
  {Label} ("\\" {Label})+      { return qualifiedName(); }
  ("\\" {Label})+              { return FULLY_QUALIFIED_NAME; }
  ("public" | "protected" | "private") "(set)" {
    return since(8, 4) ? SET_VISIBILITY : word(zzMarkedPos - "(set)".length());
  }

  {Integer}  { return INTEGER; }
  {Float}    { return FLOAT; }
  "b"? "'"   { return singleQuoted(); }
  "b"? \"    { return doubleQuoted(); }
  "`"        { yybegin(BACKTICKS); return BACKTICK; }
  "b"? "<<<" {Blank} ({Label} | "'" {Label} "'" | \" {Label} \") {Newline}  { return heredocStart(); }

  {Open} ("int" | "integer") {Close}            { return INT_CAST; }
  {Open} ("float" | "double" | "real") {Close}  { return FLOAT_CAST; }
  {Open} ("string" | "binary") {Close}          { return STRING_CAST; }
  {Open} ("bool" | "boolean") {Close}           { return BOOL_CAST; }
  {Open} "array" {Close}                        { return ARRAY_CAST; }
  {Open} "object" {Close}                       { return OBJECT_CAST; }
  {Open} "unset" {Close}                        { return UNSET_CAST; }
  {Open} "void" {Close}  { return since(8, 5) ? VOID_CAST : upTo(zzStartRead + 1, LPAREN); }

  "{"     { enter(CODE); return LBRACE; }
  "}"     { leave(); return RBRACE; }
  "->"    { enter(MEMBER); return ARROW; }
  "?->"   { enter(MEMBER); return NULLSAFE_ARROW; }
  "#["    { return since(8, 0) ? ATTRIBUTE_START : lineComment(); }
  "&"     { return boundaries.variableFollows(zzMarkedPos) ? REFERENCE_AMPERSAND : AMPERSAND; }
  "<>"    { return NOT_EQUAL; }
  ";"     { return SEMICOLON; }
  ","     { return COMMA; }
  "("     { return LPAREN; }
  ")"     { return RPAREN; }
  "["     { return LBRACKET; }
  "]"     { return RBRACKET; }
  ":"     { return COLON; }
  "?"     { return QUESTION; }
  "=>"    { return DOUBLE_ARROW; }
  "::"    { return DOUBLE_COLON; }
  "\\"    { return BACKSLASH; }
  "..."   { return ELLIPSIS; }
  "$"     { return DOLLAR; }
  "@"     { return AT; }
  "="     { return ASSIGN; }
  "+"     { return PLUS; }
  "-"     { return MINUS; }
  "*"     { return STAR; }
  "/"     { return SLASH; }
  "%"     { return PERCENT; }
  "**"    { return POW; }
  "."     { return DOT; }
  "|"     { return BAR; }
  "^"     { return CARET; }
  "~"     { return TILDE; }
  "!"     { return NOT; }
  "<<"    { return SHIFT_LEFT; }
  ">>"    { return SHIFT_RIGHT; }
  "&&"    { return BOOLEAN_AND; }
  "||"    { return BOOLEAN_OR; }
  "??"    { return COALESCE; }
  "|>"    { return PIPE; }
  "=="    { return EQUAL; }
  "!="    { return NOT_EQUAL; }
  "==="   { return IDENTICAL; }
  "!=="   { return NOT_IDENTICAL; }
  "<"     { return LESS; }
  "<="    { return LESS_EQUAL; }
  ">"     { return GREATER; }
  ">="    { return GREATER_EQUAL; }
  "<=>"   { return SPACESHIP; }
  "++"    { return INCREMENT; }
  "--"    { return DECREMENT; }
  "+="    { return PLUS_ASSIGN; }
  "-="    { return MINUS_ASSIGN; }
  "*="    { return STAR_ASSIGN; }
  "/="    { return SLASH_ASSIGN; }
  "%="    { return PERCENT_ASSIGN; }
  "**="   { return POW_ASSIGN; }
  ".="    { return DOT_ASSIGN; }
  "&="    { return AMPERSAND_ASSIGN; }
  "|="    { return BAR_ASSIGN; }
  "^="    { return CARET_ASSIGN; }
  "<<="   { return SHIFT_LEFT_ASSIGN; }
  ">>="   { return SHIFT_RIGHT_ASSIGN; }
  "??="   { return COALESCE_ASSIGN; }

  [^]     { return BAD_CHARACTER; }
}

<MEMBER> {
  "->"     { return ARROW; }
  "?->"    { return NULLSAFE_ARROW; }
  {Label}  { leave(); return IDENTIFIER; }
  [^]      { yypushback(1); leave(); }
}

<QUOTED, BACKTICKS, HEREDOC> {
  "$" {Label}                         { return interpolatedVariable(-1); }
  "$" {Label} "["                     { return interpolatedVariable(OFFSET); }
  "$" {Label} "?"? "->" {LabelStart}  { return interpolatedVariable(MEMBER); }
  "{$"  { return interpolation(zzStartRead + 1, INTERPOLATION_START, CODE); }
  "${"  { return interpolation(zzMarkedPos, DOLLAR_BRACE, BRACED_NAME); }
}

<QUOTED> {
  \"   { yybegin(CODE); return DOUBLE_QUOTE; }
  [^]  { return upTo(boundaries.textEnd(zzStartRead, '"'), STRING_TEXT); }
}

<BACKTICKS> {
  "`"  { yybegin(CODE); return BACKTICK; }
  [^]  { return upTo(boundaries.textEnd(zzStartRead, '`'), STRING_TEXT); }
}

<HEREDOC> [^]  { return heredocText(); }

<OFFSET> {
  "["          { return LBRACKET; }
  "]"          { leave(); return RBRACKET; }
  "-"          { return MINUS; }
  {Integer}    { return OFFSET_NUMBER; }
  {Label}      { return IDENTIFIER; }
  "$" {Label}  { return VARIABLE; }
  [^]          { leave(); return BAD_CHARACTER; }
}

<BRACED_NAME> {
  {Label} [\[}]  { yypushback(1); yybegin(CODE); return VARIABLE_NAME; }
  [^]            { yypushback(1); yybegin(CODE); }
}
