package castfix.parser;

import castfix.lexer.Blade;
import castfix.lexer.Dialect;
import castfix.lexer.Lines;
import castfix.lexer.PhpVersion;
import castfix.lexer.Tokens;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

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
  private final boolean view;
  private final boolean openComments;

  public Parser(boolean shortOpenTags) {
    this(shortOpenTags, false);
  }

  public Parser(boolean shortOpenTags, boolean nullableCasts) {
    this(shortOpenTags, nullableCasts, false, false);
  }

  private Parser(boolean shortOpenTags, boolean nullableCasts, boolean view, boolean openComments) {
    this.shortOpenTags = shortOpenTags;
    this.nullableCasts = nullableCasts;
    this.view = view;
    this.openComments = openComments;
  }

  /** The parser for a file of that name, which may be a Blade view. */
  public Parser forFile(Path file) {
    return forFile(file, null);
  }

  /** The same for a file that runs on the given PHP. Before 8.0, a comment need not be closed. */
  public Parser forFile(Path file, @Nullable PhpVersion lowest) {
    return new Parser(
        shortOpenTags, nullableCasts, Blade.isView(file), lowest != null && !lowest.atLeast(8, 0));
  }

  /** The tokens as today's PHP reads them, for callers that need no tree. */
  public Tokens scan(byte[] source) {
    return scan(source, PhpVersion.LATEST);
  }

  private Tokens scan(byte[] source, PhpVersion version) {
    Dialect dialect = new Dialect(version, shortOpenTags, nullableCasts);
    if (!view) {
      return Tokens.scan(source, dialect);
    }
    Blade nested = new Blade(source, dialect, false, this::accepts);
    Tokens tokens = nested.tokens();
    if (!nested.hasGuessed() || accepts(tokens)) {
      return tokens;
    }
    Tokens flat = new Blade(source, dialect, true, this::accepts).tokens();
    return accepts(flat) ? flat : tokens;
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
      Tokens tokens = scan(source, version);
      if (furthest != null && !openComments && endsInComment(tokens)) {
        continue;
      }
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

  private static boolean endsInComment(Tokens tokens) {
    String last =
        tokens.count() > 1 && tokens.kind(tokens.count() - 2).isComment()
            ? tokens.text(tokens.count() - 2)
            : "";
    return last.startsWith("/*") && last.indexOf("*/", 2) < 0;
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
