package castfix.analysis.summary;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where a value comes from, as far as one function shows. Terms form a graph that loops make
 * cyclic, so they are compared by identity. Class names are qualified and in lower case.
 */
public sealed interface Term {
  /** The terms that have no parts. */
  enum Leaf implements Term {
    /** A value that is not followed. */
    OPAQUE,
    /** A value that is no evidence: a placeholder, or text that has passed an unknown check. */
    VETTED,
    /** No value. */
    NOTHING
  }

  /**
   * A value that the function makes itself.
   *
   * @param constant a Long or a byte String, where it is one
   * @param label names what makes it, or is empty for a literal
   */
  record Made(int types, @Nullable Object constant, String label, int line) implements Term {}

  /** Text from outside the program, or an array of such. */
  record Input(String label, int line) implements Term {}

  /** A parameter's value on entry. */
  record Argument(int position) implements Term {}

  /** Any of the options. The list grows while a loop is being read. */
  record Either(List<Term> options) implements Term {}

  /** The values that have one of the types, as after a guard. */
  record Only(Term value, int types) implements Term {}

  /** A value behind a declared or documented type. */
  record Typed(Term value, Hint hint) implements Term {}

  /** A value that was handed to a call in a condition, which came out true. */
  record Checked(Term value, Call check) implements Term {}

  /** A value that arises only under conditions on the parameters. */
  record When(Term value, Condition condition) implements Term {}

  /**
   * Something of the given types that a built-in makes of the value, in a way that is not known.
   */
  record Derived(Term value, int types) implements Term {}

  /** A concatenation. */
  record Text(List<Term> parts) implements Term {}

  /** The groups that a regular expression captures. */
  record Groups(String pattern, Term subject, int line) implements Term {}

  /** An array literal, with its elements under constant keys. */
  record Items(Map<Object, Term> elements, int line) implements Term {}

  /** An array after a write. Without a key, the value is appended. */
  record Store(Term before, @Nullable Term key, Term value) implements Term {}

  /** Any key of an array. Reading the array with it gives each element. */
  record Key(Term array) implements Term {}

  /** {@code array[key]}. */
  record Element(Term array, Term key) implements Term {}

  /** An object of the class, or the class itself before {@code ::}. */
  record Instance(String className, boolean exact) implements Term {}

  /**
   * A property, or a class constant, whose name then starts with "::".
   *
   * @param alias what the code calls the receiver, in lower case
   */
  record Property(Term receiver, String alias, String name, int line) implements Term {}

  /** A global or static variable, with its dollar sign, or a constant by its short name. */
  record Global(String name, int line) implements Term {}

  /** What a call leaves in an argument, if it takes that by reference. */
  record Output(Call call, int position) implements Term {}

  /**
   * A call of anything but a built-in function. {@code new} calls {@code __construct}.
   *
   * @param receiver null for a function
   * @param alias what the code calls the receiver, in lower case, or a function's qualified name
   * @param name the short name, as written
   * @param names the names of the last so many arguments
   */
  record Call(
      @Nullable Term receiver,
      String alias,
      String name,
      List<Term> arguments,
      List<String> names,
      int line)
      implements Term {
    /** What the call passes for a parameter, whose name has no dollar sign. */
    public @Nullable Term argument(int position, String parameter) {
      int positional = arguments.size() - names.size();
      int named = names.indexOf(parameter);
      return named >= 0
          ? arguments.get(positional + named)
          : position < positional ? arguments.get(position) : null;
    }
  }

  /** One term or the other. */
  static Term either(Term one, Term other) {
    return one == other || other == Leaf.NOTHING
        ? one
        : one == Leaf.NOTHING ? other : new Either(List.of(one, other));
  }

  /** What this term only narrows or labels, or null if it does more. */
  default @Nullable Term inner() {
    if (this instanceof Only only) {
      return only.value;
    } else if (this instanceof Typed typed) {
      return typed.value;
    } else if (this instanceof Checked checked) {
      return checked.value;
    } else if (this instanceof When when) {
      return when.value;
    }
    return this instanceof Either either && either.options.size() == 1
        ? either.options.get(0)
        : null;
  }

  /** The term without all that only narrows or labels it. */
  default Term bare() {
    Term term = this;
    for (Term inner = inner(); inner != null; inner = term.inner()) {
      term = inner;
    }
    return term;
  }
}
