package castfix.parser;

import castfix.lexer.Bytes;

/** A cast, such as {@code (int) $size}. */
public record CastView(Node node) {

  /** The type's name as written, in lower case: "integer" for {@code ( Integer )}. */
  public String typeName() {
    return Bytes.lower(Bytes.string(node.tokens().source(), nameStart(), nameEnd()));
  }

  public int nameStart() {
    int start = node.start() + 1;
    while (Bytes.isBlank(node.tokens().source()[start])) {
      start++;
    }
    return start;
  }

  public int nameEnd() {
    int end = node.tokens().end(node.firstToken()) - 1;
    while (Bytes.isBlank(node.tokens().source()[end - 1])) {
      end--;
    }
    return end;
  }
}
