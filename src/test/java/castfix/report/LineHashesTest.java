package castfix.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.lexer.Bytes;
import java.util.List;
import org.junit.jupiter.api.Test;

class LineHashesTest {
  /** The first two values are those that GitHub's upload action gives. */
  @Test
  void theyAreGitHubs() {
    assertEquals(List.of("c129715d7a2bc9a3:1"), LineHashes.of(new byte[0]));
    assertEquals("271789c17abda88f:1", LineHashes.of(Bytes.of("a\r\nb\r c\nd")).get(0));
    List<String> twins = LineHashes.of(Bytes.of(("x".repeat(100) + "\n").repeat(2)));
    assertEquals(twins.get(0).replace(":1", ":2"), twins.get(1));
  }
}
