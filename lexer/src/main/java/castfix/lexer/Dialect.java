package castfix.lexer;

/**
 * What decides how bytes split into tokens.
 *
 * @param version the release whose keywords and lexical rules apply
 * @param shortOpenTags whether a bare {@code <?} starts PHP code
 * @param nullableCasts whether the proposed {@code (?int)} and {@code (!int)} are casts
 */
public record Dialect(PhpVersion version, boolean shortOpenTags, boolean nullableCasts) {}
