package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;

import castfix.lexer.Bytes;
import castfix.support.Output;
import castfix.support.ProjectTest;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every file but PHP itself is read in whatever form Windows has saved it. */
class SavedFilesTest extends ProjectTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE"})
  void aMarkAndCrlfChangeNothing(String encoding) {
    project.write("src/old.php", LIKELY).run("baseline").expect(0);
    project
        .write("castfix.toml", Bytes.encode("# Größe\nlevel = \"safe\"\ntrust = [\"schema\"]\n"))
        .write("composer.json", "{\n\"autoload\": {\"psr-4\": {\"Acme\\\\\": \"src\"}}\n}\n")
        .write("db.sql", "CREATE TABLE item (\nsize INT NOT NULL\n);\n")
        .write(
            "src/a.php",
            "<?php\nfunction a(PDO $db) { return (int) $db->query('SELECT size FROM item')->fetch()['size']; }\nfunction b($v) { return (int) $v; }\nb(json_decode('\"8M\"'));\n");
    project.run("trace --output trace.jsonl -- php src/a.php").expect(0);
    Output check =
        project
            .run("check --evidence trace.jsonl")
            .says("certain")
            .says("in the baseline")
            .says("schema");
    Output diff = project.run("diff").says("Acme");
    for (String name :
        List.of(
            "castfix.toml", "composer.json", "db.sql", "trace.jsonl", "castfix-baseline.jsonl")) {
      project.write(
          name,
          Bytes.string(
              ("\ufeff" + Bytes.decode(project.read(name)).replace("\n", "\r\n"))
                  .getBytes(Charset.forName(encoding))));
    }
    assertEquals(check, project.run("check --evidence trace.jsonl"));
    assertEquals(diff, project.run("diff"));
  }
}
