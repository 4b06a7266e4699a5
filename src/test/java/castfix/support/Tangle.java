package castfix.support;

import java.util.ArrayList;
import java.util.List;

/** Generates the files of a small project whose values cross from each file into the others. */
public final class Tangle {
  /** Each file is the usual home of the names with its number. */
  public static final int FILES = 5;

  private final Dice dice;

  public Tangle(Dice dice) {
    this.dice = dice;
  }

  public String file(int number) {
    StringBuilder code = new StringBuilder("<?php\n" + "\n".repeat(dice.below(3)));
    for (int part = 0; part < 6; part++) {
      code.append(part(part, number)).append('\n');
    }
    return code.toString();
  }

  /** The file with one of its lines made anew, or with a line added above them all. */
  public String edited(String code, int number) {
    List<String> lines = new ArrayList<>(code.lines().toList());
    int part = dice.below(7);
    if (part == 6 || lines.size() < 7) {
      return dice.below(2) == 0 ? file(number) : code.replace("<?php\n", "<?php\n\n");
    }
    lines.set(lines.size() - 6 + part, part(part, number));
    return String.join("\n", lines) + "\n";
  }

  public String schema() {
    return "CREATE TABLE item (size " + dice.pick("INT NOT NULL", "VARCHAR(20)", "TEXT") + ");\n";
  }

  public String dependency() {
    return "<?php\nclass Lib { static function get(): " + dice.pick("int", "string") + " {} }\n";
  }

  private String part(int part, int number) {
    int own = dice.below(12) == 0 ? dice.below(FILES) : number;
    return dice.below(10) == 0
        ? "// Nothing."
        : switch (part) {
          case 0 ->
              dice.pick("", "", "/** @param int $v */ ")
                  + "function f"
                  + own
                  + "("
                  + dice.pick("", "", "int ", "string ")
                  + "$v)"
                  + dice.pick("", "", ": int", ": string")
                  + " { echo (int) $v; return "
                  + dice.pick("$v", value())
                  + "; }";
          case 1 ->
              dice.pick("", "final ")
                  + "class K"
                  + own
                  + (own > 0 && dice.below(2) == 0 ? " extends K" + dice.below(own) : "")
                  + " { public "
                  + dice.pick("", "int ")
                  + "$p = 1; static $s = 2; function m($v) { echo (int) $v, (float) $this->p; return "
                  + value()
                  + "; } }";
          case 2 ->
              dice.pick(
                  "const C" + own + " = " + dice.pick("3", "'3px'") + ";",
                  "define('C" + own + "', " + value() + ");");
          case 3 ->
              dice.pick(
                      "f#(@);",
                      "(new K#())->m(@);",
                      "$o = new K#(); $o->p = @;",
                      "K#::$s = @;",
                      "$GLOBALS['g'] = @;",
                      "call_user_func('f#', @);",
                      "$name(@);",
                      "require __DIR__ . '/a#.php';")
                  .replace("#", "" + dice.below(FILES))
                  .replace("@", value());
          case 4 ->
              "function use"
                  + number
                  + "(PDO $db) { global $g; return (int) "
                  + dice.pick(
                      value(),
                      value(),
                      "$g",
                      "$db->query('SELECT size FROM item')->fetch()['size']")
                  + "; }";
          default ->
              dice.below(25) == 0
                  ? "echo (int) (;"
                  : "echo (int) " + value() + ", strlen(" + value() + ");";
        };
  }

  private String value() {
    return dice.pick(
            "1",
            "'12'",
            "null",
            "'8M'",
            "$_GET['a']",
            "f#(1)",
            "f#($_GET['b'])",
            "(new K#())->m(2)",
            "(new K#())->p",
            "K#::$s",
            "C#",
            "Lib::get()")
        .replace("#", "" + dice.below(FILES));
  }
}
