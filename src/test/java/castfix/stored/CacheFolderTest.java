package castfix.stored;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.files.Contents;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CacheFolderTest {
  @TempDir Path folder;

  private static Snapshot ofSize(int bytes) {
    return new Snapshot(
        Map.of(
            Path.of("/a.php"),
            new Snapshot.Row(new Contents.Version(1, 1), null, null, 0, new byte[bytes], null)),
        0,
        0);
  }

  @Test
  void theOldestGoesWhenItIsFullAndNoOtherFile() throws IOException {
    int size = 400_000;
    Path foreign = Files.write(folder.resolve("notes.txt"), new byte[3 * size]);
    CacheFolder cache = new CacheFolder(folder, "", 5 * size / 2);
    cache.save("old", ofSize(size));
    for (File file : folder.toFile().listFiles()) {
      assertTrue(file.setLastModified(1_000_000));
    }
    cache.save("middle", ofSize(size));
    cache.save("new", ofSize(size));
    assertEquals(
        List.of(0, 1, 1),
        Stream.of("old", "middle", "new").map(scope -> cache.load(scope).rows().size()).toList());
    assertTrue(Files.exists(foreign));
  }

  @Test
  void otherSettingsFindNothing() {
    new CacheFolder(folder, "one").save("", ofSize(1));
    assertEquals(1, new CacheFolder(folder, "one").load("").rows().size());
    assertEquals(Snapshot.EMPTY, new CacheFolder(folder, "other").load(""));
  }
}
