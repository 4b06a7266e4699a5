package castfix.analysis.summary;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A function or method with the closures in it, or a file's top-level code. */
public final class Routine {
  /**
   * A parameter. Its name has no dollar sign.
   *
   * @param fallback its default, or no value
   */
  public record Slot(
      String name, Hint hint, Term fallback, boolean byReference, boolean variadic, int line) {}

  private final Path path;
  private final int offset;
  private final String name;
  private final String qualifiedName;
  private final @Nullable String className;
  private final List<Slot> slots = new ArrayList<>();
  private final Map<Integer, Term> outputs = new HashMap<>(0);

  private final boolean isPrivate;
  private long vetted;
  private Hint hint = Hint.NONE;
  private Term result = Term.Leaf.OPAQUE;

  Routine(
      Path path,
      int offset,
      String name,
      String qualifiedName,
      @Nullable String className,
      boolean isPrivate) {
    this.isPrivate = isPrivate;
    this.path = path;
    this.offset = offset;
    this.name = name;
    this.qualifiedName = qualifiedName;
    this.className = className;
  }

  public Path path() {
    return path;
  }

  /** As written, or the empty string for top-level code. */
  public String name() {
    return name;
  }

  /** A function's name with its namespace, in lower case. */
  public String qualifiedName() {
    return qualifiedName;
  }

  public @Nullable String className() {
    return className;
  }

  public List<Slot> slots() {
    return slots;
  }

  /** What is said of the result. */
  public Hint hint() {
    return hint;
  }

  public Term result() {
    return result;
  }

  /** What a parameter that is taken by reference holds at the end. */
  public Term output(int position) {
    return outputs.getOrDefault(position, Term.Leaf.NOTHING);
  }

  /** Whether it has no parameters and returns nothing. */
  public boolean isEmpty() {
    return slots.isEmpty() && result instanceof Term.Either results && results.options().isEmpty();
  }

  public boolean isPrivate() {
    return isPrivate;
  }

  /** Whether the routine tests that the parameter is a number, or has some other expected form. */
  public boolean vets(int position) {
    return (vetted >>> position & 1) != 0;
  }

  void noteVetted(Term term) {
    if (term.bare() instanceof Term.Argument argument) {
      vetted |= 1L << argument.position();
    }
  }

  void returns(Hint declared, Term value) {
    hint = declared;
    result = value;
  }

  void leaves(int position, Term value) {
    outputs.put(position, value);
  }

  /** A function that is summarised twice is the same routine. */
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Routine that && offset == that.offset && path.equals(that.path);
  }

  @Override
  public int hashCode() {
    return 31 * path.hashCode() + offset;
  }
}
