package castfix.analysis.value;

import castfix.lexer.Bytes;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A type that PHP enforces, on a parameter, a return value or a property.
 *
 * @param text the type as written, or the empty string where none is
 * @param types the {@link Types} that it lets through
 * @param className the class of its objects, where there is just one
 */
public record DeclaredType(String text, int types, @Nullable String className) {
  public static final DeclaredType NONE = new DeclaredType("", Types.ANY, null);

  private static final Map<String, Integer> KEYWORDS =
      Map.ofEntries(
          Map.entry("int", Types.INT),
          Map.entry("float", Types.FLOAT),
          Map.entry("string", Types.STRING),
          Map.entry("bool", Types.BOOL),
          Map.entry("true", Types.TRUE),
          Map.entry("false", Types.FALSE),
          Map.entry("null", Types.NULL),
          Map.entry("void", Types.NULL),
          Map.entry("never", 0),
          Map.entry("array", Types.ARRAY),
          Map.entry("object", Types.OBJECT),
          Map.entry("iterable", Types.ARRAY | Types.OBJECT),
          Map.entry("callable", Types.WORDS | Types.SIGNS | Types.ARRAY | Types.OBJECT),
          Map.entry("mixed", Types.ANY));

  public static boolean isKeyword(String name) {
    return KEYWORDS.containsKey(Bytes.lower(name));
  }

  /** The {@link Types} that one keyword or class name lets through. */
  public static int typesOf(String name) {
    return KEYWORDS.getOrDefault(Bytes.lower(name), Types.OBJECT);
  }

  /** The union of keywords and resolved class names. */
  public static DeclaredType of(String text, List<String> members) {
    int types = 0;
    int objectMembers = 0;
    String className = null;
    for (String member : members) {
      Integer keyword = KEYWORDS.get(Bytes.lower(member));
      int memberTypes = keyword == null ? Types.OBJECT : keyword;
      types |= memberTypes;
      if ((memberTypes & Types.OBJECT) != 0) {
        className = objectMembers++ == 0 && keyword == null ? member : null;
      }
    }
    return new DeclaredType(text, types, className);
  }

  public boolean isCallable() {
    return Bytes.lower(text).contains("callable");
  }

  public boolean allows(int wanted) {
    return (types & wanted) == wanted;
  }

  /** Every value of this type. */
  public Value value() {
    Value value = Value.ofTypes(types, types == Types.ANY || isCallable() ? 0 : types);
    return className == null ? value : value.withInstance(new Instance(className, false));
  }

  /** What a value has become once it has passed this type, which may have coerced it. */
  public Value admit(Value value) {
    if (types == Types.ANY) {
      return value;
    }
    if (value.isUnknown()) {
      return value().from(value.origin());
    }
    Value kept = value.only(types);
    if (kept.mayBe(Types.OBJECT) && kept.instance() == null && className != null) {
      kept = kept.withInstance(new Instance(className, false));
    }
    // A Stringable object that is not of the type's class also becomes a string.
    Value coerced = value.only((Types.SCALAR & ~types) | Types.OBJECT);
    if (coerced.isOnly(Types.OBJECT)) {
      int strings = coerced.types() != 0 && allows(Types.STRING) ? Types.STRING : 0;
      return kept.join(Value.ofTypes(strings).from(value.origin()));
    }
    Value results = Value.ofTypes(types & (Types.NUMBER | Types.BOOL));
    return kept.join(results.join(Conversions.toText(coerced).only(types)).from(value.origin()));
  }
}
