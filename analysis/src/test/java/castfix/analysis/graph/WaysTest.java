package castfix.analysis.graph;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.analysis.index.AnalysisOptions;
import castfix.analysis.index.Role;
import castfix.analysis.support.Sample;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Evidence gets to a site through every kind of declaration, and stays apart where it should. */
class WaysTest {
  @Test
  void aWayNamesEachStep() {
    Sample sample =
        new Sample(
            """
        -- form.php
        $cart = new Cart();
        $cart->add(array_merge(['count' => 1], $_POST));
        -- Cart.php
        class Cart {
          private $count;
          function add($line) { $this->count = $line['count']; }
          function count() { return $this->count; }
          function total() { return (int) $this->count(); }
        }
        """);
    assertEquals(
        """
        form.php:2 $_POST
        form.php:2 is passed to add()
        Cart.php:3 is stored in $count
        Cart.php:5 is returned by count()
        """,
        sample.way("Cart.php", 5));
  }

  @Test
  void keysAndCallsStayApart() {
    new Sample(
            """
        function same($v) { return $v; }
        function setting($name) { switch ($name) { case 'rows': return 20; case 'unit': return 'px'; } }
        function pick($name) { return match ($name) { 'rows' => 20, default => $_GET[$name] }; }
        class Bag {
          private $all = [];
          function set($key, $value) { $this->all[$key] = $value; }
          function get($key) { return $this->all[$key] ?? ''; }
        }
        function fill(Bag $bag) { $bag->set('q', $_GET['q']); $bag->set('n', 5); }
        class In { const TEXT = 0, INT = 1; static function get($key, $as = self::TEXT) { switch ($as) { case self::INT: return abs(g()); default: return $_GET[$key]; } } }
        function f() { return [(int) In::get('a'), (int) In::get('a', In::INT)]; } //! likely, possible
        function a() { return [(int) same($_GET['a']), (int) same(time())]; } //! likely, possible
        function b() { return [(int) setting('rows'), (int) setting('unit')]; } //! possible, likely
        function c() { return [(int) pick('rows'), (int) pick('page')]; } //! possible, likely
        function d(Bag $bag) { return [(int) $bag->get('q'), (int) $bag->get('n')]; } //! likely, possible
        function e($row) { return [(int) $row['id'], (int) $row['name']]; } //! possible, likely
        e(['id' => 1, 'name' => $_GET['name']]);
        """)
        .check();
  }

  @Test
  void itPassesGlobalsStaticsReferencesAndOverrides() {
    new Sample(
            """
        -- start.php
        $size = $_GET['size'];
        $GLOBALS['width'] = $_COOKIE['width'];
        App::$limit = ini_get('memory_limit');
        define('STEP', getenv('STEP'));
        -- a.php
        class App { static $limit = 0; }
        function read(&$into) { $into = $_POST['n']; }
        function once() { static $n; return $n ??= $_GET['n']; }
        class Shape { function sides() { return 0; } }
        class Drawn extends Shape { function sides() { return $_GET['sides']; } }
        function a() { global $size, $width; return [(int) $size, (int) $width]; } //! likely, likely
        function b() { return [(int) App::$limit, (int) STEP, (int) once()]; } //! likely, likely, likely
        function c() { read($n); return (int) $n; } //! likely
        function d(Shape $shape) { return [(int) $shape->sides(), (int) (new Shape())->sides()]; } //! likely, safe
        class Page { function __construct(public $number) {} function n() { return (int) $this->number; } } //! likely
        class Last extends Page {}
        new Last(number: $_GET['p']);
        """)
        .check();
  }

  @Test
  void aComputedNameIsADoubt() {
    new Sample(
            """
        class Post {
          /** @var int */
          public $id;
          public $slug;
          public $rank;
          function __construct($row) { foreach ($row as $key => $value) { $this->$key = $value; } }
          function id() { return (int) $this->id; } //! possible
          function slug() { return (int) $this->slug; } //! likely
          function rank() { return (int) $this->rank; } //! possible
        }
        new Post(['id' => $_POST['id'], 'slug' => $_POST['slug'], 'rank' => '']);
        """)
        .check();
  }

  @Test
  void itPassesClosuresVariadicsAndComputedMembers() {
    new Sample(
            """
        class Request implements ArrayAccess { function offsetGet($key): mixed { return $_GET[$key]; } }
        class Form {
          public $age;
          function load($data) { foreach ($data as $key => $value) { $this->$key = $value; } }
          function age() { return (int) $this->age; } //! likely
        }
        function all(...$values) { return [(int) $values[0], (int) $values[1]]; } //! possible, likely
        function a(Request $request, Form $form) {
          $form->load($_POST);
          all(1, $_GET['n']);
          $get = fn ($key) => $_GET[$key];
          $take = function ($value) { return (int) $value; }; //! likely
          $take($_GET['n']);
          [$year, $month] = explode('-', date('Y-m-d'));
          return [(int) $request['n'], (int) $get('n'), (int) $month]; //! likely, likely, possible
        }
        """)
        .check();
  }

  @Test
  void whatIsInSightAlsoLowers() {
    new Sample(
            """
        function digits(string $n) { return (int) $n; } //! possible
        function open(string $n) { return (int) $n; } //! likely
        function hooked(string $n) { return (int) $n; } //! likely
        function isId($v) { return preg_match('/^[0-9]+$/', $v); }
        function checked($n) { return (int) $n; } //! possible
        function run($id) {
          digits('12'); digits((string) time()); hooked('1'); on('save', 'hooked');
          $id = $_GET['id'];
          if (isId($id)) { checked($id); }
          [$fraction] = explode(' ', microtime());
          return [(int) $fraction, (int) explode('.', PHP_VERSION)[1], (int) $_SERVER['SERVER_PORT']]; //! possible, possible, possible
        }
        """)
        .check();
  }

  @Test
  void theConfigCanNameAProperty() {
    new Sample(
            """
        class Form { public $fields; public $rules; }
        function a(Form $form) { return [(int) $form->fields['n'], (int) $form->rules['n']]; } //! likely, possible
        function b($job) { return (int) $job->payload; } //! likely
        """,
            new AnalysisOptions(
                Set.of(), Map.of(Role.INPUT, List.of("Form::$fields", "$job->payload")), Map.of()))
        .check();
  }

  @Test
  void aLongChainIsFollowedAndRecursionEnds() {
    String chain =
        IntStream.range(0, 300)
            .mapToObj(i -> "-- f" + i + ".php\nfunction f" + i + "($v) { f" + (i + 1) + "($v); }\n")
            .collect(Collectors.joining());
    new Sample(
            chain
                + """
        -- a.php
        f0($_GET['n']);
        function f300($v) { return (int) $v; } //! likely
        function even($n) { return $n ? odd($n['a']) + odd($n['b']) : even([$n, odd($n)]); }
        function odd($n) { return $n ? even([$n]) : odd(even($n)); }
        function g($n) { return (int) odd($n); } //! possible
        """)
        .check();
  }
}
