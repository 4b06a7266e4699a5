package castfix.differential;

import castfix.support.Dice;
import java.util.function.UnaryOperator;

/**
 * Generates the scenes for {@code trust = ["callers"]}: a harmless value is in plain sight, and
 * another may get to the site through a caller, a write or an override that is easy to overlook.
 * Each scene's names are its own, since the analysis goes by names.
 */
record ClosedScenes(Dice dice, boolean modern, boolean hidesReceivers) {

  String next(UnaryOperator<String> site) {
    return switch (dice.below(6)) {
      case 0 -> function(site);
      case 1, 2 -> method(site);
      case 3 -> constructor(site);
      case 4 -> property(site);
      default -> override(site);
    };
  }

  private String harmless() {
    return dice.pick("1", "1", "4.0", "'7'");
  }

  /** One call on an object of no known class casts doubt on the whole project. */
  private String rarely(String code) {
    return hidesReceivers ? code : "";
  }

  private String function(UnaryOperator<String> site) {
    String reach =
        dice.pick(
            "",
            "",
            "",
            "take#x(2);",
            "take#x($x);",
            "TAKE#X($x);",
            "namespace\\take#x(v: $x);",
            "take#x(...[$x]);",
            "take#x();",
            "$f = take#x(...); $f($x);",
            "array_map(__NAMESPACE__ . '\\take#x', [$x]);",
            "$f = '\\S#\\take#' . strrev('x'); $f($x);",
            "$end = 'x'; call_user_func(\"S#\\\\take#$end\", $x);",
            "other#($x);",
            "$f = sprintf('%s\\%s', __NAMESPACE__, sprintf('take#%s', strrev('x'))); $f($x);",
            "pass#(3);",
            "pass#($x);",
            "(fn () => take#x($x))();",
            "take#x(pass#(2) ?? $x);",
            "foreach ([1, $x] as $y) { take#x($y); }",
            "ring#($x, 2);",
            "ring#(5, 2);",
            modern ? "$x |> take#x(...);" : "");
    return (reach.contains("other#") ? "use function S#\\take#x as other#;\n" : "")
        + "function take#x($v = "
        + dice.pick("2", "'2px'")
        + ") {"
        + site.apply("$v")
        + "}\n"
        + (reach.contains("pass#") ? "function pass#($w) { take#x($w); }\n" : "")
        + (reach.contains("ring#")
            ? "function ring#($w, $n) { $n ? back#($w, $n - 1) : take#x($w); }\nfunction back#($w, $n) { ring#($w, $n); }\n"
            : "")
        + "function run($x) { take#x("
        + harmless()
        + "); "
        + reach
        + " }";
  }

  private String method(UnaryOperator<String> site) {
    String reach =
        dice.pick(
            "",
            "",
            "",
            "$this->put#x(3);",
            "$this->put#x($x);",
            "same#($this)->put#x($x);",
            "$this?->PUT#x(v: $x);",
            "parent::put#x($x);",
            "static::put#x($x);",
            "$this->$name($x);",
            "$this->{'put' . '#x'}($x);",
            "call_user_func([$this, $name], $x);",
            "array_map(array($this, 'put#x'), [$x]);",
            "$pair = [$this, $name]; $pair($x);",
            "$own = 'go#'; $own = $name; $this->$own($x);",
            "$own = 'noop#'; $this->$own($x);",
            "$f = $this->put#x(...); $f($x);",
            "(new Proxy#($this))->put#x($x);",
            "(new Other#())->put#x($x);",
            "$this->alias#($x);",
            rarely("same#($this)->$name($x);"),
            rarely("$o = same#($this); $all[0] = [$o, $name]; $all[0]($x);"),
            rarely("call_user_func([same#($this), $name], $x);"));
    return "class Root# { "
        + dice.pick("public", "public", "protected")
        + " function put#x($v) {"
        + site.apply("$v")
        + "} function noop#() {} }\n"
        + "function same#($o) { return $o; }\nclass Other# { function put#x($v) {} }\n"
        + (reach.contains("Proxy#")
            ? "class Proxy# { function __construct(private Root# $to) {} function __call($n, $a) { $this->to->$n(...$a); } }\n"
            : "")
        + "trait Lent# { function alias#($v) { "
        + (reach.contains("alias#") ? "$this->put#x($v);" : "")
        + " } }\n"
        + "class Own# extends Root# { use Lent#; function go#($x, $name) { $this->put#x("
        + harmless()
        + "); "
        + reach
        + " } }\n"
        + "function run($x) { (new Own#())->go#($x, str_rot13('chg#k')); }";
  }

  private String constructor(UnaryOperator<String> site) {
    String reach =
        dice.pick(
            "",
            "",
            "",
            "new Made#x(3);",
            "new Made#x($x);",
            "new \\S#\\MADE#x(v: $x);",
            "new Child#x($x);",
            "new Own#x($x);",
            "Made#x::copy#($x);",
            rarely("$c = Made#x::class; new $c($x);"),
            rarely("$c = __NAMESPACE__ . '\\Child#x'; new $c($x);"),
            rarely("$c = get_class(new Made#x(1)); new $c($x);"),
            "$o = new Made#x(1); new $o($x);",
            "new class($x) extends Made#x {};");
    boolean promoted = dice.below(2) == 0;
    return "class Made#x { "
        + (promoted
                ? "function __construct("
                    + dice.pick("private", "public")
                    + " $v) { $this->read#(); } function read#() {"
                    + site.apply("$this->v")
                    + "}"
                : "function __construct($v) {" + site.apply("$v") + "}")
            .replace("$v", "$v#")
            .replace("->v", "->v#")
        + (reach.contains("copy#")
            ? " static function copy#($w) { return new " + dice.pick("self", "static") + "($w); }"
            : "")
        + " }\nclass Child#x extends Made#x {}\n"
        + (reach.contains("Own#x")
            ? "class Own#x extends Made#x { function __construct($w) { parent::__construct($w); } }\n"
            : "")
        + "function run($x) { new Made#x("
        + harmless()
        + "); "
        + reach.replace("v:", "v#:")
        + " }";
  }

  private String property(UnaryOperator<String> site) {
    String write =
        dice.pick(
            "",
            "",
            "",
            "$o->p#x = 3;",
            "$o->p#x = $x;",
            "same#($o)->p#x = $x;",
            "$o->$name = $x;",
            "$r = &$o->p#x; $r = $x;",
            "[$o->p#x] = [$x];",
            "foreach ([$x] as $o->p#x) {}",
            "set#($o->p#x, $x);",
            "$o->p#x .= 'px';",
            "foreach ($o as &$v) { $v = $x; }",
            "$o = new Child#();",
            "$other = new Other#(); $other->p#x = $x;",
            "array_walk($o, function (&$v) use ($x) { $v = $x; });",
            "$o->p#x ??= $x;",
            rarely("same#($o)->$name = $x;"),
            modern && hidesReceivers ? "$o = clone($o, [$name => $x]);" : "",
            modern ? "$o = new Hooked#();" : "");
    return "class Crate# { public $p#x = "
        + harmless()
        + "; function read#() {"
        + site.apply("$this->p#x")
        + "} }\n"
        + "function same#($o) { return $o; }\nfunction set#(&$to, $v) { $to = $v; }\nclass Other# { public $p#x; }\n"
        + (write.contains("Child#") ? "class Child# extends Crate# { public $p#x = '8M'; }\n" : "")
        + (write.contains("Hooked#")
            ? "class Hooked# extends Crate# { public $p#x { get => '8M'; } }\n"
            : "")
        + "function write#(Crate# $o, $x, $name) { "
        + write
        + " return $o; }\n"
        + "function run($x) { write#(new Crate#(), $x, strrev('x' . strrev('p#')))->read#(); }";
  }

  private String override(UnaryOperator<String> site) {
    String other =
        "function size#() { return "
            + dice.pick("'8M'", "2.5", "null", harmless(), harmless())
            + "; }";
    String[] heir =
        dice.pick(
                "|new Shape#()",
                "class Kind# extends Shape# { @ }|new Kind#()",
                "class Mid# extends Shape# {}\nclass Kind# extends Mid# { @ }|new Kind#()",
                "|new class extends Shape# { @ }",
                "trait Sized# { @ }\nclass Kind# extends Shape# { use Sized#; }|new Kind#()",
                "class Plain# { @ }\nclass Kind# extends Plain# implements Has# {}|new Kind#()",
                "use S#\\Shape# as Old#;\nclass Kind# extends Old# { @ }|new Kind#()",
                "if (true) { class Kind# extends Shape# { @ } }|new Kind#()",
                "class_alias(Shape#::class, 'S#\\Old#');\nclass Kind# extends Old# { @ }|new Kind#()")
            .replace("@", other)
            .split("\\|", 2);
    return "interface Has# { function size#(); }\nclass Shape# implements Has# { function size#() { return "
        + harmless()
        + "; } }\n"
        + heir[0]
        + "\nfunction read#("
        + dice.pick("Shape#", "Has#")
        + " $shape) {"
        + site.apply("$shape->size#()")
        + "}\nfunction run($x) { read#("
        + heir[1]
        + "); }";
  }
}
