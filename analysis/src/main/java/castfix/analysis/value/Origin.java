package castfix.analysis.value;

import java.util.ArrayList;
import java.util.List;

/**
 * Why a value is what it is, for the reason in a finding.
 *
 * @param phrase continues a sentence about the value: "comes from ini_get()"
 * @param offset where in the file under analysis, or -1
 * @param input whether the value is text from outside the program
 * @param example a typical fuzzy string from this origin, or the empty string
 * @param amongOthers whether the value also has other origins
 * @param others those of the other origins that bring evidence which this one lacks
 */
public record Origin(
    String phrase,
    int offset,
    boolean input,
    String example,
    boolean amongOthers,
    List<Origin.Other> others) {
  public static final Origin NONE = at("", -1);

  /** Where the evidence of some {@link Types} comes from. */
  public record Other(int types, Origin origin) {}

  public static Origin at(String phrase, int offset) {
    return new Origin(phrase, offset, false, "", false, List.of());
  }

  public Origin asInput() {
    return new Origin(phrase, offset, true, example, amongOthers, others);
  }

  public Origin withExample(String text) {
    return new Origin(phrase, offset, input, text, amongOthers, others);
  }

  /** The same kind of value, seen where it arrives from another function. */
  Origin movedTo(String newPhrase, int newOffset) {
    return new Origin(newPhrase, newOffset, input, example, false, List.of());
  }

  /** This origin beside another, which alone has evidence of the given types. */
  Origin besides(Origin other, int itsTypes) {
    if (other.offset < 0 || (other.offset == offset && other.others.isEmpty())) {
      return this;
    }
    if (itsTypes == 0) {
      return amongOthers ? this : amongOthers(others);
    }
    List<Other> all = new ArrayList<>();
    int rest = itsTypes;
    for (Other inner : other.others) {
      add(all, inner.types & itsTypes, inner.origin);
      rest &= ~inner.types;
    }
    add(all, rest, other.amongOthers(List.of()));
    others.forEach(own -> add(all, own.types & ~itsTypes, own.origin));
    return amongOthers(all);
  }

  private static void add(List<Other> all, int types, Origin origin) {
    if (types != 0) {
      all.add(new Other(types, origin));
    }
  }

  private Origin amongOthers(List<Other> known) {
    return new Origin(phrase, offset, input, example, true, known);
  }

  /** The origin that brings evidence of one of the types. */
  Origin of(int types) {
    int own = types;
    for (Other other : others) {
      own &= ~other.types;
    }
    for (Other other : others) {
      if (own == 0 && (other.types & types) != 0) {
        return other.origin;
      }
    }
    return this;
  }
}
