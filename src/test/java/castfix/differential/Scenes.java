package castfix.differential;

import castfix.support.Dice;
import java.util.function.UnaryOperator;

/**
 * Generates small programs of several files, in each of which one value reaches one site by a way
 * that is easy to overlook. Each has a function {@code run($x)}, which gets every value in turn.
 */
final class Scenes {
  /** The code of a scene, for a file each. */
  record Scene(String declarations, String main) {}

  private final Dice dice;
  private final boolean modern;
  private final Sinks sinks;

  /** A wholly computed name casts doubt on every namespace, so only some projects have one. */
  private final boolean definesAnything;

  private final ClosedScenes closed;

  /** Takes whether the code may need PHP 8.5, and whether the project trusts its callers. */
  Scenes(Dice dice, boolean modern, boolean trustsCallers) {
    this.closed = trustsCallers ? new ClosedScenes(dice, modern, dice.below(3) == 0) : null;
    this.dice = dice;
    this.modern = modern;
    this.sinks = new Sinks(dice, modern);
    this.definesAnything = dice.below(3) == 0;
  }

  Scene next() {
    Sinks.Sink sink = sinks.next();
    UnaryOperator<String> site = value -> "\n" + sink.statement().replace("@", value) + "\n";
    if (closed != null && dice.below(8) > 0) {
      return new Scene(sink.declarations(), closed.next(site));
    }
    String main =
        switch (dice.below(8)) {
          case 0, 1 -> local(site);
          case 2 -> member(site);
          // These compute names on unknown receivers, after which callers prove nothing.
          case 3, 4 -> closed == null ? privateParameter(site) : result(site);
          case 5 -> closed == null ? privateProperty(site) : local(site);
          case 6 -> constant(site);
          default -> result(site);
        };
    return new Scene(sink.declarations(), main);
  }

  private String harmless() {
    return dice.pick("1", "1", "4.0", "'7'");
  }

  private String local(UnaryOperator<String> site) {
    String[] way =
        dice.pick(
                "|$x",
                "|$x",
                "|$x",
                "|$x",
                "|$y",
                "if ($x) { $y = $x; }|$y",
                "$y = $x; unset($y);|$y",
                "$y = $x; if (!$x) { unset($y); }|$y",
                "$a = ['k' => $x];|$a['k']",
                "$a = ['k' => $x];|$a['other']",
                "$a = $x ? ['k' => $x] : [];|$a['k']",
                "|($x ?? $y)",
                "$y = 1; $z = &$y; $z = $x;|$y",
                "$y = 1; (function () use (&$y, $x) { $y = $x; })();|$y",
                "|($x === null ? null : $x)",
                "try { $y = $x; throw new \\Exception(); } catch (\\Exception) { unset($y); }|$y",
                "foreach ([1, 2] as $i) { if ($i > 1) { unset($x); } }|$x",
                "static $y = 1; $z = $y; $y = $x;|$z")
            .split("\\|", 2);
    String moving =
        "\n\\show("
            + dice.pick("@ % ($x = 3.5)", "[@ => $x = 1.5]", "@ & (int) ($x = 6.5)")
                .replace("@", Sinks.OPEN + "$x" + Sinks.CLOSE)
            + ");\n";
    String idiom =
        dice.pick(
                "@ === null ? null : (%s) @",
                "isset(@) ? (%s) @ : null",
                "is_null(@) ? null : (%s) @",
                "@ !== null ? (%s) @ : null")
            .replace("%s", dice.pick("int", "float", "string", "bool"))
            .replace("@", way[1]);
    String other =
        dice.below(2) == 0 || way[1].startsWith("(")
            ? moving
            : way[0] + "\n\\show(" + idiom + ");\n";
    return "function run("
        + dice.pick("", sinks.type(), sinks.type(), sinks.type())
        + " $x) { "
        + (dice.below(5) == 0 ? other : way[0] + site.apply(way[1]))
        + "}";
  }

  private String member(UnaryOperator<String> site) {
    String type = dice.pick("?string", "?int", "?float", "array|string|null", "");
    String declared = "public " + type + " $name#";
    String classes =
        dice.pick(
            "class Row# { " + declared + " = null; }\nclass Model# extends Row# {}",
            "class Row# { " + declared + "; }\nclass Model# extends Row# {}",
            "class Row# { "
                + declared
                + " = null; }\nclass Model# extends Row# { "
                + declared
                + "; }",
            "class Row# { function __construct("
                + declared
                + " = null) {} }\nclass Model# extends Row# { function __construct() {} }",
            "class Row# { "
                + declared
                + " = null; }\nclass Model# extends Row# { function __construct() { unset($this->name#); } }",
            "class Row# { "
                + declared
                + " = null; }\nclass Model# extends Row# { function __construct() { foreach (['name#'] as $n) { unset($this->$n); } } function __get($n) { return null; } function __isset($n) { \\show('asked'); return false; } }",
            "class Row# { public static "
                + type
                + " $name# = null; }\nclass Model# extends Row# {}",
            "class Row# { function __get($n) { return ' 5px'; } }\nclass Model# extends Row# {}");
    return classes
        + "\nclass Holder# { public Row# $row; }\nfunction read#(Row# $row, Holder# $holder) {"
        + site.apply(dice.pick("$row->name#", "$row->name#", "$row?->name#", "$holder->row->name#"))
        + "}\nfunction run($x) { $row = new Model#(); if ($x) { $row->name# = $x; } read#($row, new Holder#()); }";
  }

  private String privateParameter(UnaryOperator<String> site) {
    String callable =
        dice.pick(
            "[$this, 'size']",
            "[$this, 'si' . 'ze']",
            "[$this, $name]",
            "[self::class, 'SIZE']",
            "[static::class, $name]",
            "__CLASS__ . '::size'",
            "__CLASS__ . \"::$name\"",
            "self::PAIR",
            "$pair",
            "array_values($pair)",
            "[1 => $name, 0 => $this]",
            "$given",
            "$this->size(...)",
            "\\Closure::fromCallable($pair)",
            "$this->pair()");
    String call =
        dice.pick(
            "",
            "",
            "",
            "array_map(fn ($v) => $v, [$x]);",
            "$f = fn ($v) => $v; $f($x);",
            "array_map('is_int', [$x]);",
            "$f = %s; $f($x);",
            "(%s)($x);",
            "call_user_func(%s, $x);",
            "call_user_func_array(%s, [$x]);",
            "array_map(%s, [$x]);",
            "array_filter(callback: %s, array: [$x]);",
            "$list = [$x, $x]; usort($list, %s);",
            "array_udiff([$x], [$x], %s);",
            "array_map('call_user_func', [%s], [$x]);",
            "call_user_func(...[%s, $x]);",
            "$list = new \\ArrayObject([$x, $x]); $list->uasort(%s);",
            "forward_static_call(%s, $x);",
            "$f = fn () => 1; $g = &$f; $g = %s; $f($x);",
            "$this->$name($x);",
            "self::{$name}($x);",
            "(new \\Fiber(%s))->start($x);",
            "eval('$this->size($x);');",
            "lent#()->call($this, $x);",
            "$map(%s, [$x]);",
            "(new \\ReflectionMethod($this, $name))->invoke(null, $x);",
            modern ? "$x |> (%s);" : "");
    // PHP's WebAssembly build has no fibers.
    String reach = modern && call.contains("Fiber") ? "" : call.replace("%s", callable);
    // What the scene does not use is left out, since it may be a reason for doubt in itself.
    return "final class Own# {\n"
        + (reach.contains("PAIR") ? "const PAIR = [self::class, 'Size'];\n" : "")
        + (reach.contains("pair()")
            ? "private function pair() { return [$this, strrev('ezis')]; }\n"
            : "")
        + "private static function size($v = 2) {"
        + site.apply("$v")
        + "return 0; }\nfunction go($x, string $name, $given, \\Closure $map) { "
        + (reach.contains("$pair") ? "$pair = [$this]; $pair[] = $name; " : "")
        + "self::size("
        + dice.pick(harmless(), harmless(), "")
        + "); "
        + reach
        + " }\n}\nfunction lent#() { return function ($x) { self::size($x); }; }\n"
        + "function run($x) { $own = new Own#(); $own->go($x, strrev('ezis'), [$own, strrev('ezis')], array_map(...)); }";
  }

  private String privateProperty(UnaryOperator<String> site) {
    String set = "function (&$v) use ($x) { $v = $x; }";
    String write =
        dice.pick(
            "",
            "",
            "",
            "$this->p# = 3;",
            "$this->$name = $x;",
            "$this->{'p' . '#'} = $x;",
            "$r = &$this->p#; $r = $x;",
            "foreach ($this as &$v) { $v = $x; }",
            "$me = $this; foreach ($me as $k => &$v) { $v = $x; }",
            "foreach ($this->me() as &$v) { $v = $x; }",
            "array_walk($this, " + set + ");",
            "$me = $this; \\array_walk_recursive($me, " + set + ");",
            "$me = $this; $f = 'array_walk'; $f($me, " + set + ");",
            "walk#($this, $x);",
            "[$this->p#] = [$x];",
            "(new \\ReflectionProperty($this, $name))->setValue($this, $x);",
            "foreach ([$x] as $this->p#) {}",
            "(function () use ($x) { $this->p# = $x; })();",
            "$r = &$this->__get($name); $r = $x;",
            "settype($this->p#, 'string'); $this->p# .= 'px';",
            modern
                ? "return \\clone($this, [$name => $x]);"
                : "$all = new \\ArrayObject($this); $all[\"\\0\" . self::class . \"\\0p#\"] = $x;",
            modern ? "return clone($this, ['p#' => $x]);" : "",
            modern ? "return call_user_func('clone', $this, ['p#' => $x]);" : "",
            modern ? "$f = clone(...); return $f($this, ['p#' => $x]);" : "");
    return "final class Own# {\nprivate $p# = "
        + harmless()
        + ";\nfunction me() { return $this; }\n"
        + (write.contains("__get") ? "function &__get($n) { return $this->$n; }\n" : "")
        + "function write($x, string $name) { "
        + write
        + " return $this; }\nfunction read() {"
        + site.apply("$this->p#")
        + "}\n}\n"
        + (write.contains("walk#")
            ? "function walk#($all, $x) { array_walk($all, " + set + "); }\n"
            : "")
        + "function run($x) { (new Own#())->write($x, 'p#')->read(); }";
  }

  private String constant(UnaryOperator<String> site) {
    String value = dice.pick("'8M'", "2.5", "null", "true");
    String name =
        dice.pick(
            "",
            "",
            "__NAMESPACE__ . '\\LIMIT#'",
            "'S#\\LIMIT#'",
            "\"s#\\\\LIMIT#\"",
            "__NAMESPACE__ . \"\\\\$last\"",
            "$first . '\\LIMIT#'",
            definesAnything ? "$first . '\\\\' . $last" : "",
            definesAnything ? "implode('\\\\', [$first, $last])" : "");
    String define =
        definesAnything && dice.below(3) == 0
            ? "call_user_func('define', %s, %s);"
            : dice.pick(
                "define(%s, %s);", "\\define(%s, %s);", "define(constant_name: %s, value: %s);");
    return "define('LIMIT#', "
        + harmless()
        + ");\n$first = __NAMESPACE__; $last = 'LIMIT#';\n"
        + (name.isEmpty() ? "" : define.formatted(name, value))
        + "\nfunction run($x) {"
        + site.apply(dice.pick("LIMIT#", "LIMIT#", "\\LIMIT#"))
        + "}";
  }

  /** What a subclass, or a trait in it, gives in place of its parent's value. */
  private String result(UnaryOperator<String> site) {
    String other = dice.pick("'8M'", "2.5", "null", "false", harmless());
    String members =
        "const SIZE = %1$s; static $size = %1$s; static function size() { return %1$s; }";
    String real =
        dice.pick(
            "class Kind# extends Shape# {}",
            "class Kind# extends Shape# { " + members.formatted(other) + " }",
            "trait Sized# { static function size() { return "
                + other
                + "; } }\nclass Kind# extends Shape# { use Sized#; }",
            "trait Sized# { static function other() { return "
                + other
                + "; } }\nclass Kind# extends Shape# { use Sized# { other as size; } }");
    String own =
        members
            .formatted(harmless())
            .replace("static function", dice.pick("static function", "private static function"));
    return "class Shape# { "
        + own
        + "\nfunction read(Shape# $other) {"
        + site.apply(
            dice.pick(
                "self::SIZE",
                "static::SIZE",
                "$other::SIZE",
                "Kind#::SIZE",
                "self::size()",
                "static::size()",
                "$this->size()",
                "$other->size()",
                "Kind#::size()",
                "$this::size()",
                "static::$size"))
        + "}\n}\n"
        + real
        + "\nfunction run($x) { (new Kind#())->read(new Kind#()); }";
  }
}
