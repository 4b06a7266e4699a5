package castfix.lexer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class ShortCutsTest {
  private static final List<String> PIECES =
      List.of(
          ("~ ~\t~\n~\r\n~;~,~(~)~[~]~{~}~$~$a~'~\"~`~\\~=~>~<~-~->~?~:~.~/~//~/*~*/~*~#~&~!~0~12~_~x~e~b~B"
                  + "~int~void~set~(set)~private~enum~yield~from~namespace~new~match~Name~\u00e9~?>~<?php "
                  + "~<<<A\n~A~__halt_compiler")
              .split("~", -1));

  private static List<String> describe(Tokens tokens) {
    List<String> all = new ArrayList<>();
    for (int i = 0; i < tokens.count(); i++) {
      all.add(tokens.kind(i) + " " + tokens.text(i));
    }
    return all;
  }

  @Test
  void theyGiveTheTokensOfTheAutomaton() {
    Random random = new Random(Long.getLong("castfix.seed", 1));
    for (int round = 0; round < 100_000 * Integer.getInteger("castfix.scale", 1); round++) {
      StringBuilder code = new StringBuilder("<?php ");
      for (int i = random.nextInt(12); i >= 0; i--) {
        code.append(PIECES.get(random.nextInt(PIECES.size())));
      }
      Dialect dialect =
          new Dialect(round % 2 == 0 ? PhpVersion.LATEST : new PhpVersion(7, 2), true, false);
      byte[] source = Bytes.of(code.toString());
      assertEquals(
          describe(Tokens.scan(source, dialect, false)),
          describe(Tokens.scan(source, dialect, true)),
          code::toString);
    }
  }
}
