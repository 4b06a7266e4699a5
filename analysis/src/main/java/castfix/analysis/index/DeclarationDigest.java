package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;

/**
 * Sums up all that {@link FileDeclarations} reads of a file, so that an edit inside a function
 * concerns only those who have read its body. It may take in too much.
 */
final class DeclarationDigest {
  private static final long PRIME = 0x100000001b3L;

  private final Tokens tokens;
  private long hash = 0xcbf29ce484222325L;
  private int done;

  private DeclarationDigest(Tokens tokens) {
    this.tokens = tokens;
  }

  static long of(SourceFile file) {
    DeclarationDigest digest = new DeclarationDigest(file.root().tokens());
    if (!file.names().importsFunction("define")) {
      file.root().walk(digest::visit);
    }
    digest.takeUpTo(digest.tokens.count());
    return digest.hash;
  }

  private boolean visit(Node node) {
    if (!node.is(NodeKind.FUNCTION) && !node.is(NodeKind.METHOD)) {
      return !node.kind().isExpression();
    }
    Node body = new FunctionView(node).body();
    if (body != null && !mayDeclare(body)) {
      takeUpTo(body.firstToken());
      done = body.endToken();
      hash = (hash ^ (DeclarationReader.alwaysExits(new FunctionView(node)) ? -1 : -2)) * PRIME;
    }
    return false;
  }

  private boolean mayDeclare(Node body) {
    for (int i = body.firstToken(); i < body.endToken(); i++) {
      TokenKind kind = tokens.kind(i);
      if (switch (kind) {
        case FUNCTION -> isNamed(i);
        case CLASS -> tokens.kind(tokens.significantBefore(i)) != TokenKind.DOUBLE_COLON;
        case INTERFACE, TRAIT, ENUM, CONST -> true;
        case STRING -> endsInDefine(i, 1);
        default -> kind.isName() && endsInDefine(i, 0);
      }) {
        return true;
      }
    }
    return false;
  }

  private boolean isNamed(int keyword) {
    return tokens.kind(tokens.significantFrom(keyword + 1)) != TokenKind.LPAREN;
  }

  private boolean endsInDefine(int token, int more) {
    int start = tokens.end(token) - more - "define".length();
    return start >= tokens.start(token) && Bytes.hasWord(tokens.source(), start, "define");
  }

  private void takeUpTo(int end) {
    byte[] source = tokens.source();
    for (; done < end; done++) {
      if (tokens.kind(done) != TokenKind.WHITESPACE) {
        for (int at = tokens.start(done), last = tokens.end(done); at < last; at++) {
          hash = (hash ^ source[at]) * PRIME;
        }
        hash *= PRIME;
      }
    }
  }
}
