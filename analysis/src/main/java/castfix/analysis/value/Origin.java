package castfix.analysis.value;

/**
 * Why a value is what it is, for the reason in a finding.
 *
 * @param phrase continues a sentence about the value: "comes from ini_get()"
 * @param offset where in the file under analysis, or -1
 * @param input whether the value is text from outside the program
 * @param example a typical fuzzy string from this origin, or the empty string
 * @param amongOthers whether the value also has other origins
 */
public record Origin(
    String phrase, int offset, boolean input, String example, boolean amongOthers) {
  public static final Origin NONE = at("", -1);

  public static Origin at(String phrase, int offset) {
    return new Origin(phrase, offset, false, "", false);
  }

  public Origin asInput() {
    return new Origin(phrase, offset, true, example, amongOthers);
  }

  public Origin withExample(String text) {
    return new Origin(phrase, offset, input, text, amongOthers);
  }

  Origin besides(Origin other) {
    boolean same = amongOthers || other.offset == offset || other.offset < 0;
    return same ? this : new Origin(phrase, offset, input, example, true);
  }
}
