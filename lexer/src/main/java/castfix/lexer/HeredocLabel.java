package castfix.lexer;

/** Where the label of an open heredoc or nowdoc stands in the source. */
record HeredocLabel(int start, int end, boolean nowdoc) {
  /** Finds the label in the opening token that spans the given range. */
  static HeredocLabel of(byte[] source, int tokenStart, int tokenEnd) {
    int end = tokenEnd;
    while (!Bytes.isLabelPart(source[end - 1])) {
      end--;
    }
    int start = end;
    while (start > tokenStart && Bytes.isLabelPart(source[start - 1])) {
      start--;
    }
    return new HeredocLabel(start, end, source[end] == '\'');
  }
}
