package castfix.analysis.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.analysis.support.Sample;
import castfix.analysis.value.Trust;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Proofs go to any depth, and use only the trust that they are given. */
class ProofsTest {
  @Test
  void depthAndSizeSetNoLimit() {
    String chain =
        IntStream.range(0, 30)
            .mapToObj(
                i -> "private function m" + i + "($v) { return $this->m" + (i + 1) + "($v); }\n")
            .collect(Collectors.joining());
    new Sample(
            "class Deep {\n"
                + chain
                + """
          private function m30($v) { return $v; }
          function a() { return (int) $this->m0('12'); } //! safe
        }
        """)
        .check();
  }

  @Test
  void aRingHasTheSameAnswersFromEachOfItsMembers() {
    String ring =
        """
        function a($n) { return b($n) ? strlen(c($n)) : 1; }
        function b($n) { return c($n) * 1 . ''; }
        function c($n) { return $n ? (string) strlen(a($n)) : d($n); }
        function d($n) { return $n ? count([b($n)]) : d(1); }
        function e() { return (int) a(1); }
        function f() { return (int) b(1); }
        function g() { return (int) c(1); }
        function h() { return (int) d(1); }
        """;
    List<Integer> lines = new ArrayList<>(List.of(5, 6, 7, 8));
    Map<Integer, String> alone =
        lines.stream()
            .collect(
                Collectors.toMap(line -> line, line -> new Sample(ring).levels("a.php", line)));
    assertEquals("safe", alone.get(5));
    Random random = new Random(1);
    for (int round = 0; round < 24; round++) {
      Collections.shuffle(lines, random);
      Sample shared = new Sample(ring);
      lines.forEach(line -> assertEquals(alone.get(line), shared.levels("a.php", line)));
    }
  }

  @Test
  void docblocksMayNameClasses() {
    String code =
        """
        class Post { /** @var int */ public $id; }
        /** @return Post[] */
        function posts() { return load(); }
        /** @param Post|null $post */
        function a($post) { foreach (posts() as $each) { return [(int) $post->id, (int) $each->id]; } } //! @, @
        /** @template T @param T $any */
        function b($any) { return (int) $any; } //! possible
        """;
    new Sample(code.replace("! @, @", "! possible, possible")).check();
    new Sample(code.replace("! @, @", "! safe, safe"), Trust.PHPDOC).check();
  }

  @Test
  void callersProveOnlyWhatNothingElseCanReach() {
    new Sample(
            """
        function plain($n) { return (int) $n; } //! safe
        function named($n) { return (int) $n; } //! possible
        function showPage($n) { return (int) $n; } //! possible
        function unused($n) { return (int) $n; } //! possible
        class Items implements ArrayAccess { function offsetGet($n): mixed { return (int) $n; } } //! possible
        class Shape { protected $sides = 0; function area() { return 1; } }
        class Square extends Shape { function area() { $this->sides = '4'; return 2; } function n() { return (int) $this->sides; } } //! safe
        function area(Shape $shape) { return (int) $shape->area(); } //! safe
        function run($what) {
          plain(1); named(1); showPage(1); (new Items())->offsetGet(1);
          hook('named'); hook('show' . $what);
        }
        """,
            Trust.CALLERS)
        .check();
  }

  @Test
  void aGuardProvesNothingOfAPlaceThatItsObjectCanRefill() {
    new Sample(
            """
        function a(&$shared, $own) {
          if (filter_var($shared, FILTER_VALIDATE_INT) !== false) { echo (int) $shared; } //! possible
          if (preg_match('/^\\d+$/D', $shared)) { echo (int) $shared; } //! possible
          if (is_numeric($shared)) { echo (int) $shared; } //! safe
          if (preg_match('/^\\d+$/D', $own)) { echo (int) $own; } //! safe
          if (filter_var($own, FILTER_VALIDATE_INT, ['options' => ['default' => 1]])) { echo (int) $own; } //! possible
        }
        """)
        .check();
  }

  @Test
  void aDriverMayFillTheClassThatItIsGiven() {
    new Sample(
            """
        final class User {
          private $zip = 0;
          static function find($query) { return $query->fetchObject(self::class); }
          function zip() { return (int) $this->zip; } //! possible
        }
        """)
        .check();
  }

  @Test
  void builtInsKeepWhatTheirArgumentsShow() {
    new Sample(
            """
        function a(string $s, int $at) {
          echo (int) filter_var($s, FILTER_VALIDATE_INT, ['options' => ['default' => 1]]); //! safe
          echo (int) filter_var($s, FILTER_VALIDATE_INT, ['options' => ['default' => 'all']]); //! likely
          echo (int) filter_var($s, FILTER_VALIDATE_INT, ['flags' => $at]); //! possible
          echo (int) substr(date('Ymd'), 0, 4), (int) substr(date('Ymd'), 9), (int) substr(date('Ymd', $at), 0, 1); //! safe, possible, possible
        }
        """)
        .check();
  }
}
