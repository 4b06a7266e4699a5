package castfix.analysis.value;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * The set of values that an expression may have. It is immutable.
 *
 * <p>{@link #types()} is a proof: no other type can occur. {@link #evident()} is the part of it for
 * which there is evidence, such as a declaration or an input source. A value that nothing is known
 * of has every type and no evident one.
 */
public final class Value {
  /** No value at all: the expression never yields one. */
  public static final Value NOTHING = new Value(0, 0, null, null, null, Origin.NONE);

  public static final Value UNKNOWN = new Value(Types.ANY, 0, null, null, null, Origin.NONE);

  /** What reading an unset variable or key gives, where nothing says that it is unset. */
  public static final Value MISSING = new Value(Types.NULL, 0, null, null, null, Origin.NONE);

  /** Longer strings keep only their type, so that a chain of concatenations stays linear. */
  private static final int LONGEST_CONSTANT = 2000;

  private final int types;
  private final int evident;
  private final @Nullable Object constant;
  private final @Nullable Shape shape;
  private final @Nullable Instance instance;
  private final Origin origin;
  private final @Nullable Rows rows;

  private Value(
      int types,
      int evident,
      @Nullable Object constant,
      @Nullable Shape shape,
      @Nullable Instance instance,
      Origin origin) {
    this(types, evident, constant, shape, instance, origin, null);
  }

  private Value(
      int types,
      int evident,
      @Nullable Object constant,
      @Nullable Shape shape,
      @Nullable Instance instance,
      Origin origin,
      @Nullable Rows rows) {
    this.rows = (types & (Types.ARRAY | Types.OBJECT)) == 0 ? null : rows;
    this.types = types;
    this.evident = evident & types;
    this.constant = types == 0 ? null : constant;
    this.shape = (types & Types.ARRAY) == 0 ? null : shape;
    this.instance = (types & Types.OBJECT) == 0 ? null : instance;
    this.origin = origin;
  }

  public static Value ofTypes(int types) {
    return ofTypes(types, types);
  }

  public static Value ofTypes(int types, int evident) {
    return new Value(types, evident, null, null, null, Origin.NONE);
  }

  public static Value ofInt(long number) {
    return new Value(Types.INT, Types.INT, number, null, null, Origin.NONE);
  }

  public static Value ofFloat(double number) {
    boolean whole = !Double.isFinite(number) || number == Math.rint(number);
    int type = whole ? Types.WHOLE_FLOAT : Types.FRACTION;
    return new Value(type, type, number, null, null, Origin.NONE);
  }

  public static Value ofString(String byteString) {
    int type = NumericStrings.classify(byteString);
    String constant = byteString.length() > LONGEST_CONSTANT ? null : byteString;
    return new Value(type, type, constant, null, null, Origin.NONE);
  }

  public static Value ofArray(Shape shape) {
    return new Value(Types.ARRAY, Types.ARRAY, null, shape, null, Origin.NONE);
  }

  public static Value ofObject(Instance instance) {
    return new Value(Types.OBJECT, Types.OBJECT, null, null, instance, Origin.NONE);
  }

  public int types() {
    return types;
  }

  public int evident() {
    return evident;
  }

  public Origin origin() {
    return origin;
  }

  /** The one Long, Double or byte String that this value is, if it is known. */
  public @Nullable Object constant() {
    return types == Types.EMPTY_STRING ? "" : constant;
  }

  public @Nullable String constantString() {
    return constant() instanceof String text ? text : null;
  }

  /** The class of the objects among these values, if it is known. */
  public @Nullable Instance instance() {
    return instance;
  }

  /** What its elements and properties are, if it comes from a database whose schema is trusted. */
  public @Nullable Rows rows() {
    return rows;
  }

  public Value withRows(@Nullable Rows known) {
    return rows == null && known == null
        ? this
        : new Value(types, evident, constant, shape, instance, origin, known);
  }

  /** What the arrays among these values hold. */
  public Shape shape() {
    if (shape != null) {
      return shape;
    }
    return mayBe(Types.ARRAY) ? Shape.ofUnknown(unknownPart()) : Shape.EMPTY;
  }

  /** An element or property of this value, of which nothing more is known. Input stays input. */
  public Value unknownPart() {
    return new Value(Types.ANY, origin.input() ? Types.STRING : 0, null, null, null, origin);
  }

  public boolean mayBe(int wanted) {
    return (types & wanted) != 0;
  }

  /** Whether no other type can occur. */
  public boolean isOnly(int allowed) {
    return (types & ~allowed) == 0;
  }

  /** Whether there is a value, and it has one of the given types. */
  public boolean isAlways(int allowed) {
    return types != 0 && isOnly(allowed);
  }

  public boolean isEvidently(int wanted) {
    return (evident & wanted) != 0;
  }

  public boolean isUnknown() {
    return types == Types.ANY && rows == null;
  }

  /** Whether this may be an object, or an array with one inside. */
  public boolean mayHoldObject() {
    return mayBe(Types.OBJECT) || (mayBe(Types.ARRAY) && (shape == null || shape.mayHoldObject()));
  }

  public Value only(int allowed) {
    return isOnly(allowed)
        ? this
        : new Value(types & allowed, evident, constant, shape, instance, origin, rows);
  }

  public Value without(int removed) {
    return only(~removed);
  }

  public Value withEvident(int newEvident) {
    return new Value(types, newEvident, constant, shape, instance, origin, rows);
  }

  public Value withInstance(Instance known) {
    return new Value(types, evident, constant, shape, known, origin, rows);
  }

  public Value withShape(Shape known) {
    return new Value(types, evident, constant, known, instance, origin);
  }

  /** The same value, with the origin that brings its evidence of the given types. */
  public Value explaining(int wanted) {
    return from(origin.of(wanted & evident));
  }

  public Value from(Origin newOrigin) {
    return new Value(types, evident, constant, shape, instance, newOrigin, rows);
  }

  public Value from(String phrase, int offset) {
    return from(Origin.at(phrase, offset));
  }

  /**
   * Gives the value and all its elements a new origin, as when it arrives from another function.
   */
  public Value arrivingFrom(String phrase, int offset) {
    Shape moved = shape == null ? null : shape.map(element -> element.arrivingFrom(phrase, offset));
    return new Value(
        types, evident, constant, moved, instance, origin.movedTo(phrase, offset), rows);
  }

  /**
   * This value after something may have changed it: no proof is left, but the evidence is, except
   * for a placeholder.
   */
  public Value forgotten(Origin cause) {
    return isUnknown() ? this : UNKNOWN.from(cause).join(doubting(Types.NULL | Types.FALSE));
  }

  /** The values of either set. */
  @SuppressWarnings("ReferenceEquality") // Only a short cut.
  public Value join(Value other) {
    if (this == other || other.types == 0) {
      return this;
    }
    if (types == 0) {
      return other;
    }
    Shape joinedShape = null;
    if (shape != null || other.shape != null) {
      joinedShape =
          !other.mayBe(Types.ARRAY)
              ? shape
              : !mayBe(Types.ARRAY) ? other.shape : shape().join(other.shape());
    }
    Instance joinedInstance =
        !other.mayBe(Types.OBJECT)
            ? instance
            : !mayBe(Types.OBJECT) ? other.instance : Instance.join(instance, other.instance);
    return new Value(
        types | other.types,
        evident | other.evident,
        types == other.types && Objects.equals(constant, other.constant) ? constant : null,
        joinedShape,
        joinedInstance,
        other.concern() > concern() ? other.originBeside(this) : originBeside(other),
        other.hasNoParts()
            ? rows
            : hasNoParts() || Objects.equals(rows, other.rows) ? other.rows : null);
  }

  /** Whether it is at most a number, a bool, null or an empty array. */
  private boolean hasNoParts() {
    return !mayBe(Types.STRING | Types.OBJECT)
        && (!mayBe(Types.ARRAY) || Shape.EMPTY.equals(shape));
  }

  private Origin originBeside(Value other) {
    return origin.besides(other.origin, other.evident & ~evident);
  }

  /** Ranks origins, so that a join keeps the one that a reader most needs to hear of. */
  private int concern() {
    if (origin.offset() < 0) {
      return 0;
    }
    if (isEvidently(Types.FUZZY_STRING)) {
      return origin.input() ? 5 : 4;
    }
    return mayBe(Types.FUZZY_STRING) ? 3 : isEvidently(Types.SCALAR) ? 2 : 1;
  }

  /** Cuts off what is known of arrays nested deeper than the given number of levels. */
  Value limited(int levels) {
    if (shape == null || shape.depth() <= levels) {
      return this;
    }
    Shape cut = levels == 0 ? null : shape.map(element -> element.limited(levels - 1));
    return new Value(types, evident, constant, cut, instance, origin);
  }

  int depth() {
    return shape == null ? 0 : shape.depth();
  }

  /** The same types with the class that another value's objects have. */
  public Value withInstanceOf(Value other) {
    return new Value(types, evident, constant, shape, other.instance, origin);
  }

  /** The same value, now known to be text from outside the program wherever it is text. */
  public Value asInput(Origin source) {
    Shape marked = shape == null ? null : shape.map(element -> element.asInput(source));
    return new Value(
        types, evident | Types.STRING, constant, marked, instance, source.asInput(), rows);
  }

  /** With a docblock's claim as evidence. */
  public Value hinted(Value claim) {
    Shape hintedShape =
        shape == null && claim.shape != null ? claim.shape.map(UNKNOWN::hinted) : shape;
    return new Value(types, evident | claim.evident, constant, hintedShape, instance, origin, rows);
  }

  /** With a docblock's claim as a fact, unless the code contradicts it. */
  public Value trusting(Value claim) {
    if (!mayBe(claim.types)) {
      return this;
    }
    Shape trusted = shape == null ? claim.shape : shape;
    return new Value(
        types & (claim.types | evident),
        evident | claim.evident,
        constant,
        trusted,
        instance != null ? instance : claim.instance,
        origin,
        rows);
  }

  /** The same values, with no evidence of the given types in it or in its elements. */
  public Value doubting(int doubted) {
    Shape inner = shape == null ? null : shape.map(element -> element.doubting(doubted));
    return new Value(types, evident & ~doubted, constant, inner, instance, origin, rows);
  }

  /** Compares the sets. Origins are only commentary, so they do not count. */
  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Value that
            && types == that.types
            && evident == that.evident
            && Objects.equals(constant, that.constant)
            && Objects.equals(shape, that.shape)
            && Objects.equals(instance, that.instance)
            && Objects.equals(rows, that.rows));
  }

  @Override
  public int hashCode() {
    return Objects.hash(types, evident, constant, shape, instance);
  }

  @Override
  public String toString() {
    return constant == null ? Types.describe(types) : constant.toString();
  }
}
