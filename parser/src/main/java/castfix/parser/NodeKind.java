package castfix.parser;

/**
 * The kinds of node, each with its children in order. In the comments, {@code ?} marks an optional
 * child and {@code *} any number. Keywords and punctuation are tokens of the node, not children.
 */
public enum NodeKind {
  /** statement*. */
  SCRIPT,

  // Statements.
  /** NAME? BLOCK?. Without a block it governs the statements that follow it. */
  NAMESPACE,
  /** GROUP_PREFIX? IMPORT*. */
  USE,
  /** ATTRIBUTE_GROUP* DEFINITION*. */
  CONST,
  HALT_COMPILER,
  /** statement*, in braces or after a colon. */
  BLOCK,
  EMPTY_STATEMENT,
  INLINE_HTML,
  /** expression. */
  EXPRESSION_STATEMENT,
  /** expression*, after {@code echo} or {@code <?=}. */
  ECHO,
  /** condition statement ELSE_IF* ELSE?. */
  IF,
  /** condition statement. */
  WHILE,
  /** statement condition. */
  DO_WHILE,
  /** EXPRESSION_LIST EXPRESSION_LIST EXPRESSION_LIST statement. */
  FOR,
  /** subject, then a target or a KEY_VALUE of two, then statement. */
  FOREACH,
  /** DEFINITION* statement. */
  DECLARE,
  /** subject, then CASE and DEFAULT_CASE nodes. */
  SWITCH,
  /** expression?. */
  BREAK,
  /** expression?. */
  CONTINUE,
  /** expression?. */
  RETURN,
  /** variable*. */
  GLOBAL,
  /** DEFINITION*. */
  STATIC,
  /** variable*. */
  UNSET,
  /** BLOCK CATCH* FINALLY?. */
  TRY,
  /** IDENTIFIER. */
  GOTO,
  /** IDENTIFIER. */
  LABEL,
  /** ATTRIBUTE_GROUP* IDENTIFIER PARAMETERS TYPE? BLOCK. */
  FUNCTION,
  /**
   * A class, interface, trait or enum: ATTRIBUTE_GROUP* MODIFIERS? IDENTIFIER? TYPE? ARGUMENTS?
   * EXTENDS? IMPLEMENTS? MEMBERS.
   */
  CLASS,

  // Parts of statements.
  /** The <code>A\B\{</code> of a grouped import. */
  GROUP_PREFIX,
  /** NAME IDENTIFIER?. */
  IMPORT,
  /** An IDENTIFIER or VARIABLE, then its value if it has one. */
  DEFINITION,
  /** condition statement. */
  ELSE_IF,
  /** statement. */
  ELSE,
  /** expression BLOCK. */
  CASE,
  /** BLOCK. */
  DEFAULT_CASE,
  /** NAME* VARIABLE? BLOCK. */
  CATCH,
  /** BLOCK. */
  FINALLY,
  /** expression*. */
  EXPRESSION_LIST,

  // Parts of declarations.
  /** A name that PHP resolves against the namespace and the imports. */
  NAME,
  /** A name that stands for itself. */
  IDENTIFIER,
  /** ATTRIBUTE*. */
  ATTRIBUTE_GROUP,
  /** NAME ARGUMENTS?. */
  ATTRIBUTE,
  MODIFIERS,
  /** PARAMETER*. */
  PARAMETERS,
  /** ATTRIBUTE_GROUP* MODIFIERS? TYPE? VARIABLE default? HOOKS?. */
  PARAMETER,
  /** A closure's {@code use}: VARIABLE and REFERENCE nodes. */
  CAPTURES,
  /** The NAME and INTERSECTION nodes of a union, or just one. */
  TYPE,
  /** NAME*. */
  INTERSECTION,
  /** NAME*. */
  EXTENDS,
  /** NAME*. */
  IMPLEMENTS,
  /** METHOD, CLASS_CONST, PROPERTIES, ENUM_CASE and TRAIT_USE nodes. */
  MEMBERS,
  /** ATTRIBUTE_GROUP* MODIFIERS? IDENTIFIER PARAMETERS TYPE? BLOCK?. */
  METHOD,
  /** ATTRIBUTE_GROUP* MODIFIERS? TYPE? DEFINITION*. */
  CLASS_CONST,
  /** ATTRIBUTE_GROUP* MODIFIERS TYPE? DEFINITION* HOOKS?. */
  PROPERTIES,
  /** ATTRIBUTE_GROUP* IDENTIFIER value?. */
  ENUM_CASE,
  /** NAME* TRAIT_ADAPTATION*. */
  TRAIT_USE,
  /** NAME and IDENTIFIER nodes around {@code as} or {@code insteadof}. */
  TRAIT_ADAPTATION,
  /** HOOK*. */
  HOOKS,
  /** ATTRIBUTE_GROUP* MODIFIERS? IDENTIFIER PARAMETERS?, then a BLOCK, an expression or nothing. */
  HOOK,

  // Parts of expressions.
  /** Expressions and NAMED_ARGUMENT, SPREAD, REFERENCE and placeholder nodes. */
  ARGUMENTS,
  /** IDENTIFIER, then an expression or a PLACEHOLDER. */
  NAMED_ARGUMENT,
  /** The {@code ?} of a partial application. */
  PLACEHOLDER,
  /** The {@code ...} of a partial application or a first-class callable. */
  REST_PLACEHOLDER,
  /** expression. */
  SPREAD,
  /** variable. */
  REFERENCE,
  /** key value. */
  KEY_VALUE,
  /** A skipped place in a destructuring pattern. */
  HOLE,
  /** condition* result. The default arm has no condition. */
  MATCH_ARM,
  STRING_TEXT,

  // Expressions.
  VARIABLE,
  /** expression: the name. */
  VARIABLE_VARIABLE,
  /** receiver index?. */
  INDEX,
  /** receiver, then an IDENTIFIER or an expression. */
  PROPERTY,
  /** A NAME or an expression, then the property as a VARIABLE or VARIABLE_VARIABLE. */
  STATIC_PROPERTY,
  /** A NAME or an expression, then ARGUMENTS. */
  CALL,
  /** receiver, then an IDENTIFIER or an expression, then ARGUMENTS. */
  METHOD_CALL,
  /** A NAME or an expression, then an IDENTIFIER or an expression, then ARGUMENTS. */
  STATIC_CALL,
  /** A NAME or an expression, then ARGUMENTS?; or an anonymous CLASS. */
  NEW,
  /** NAME. */
  CONSTANT,
  MAGIC_CONSTANT,
  /** A NAME or an expression, then an IDENTIFIER or an expression. */
  CLASS_CONSTANT,
  NUMBER,
  /** A quoted string with nothing interpolated. */
  STRING,
  /** STRING_TEXT nodes and variables. */
  INTERPOLATED_STRING,
  /** A heredoc or nowdoc: STRING_TEXT nodes and variables. */
  HEREDOC,
  /** STRING_TEXT nodes and variables. */
  SHELL_COMMAND,
  /** The unquoted key in {@code "$row[key]"}. */
  BARE_OFFSET,
  /** An array or a destructuring pattern: expressions and KEY_VALUE, REFERENCE, SPREAD, HOLE. */
  ARRAY,
  /** expression. */
  PARENTHESIZED,
  /** target value. */
  ASSIGN,
  /** target source. */
  REFERENCE_ASSIGN,
  /** target value. */
  COMPOUND_ASSIGN,
  /** variable, after {@code ++} or {@code --}. */
  PREFIX_STEP,
  /** variable, before {@code ++} or {@code --}. */
  POSTFIX_STEP,
  /** left right. */
  BINARY,
  /** expression, then a NAME or an expression. */
  INSTANCEOF,
  /** condition then else. */
  TERNARY,
  /** condition else. */
  SHORT_TERNARY,
  /** operand, after one of {@code ! + - ~ @}. */
  UNARY,
  /** operand. */
  CAST,
  /** An expression or ARGUMENTS. */
  CLONE,
  /** expression. */
  PRINT,
  /** expression. */
  THROW,
  /** key? value?, also for {@code yield from}. */
  YIELD,
  /** expression, for {@code include}, {@code require} and {@code eval}. */
  INCLUDE,
  /** expression. */
  EMPTY,
  /** expression*. */
  ISSET,
  /** ARGUMENTS?. */
  EXIT,
  /** ARGUMENTS?, for a Blade directive or component that is no statement of PHP's. */
  DIRECTIVE,
  /** subject MATCH_ARM*. */
  MATCH,
  /** ATTRIBUTE_GROUP* PARAMETERS CAPTURES? TYPE? BLOCK. */
  CLOSURE,
  /** ATTRIBUTE_GROUP* PARAMETERS TYPE? expression. */
  ARROW_FUNCTION;

  public boolean isExpression() {
    return compareTo(VARIABLE) >= 0;
  }

  /** Whether a node of this kind has variables of its own. */
  public boolean isFunction() {
    return switch (this) {
      case FUNCTION, METHOD, HOOK, CLOSURE, ARROW_FUNCTION -> true;
      default -> false;
    };
  }
}
