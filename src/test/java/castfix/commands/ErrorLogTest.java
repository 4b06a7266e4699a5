package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.lexer.Bytes;
import castfix.support.ProjectTest;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** PHP's error log as evidence, in the forms in which people have it. */
class ErrorLogTest extends ProjectTest {
  private static final String CODE =
      """
      <?php
      function tidy($row) { return trim($row['name']) . strtoupper($row['name']); }
      function swap($row) {
          return str_replace(
              $row['from'],
              '',
              $row['text']
          );
      }
      function proved(string $text) { return trim($text); }
      function mended($text) { return trim($text ?? ''); }
      """;
  private static final String TRIM =
      "trim(): Passing null to parameter #1 ($string) of type string is deprecated";
  private static final String OPTIONS = "--rules php81 --level certain --evidence php.log";

  @BeforeEach
  void writeCode() {
    project.write("lib/names.php", CODE);
  }

  private List<Object> codes() {
    return project.findings(OPTIONS).stream()
        .map(finding -> (Object) (finding.get("line") + ":" + finding.get("column")))
        .toList();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "[22-Dec-2026 10:00:00 UTC] PHP Deprecated:  @ in /srv/www/lib/names.php on line 2",
        "[22-Dec-2026 10:00:00 UTC] PHP Deprecated:  @ in C:\\inetpub\\my site\\Lib\\Names.php on line 2\r\n",
        "[Tue Dec 22 10:00:00 2026] [proxy_fcgi:error] [pid 1] AH01071: Got error 'PHP message: PHP Warning:  Undefined variable $a in /srv/x.php on line 9PHP message: PHP Deprecated:  @ in /srv/lib/names.php on line 2', referer: https://example.com/",
        "2026/12/22 10:00:00 [error] 1#1: *1 FastCGI sent in stderr: \"PHP message: PHP Deprecated:  @ in /srv/lib/names.php on line 2; PHP message: PHP Notice:  x in /srv/x.php on line 1\" while reading",
        "[22-Dec-2026 10:00:00] WARNING: [pool www] child 7 said into stderr: \"NOTICE: PHP message: PHP Deprecated:  @ in /srv/lib/names.php on line 2\"",
        "[2026-12-22T10:00:00+00:00] php.INFO: Deprecated: @ {\"exception\":\"[object] (ErrorException(code: 0): Deprecated: @ at /srv/lib/names.php:2)\"} []",
        "{\"message\":\"E_DEPRECATED: @\",\"context\":{\"code\":8192,\"file\":\"\\/srv\\/lib\\/names.php\",\"line\":2},\"level_name\":\"NOTICE\"}",
        "{\"message\":\"@\",\"context\":{\"exception\":{\"class\":\"ErrorException\",\"file\":\"C:\\\\site\\\\lib\\\\names.php:2\"}}}",
        "1 test triggered 1 PHP deprecation:\n\n1) /srv/lib/names.php:2\n@\n\nTriggered by:\n\n* NamesTest::testTidy\n  /srv/tests/NamesTest.php:9\n",
        "There was 1 error:\n\n1) NamesTest::testTidy\n@\n\n/srv/lib/names.php:2\n/srv/tests/NamesTest.php:9\n",
        "<br />\n<b>Deprecated</b>:  @ in <b>/srv/lib/names.php</b> on line <b>2</b><br />",
        "Deprecated: @ in lib/names.php on line 2",
      })
  void everyFormOfLogNamesTheSameSite(String log) {
    project.write("php.log", log.replace("@", TRIM));
    assertEquals(List.of("2:35"), codes());
  }

  @Test
  void aLogMayBePackedWideOrPiped() throws IOException {
    String log = "PHP Deprecated:  " + TRIM + " in /srv/lib/names.php on line 2\r\n";
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(Bytes.of("x".repeat(600_000) + "\n" + log));
    }
    for (byte[] bytes :
        List.of(
            packed.toByteArray(),
            ("\ufeff" + log).getBytes(StandardCharsets.UTF_16LE),
            log.getBytes(StandardCharsets.UTF_16BE),
            ("\ufeff" + log).getBytes(StandardCharsets.UTF_8))) {
      project.write("php.log", Bytes.string(bytes));
      assertEquals(List.of("2:35"), codes());
    }
    assertEquals(
        List.of("lib/names.php:2 certain"),
        project.typing(log).places("--rules php81 --level certain --evidence -"));
    project
        .write("php.log", "GET /index.php 200\n")
        .run("check " + OPTIONS)
        .expect(2)
        .says("php.log: no line is a message");
  }

  @Test
  void everyMessageIsAccountedFor() {
    project.write("a/same.php", CODE).write("b/same.php", CODE);
    project.write(
        "php.log",
        """
        PHP Deprecated:  @ in /srv/1/lib/names.php on line 2
        PHP Deprecated:  @ in /srv/2/lib/names.php on line 2
        PHP Deprecated:  str_replace(): Passing null to parameter #3 ($subject) of type array|string is deprecated in /srv/lib/names.php on line 4
        PHP Deprecated:  @ in /srv/lib/names.php on line 4
        PHP Deprecated:  @ in /srv/lib/names.php on line 11
        PHP Deprecated:  @ in /srv/gone.php on line 1
        PHP Deprecated:  @ in /srv/same.php on line 2
        PHP Deprecated:  @ in /srv/vendor/acme/text/lib/names.php on line 2
        PHP Deprecated:  Using null as an array offset is deprecated, use an empty string instead in /srv/lib/names.php on line 2
        PHP Warning:  Undefined variable $a in /srv/lib/names.php on line 2
        """
            .replace("@", TRIM));
    assertEquals(List.of("2:35", "7:9"), codes());
    project
        .run("fix " + OPTIONS)
        .expect(0)
        .says(
            "The log has 10 messages:\n  3 with a fix\n  1 left out of this run\n    --rules php85 covers them (1)\n")
        .says("acme/text (1)")
        .says("/srv/same.php:2 may be a/same.php or b/same.php")
        .says("  3 stale\n")
        .says("  1 not a conversion");
    assertTrue(
        project
            .read("lib/names.php")
            .contains("trim(Cast::orElse($row['name'], '')) . strtoupper($row['name'])"));
  }

  @Test
  void aLogThatContradictsAProofSaysSo() {
    project.write("php.log", "PHP Deprecated:  " + TRIM + " in /srv/lib/names.php on line 10\n");
    project
        .run("check " + OPTIONS)
        .expect(1)
        .says("lib/names.php:10:45: CASTFIX HAD PROVED THIS SITE SAFE");
  }
}
