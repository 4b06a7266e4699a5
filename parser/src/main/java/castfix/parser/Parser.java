package castfix.parser;

import castfix.lexer.Dialect;
import castfix.lexer.Lines;
import castfix.lexer.PhpVersion;
import castfix.lexer.Tokens;
import java.util.List;
import java.util.Objects;

/**
 * Parses a file that some PHP version accepts. Each release has reserved words and changed tokens
 * that older code uses otherwise, so a file that fails as today's PHP is tried as each older one.
 */
public final class Parser {
  /** Today's PHP, then the last release before each change to the tokens. */
  private static final List<PhpVersion> VERSIONS =
      List.of(
          PhpVersion.LATEST,
          new PhpVersion(8, 4),
          new PhpVersion(8, 3),
          new PhpVersion(8, 0),
          new PhpVersion(7, 4),
          new PhpVersion(7, 3),
          new PhpVersion(7, 2),
          new PhpVersion(5, 4),
          new PhpVersion(5, 3),
          new PhpVersion(5, 2));

  private record Failure(Tokens tokens, PhpVersion version, int token) {
    int offset() {
      return tokens.start(token);
    }
  }

  private final boolean shortOpenTags;
  private final boolean nullableCasts;

  public Parser(boolean shortOpenTags) {
    this(shortOpenTags, false);
  }

  public Parser(boolean shortOpenTags, boolean nullableCasts) {
    this.shortOpenTags = shortOpenTags;
    this.nullableCasts = nullableCasts;
  }

  /** The tokens as today's PHP reads them, for callers that need no tree. */
  public Tokens scan(byte[] source) {
    return Tokens.scan(source, new Dialect(PhpVersion.LATEST, shortOpenTags, nullableCasts));
  }

  /** Whether the tokens, from {@link #scan}, are sure to be today's PHP. It builds no tree. */
  public boolean accepts(Tokens tokens) {
    return Automaton.surelyAccepts(tokens);
  }

  /** Checks the file as {@link #parse} does, for a caller that needs no tree. */
  public void check(byte[] source) throws SyntaxError {
    if (!accepts(scan(source))) {
      parse(source);
    }
  }

  /**
   * Returns the root of the file's tree.
   *
   * @throws SyntaxError the error of the version that read furthest
   */
  public Node parse(byte[] source) throws SyntaxError {
    Failure furthest = null;
    for (PhpVersion version : VERSIONS) {
      Tokens tokens = Tokens.scan(source, new Dialect(version, shortOpenTags, nullableCasts));
      Automaton automaton = new Automaton(tokens, version);
      Node root = automaton.run();
      if (root != null) {
        return root;
      }
      if (automaton.isTooDeep()) {
        Lines lines = new Lines(source);
        int at = tokens.start(automaton.lookahead());
        throw new SyntaxError(
            lines.line(at),
            lines.column(at),
            "the code nests deeper than the limit of 10,000 levels");
      }
      if (furthest == null || isBetter(tokens, automaton.lookahead(), furthest.offset())) {
        furthest = new Failure(tokens, version, automaton.lookahead());
      }
    }
    Objects.requireNonNull(furthest);
    throw SyntaxErrors.describe(furthest.tokens, furthest.version, furthest.token);
  }

  /**
   * Whether an older version's reading explains the file better. It must get further, and not by
   * taking the place where the best reading stopped for part of a comment or a heredoc.
   */
  private static boolean isBetter(Tokens tokens, int stop, int bestOffset) {
    if (tokens.start(stop) <= bestOffset) {
      return false;
    }
    int token = stop;
    while (tokens.start(token) > bestOffset) {
      token--;
    }
    return tokens.start(token) == bestOffset && !tokens.kind(token).isTrivia();
  }
}
