package castfix.differential;

import castfix.support.Dice;

/**
 * Generates the places where PHP converts a value: casts, parameters, properties, keys and
 * operands. In the code, # is the scene's number, @ the value, and the site stands between two
 * marks. What the place received goes to {@code out()}.
 */
record Sinks(Dice dice, boolean modern) {
  /** A statement with the site, and the declarations that it needs. */
  record Sink(String statement, String declarations) {}

  static final String OPEN = "\u00ab";
  static final String CLOSE = "\u00bb";

  private static final String SITE = OPEN + "@" + CLOSE;

  String type() {
    return dice.pick(
        "int",
        "int",
        "float",
        "string",
        "bool",
        "?int",
        "?float",
        "?string",
        "?bool",
        "int|false",
        "string|false",
        "int|true",
        "float|false|null",
        "int|string",
        "int|float",
        "int|bool",
        "string|array",
        "float|string|null",
        "string|bool",
        "array|string|null");
  }

  private String wider(String type) {
    return dice.pick(
        "mixed", type, type.contains("array") ? "mixed" : "int|float|string|bool|null");
  }

  Sink next() {
    return switch (dice.below(10)) {
      case 0, 1, 2 -> plain(cast());
      case 3 -> plain(builtin());
      case 4 -> plain(operand());
      case 5, 6 -> function();
      case 7, 8 -> method();
      default -> property();
    };
  }

  private static Sink plain(String expression) {
    return new Sink("\\show(" + expression.replace("@", SITE) + ");", "");
  }

  private String cast() {
    return dice.pick(
        "(int) @",
        "(int) @",
        "(int) @",
        "(float) @",
        "(object) @",
        "intval(@)",
        "(bool) @",
        "(string) @");
  }

  private String builtin() {
    return dice.pick(
        "strlen(@)",
        "trim(string: @)",
        "str_repeat('a', @ % 3)",
        "dechex(@)",
        "abs(@)",
        "sqrt(@)",
        "str_replace('7', '8', @)",
        "in_array(1, ['1'], @)");
  }

  private String operand() {
    return dice.pick(
        "~@",
        "~@",
        "@ % 4",
        "9 >> @",
        "@ & 6",
        "@ | \\text()",
        "[5, 6, 7][@]",
        "[@ => 1]",
        "(\\text() ?: [])[@]",
        "isset([5, 6, 7][@])");
  }

  private Sink function() {
    String type = type();
    String takes = "(" + type + " $v) { \\out($v); }";
    return switch (dice.below(7)) {
      case 0 -> new Sink("take#(v: " + SITE + ");", "function take#" + takes);
      case 1 -> new Sink("$f = function " + takes + "; $f(" + SITE + ");", "");
      case 2 ->
          new Sink(
              "new Taker#(" + SITE + ");",
              "class Taker# { function __construct(public " + type + " $v) { \\out($v); } }");
      case 3 -> new Sink("\\out((fn (): " + type + " => " + SITE + ")());", "");
      case 4 ->
          new Sink("take#(" + SITE + ");", "function take#(" + type + " ...$v) { \\out($v[0]); }");
      default -> new Sink("take#(" + SITE + ");", "function take#" + takes);
    };
  }

  /** The declared receiver is Store, and the real one is Real. */
  private Sink method() {
    String type = type();
    String narrow = "function put(" + type + " $v)";
    String wide = "function put(" + wider(type) + " $v) { \\out($v); }";
    String store = "class Store# { " + narrow + " { \\out($v); } }\n";
    String trait = "trait Loose# { " + wide + " }\n";
    String real =
        dice.pick(
            store + "class Real# extends Store# {}",
            store + "class Real# extends Store# { " + wide + " }",
            store
                + "class Between# extends Store# { "
                + wide
                + " }\nclass Real# extends Between# {}",
            store + trait + "class Real# extends Store# { use Loose#; }",
            store
                + trait
                + "trait Outer# { use Loose#; }\nclass Real# extends Store# { use Outer#; }",
            store
                + trait.replace("put", "other")
                + "class Real# extends Store# { use Loose# { other as put; } }",
            store
                + "class_alias(Store#::class, __NAMESPACE__ . '\\Old#');\nclass Real# extends Old# { "
                + wide
                + " }",
            "interface Store# { "
                + narrow
                + "; }\nclass Base# { "
                + wide
                + " }\nclass Real# extends Base# implements Store# {}",
            "interface Store# { "
                + narrow
                + "; }\n"
                + trait
                + "class Real# implements Store# { use Loose#; }",
            "class Base# { "
                + wide
                + " }\ntrait Needs# { abstract "
                + narrow
                + "; }\nclass Store# extends Base# { use Needs#; }\nclass Real# extends Store# {}");
    boolean anonymous = real.startsWith("class Store") && dice.below(6) == 0;
    return new Sink(
        dice.pick("store#()->", "store#()?->", "(new Real#())->")
            + "put("
            + dice.pick("", "v: ")
            + SITE
            + ");",
        real
            + "\nfunction store#(): Store# { return "
            + (anonymous ? "new class extends Store# { " + wide + " }" : "new Real#()")
            + "; }");
  }

  private Sink property() {
    String type = type();
    String plain = "public " + type + " $size#;";
    String hooked =
        "public "
            + type
            + " $size# { set("
            + wider(type)
            + " $v) { \\out($v); $this->size# = $v; } }";
    String own = modern && dice.below(3) == 0 ? hooked : plain;
    String heir = modern && !own.equals(hooked) && dice.below(2) == 0 ? hooked : "";
    if (!own.equals(hooked) && dice.below(5) == 0) {
      heir =
          "function __construct() { unset($this->size#); } function __set($n, $v) { \\out($v); }";
    }
    String assignment = "$box->size# = " + SITE;
    return new Sink(
        "$box = box#(); "
            + dice.pick(assignment, assignment, "$r = " + assignment)
            + "; \\out($box->size#); \\show($r ?? 0);",
        "class Box# { "
            + own
            + " }\nclass Heir# extends Box# { "
            + heir
            + " }\nfunction box#(): Box# { return new Heir#(); }");
  }
}
