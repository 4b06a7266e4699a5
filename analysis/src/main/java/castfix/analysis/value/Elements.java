package castfix.analysis.value;

import org.jspecify.annotations.Nullable;

/** What {@code $container[key]} reads and writes, for every type of container. */
public final class Elements {
  private Elements() {}

  public static Value read(Value container, Value key) {
    Rows rows = container.rows();
    if (rows != null) {
      return rows.at(Shape.constantKey(key), container.unknownPart());
    }
    Value element = container.shape().get(key);
    if (element.origin().offset() < 0) {
      element = element.from(container.origin());
    }
    if (container.mayBe(Types.OBJECT)) {
      return element.join(container.unknownPart());
    }
    if (container.mayBe(Types.STRING)) {
      int types = container.only(Types.STRING).isOnly(Types.DIGITS) ? Types.DIGITS : Types.STRING;
      // An offset past the end gives the empty string, or null under "??".
      int evident = container.isOnly(Types.STRING | Types.NULL | Types.FALSE) ? types : 0;
      element =
          element.join(
              Value.ofTypes(types | Types.EMPTY_STRING | Types.NULL, evident)
                  .from(container.origin()));
    }
    return container.isOnly(Types.ARRAY) ? element : element.join(Value.MISSING);
  }

  /** The container after the write. Without a key, the element is appended. */
  public static Value write(Value container, @Nullable Value key, Value element) {
    Value result =
        container.withRows(null).without(Types.ARRAY | Types.NULL | Types.FALSE | Types.STRING);
    boolean empty = container.mayBe(Types.NULL | Types.FALSE | Types.EMPTY_STRING);
    if (empty || container.mayBe(Types.ARRAY)) {
      Shape old = empty ? container.shape().join(Shape.EMPTY) : container.shape();
      Shape shape = key == null ? old.withAppended(element) : old.with(key, element);
      // Only PHP 7.0 turns an empty string into an array.
      boolean text =
          container.isEvidently(Types.STRING)
              && !container.isEvidently(Types.ARRAY)
              && !container.mayBe(Types.NULL | Types.FALSE);
      int evident = text ? 0 : Types.ARRAY;
      result = Value.ofArray(shape).withEvident(evident).from(container.origin()).join(result);
    }
    if (container.mayBe(Types.STRING)) {
      result = result.join(Value.ofTypes(Types.STRING, container.evident()));
    }
    return result;
  }
}
