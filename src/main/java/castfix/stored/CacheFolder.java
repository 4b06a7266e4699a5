package castfix.stored;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.recipes.helper.Digests;
import java.io.File;
import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** The files of the cache. Nothing that goes wrong with them is an error. */
public final class CacheFolder {
  private static final long MOST_BYTES = 512L << 20;
  private static final Pattern OWN =
      Pattern.compile("castfix-\\p{XDigit}{16}\\.cache(?:\\.-?\\d+\\.tmp)?");
  private static final Duration LONGEST_WRITE = Duration.ofHours(1);

  private final Path folder;
  private final String settings;
  private final long mostBytes;

  /** Takes all that the results depend on besides the project's files, as text. */
  public CacheFolder(Path folder, String settings) {
    this(folder, settings, MOST_BYTES);
  }

  CacheFolder(Path folder, String settings, long mostBytes) {
    this.folder = folder;
    this.settings = build() + "\n" + settings;
    this.mostBytes = mostBytes;
  }

  /** The folder that the environment gives, or null if there is none outside the project. */
  public static @Nullable Path locate(
      Map<String, String> environment, Path workingDirectory, Path project) {
    try {
      String named = environment.getOrDefault("CASTFIX_CACHE", "");
      if (!named.isEmpty()) {
        return workingDirectory.resolve(named);
      }
      String inHome = System.getProperty("os.name").startsWith("Mac") ? "Library/Caches" : ".cache";
      for (String variable : List.of("XDG_CACHE_HOME", "LOCALAPPDATA", "HOME")) {
        Path base = Path.of(environment.getOrDefault(variable, ""));
        if (base.isAbsolute()) {
          Path own = base.resolve(variable.equals("HOME") ? inHome : "").resolve("castfix");
          return PathNames.real(own).startsWith(project) ? null : own;
        }
      }
      return null;
    } catch (InvalidPathException e) {
      return null;
    }
  }

  /**
   * Tells one build of castfix from another by its jar, and not by a version that both may have.
   */
  private static String build() {
    String path = System.getProperty("java.class.path");
    if (!path.endsWith(".jar") || path.contains(File.pathSeparator)) {
      return path;
    }
    try (FileChannel jar = FileChannel.open(Path.of(path))) {
      CRC32 sum = new CRC32();
      sum.update(jar.map(FileChannel.MapMode.READ_ONLY, 0, jar.size()));
      return jar.size() + ":" + sum.getValue();
    } catch (IOException | InvalidPathException e) {
      return String.valueOf(System.nanoTime());
    }
  }

  private Path fileOf(String scope) {
    return folder.resolve("castfix-" + Digests.brief(Bytes.encode(settings + scope)) + ".cache");
  }

  /** What was saved for the same settings and scope, or else the empty snapshot. */
  public Snapshot load(String scope) {
    Path file = fileOf(scope);
    try {
      if (!Files.isRegularFile(file) || Files.size(file) > mostBytes) {
        return Snapshot.EMPTY;
      }
      byte[] bytes = Files.readAllBytes(file);
      Unpacker in = new Unpacker(bytes);
      if (in.wide() != checksum(bytes) || !in.text().equals(settings + scope)) {
        return Snapshot.EMPTY;
      }
      file.toFile().setLastModified(System.currentTimeMillis());
      return Snapshot.read(in);
    } catch (IOException
        | IndexOutOfBoundsException
        | BufferUnderflowException
        | IllegalArgumentException e) {
      return Snapshot.EMPTY;
    }
  }

  private static long checksum(byte[] file) {
    CRC32 sum = new CRC32();
    sum.update(file, Long.BYTES, file.length - Long.BYTES);
    return sum.getValue();
  }

  /** Replaces what was saved in one step, so that another run reads the old or the new. */
  public void save(String scope, Snapshot snapshot) {
    Packer out = new Packer().wide(0).text(settings + scope);
    snapshot.write(out);
    byte[] bytes = out.done();
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).putLong(checksum(bytes));
    Path file = fileOf(scope);
    Path temporary = Path.of(file + "." + System.nanoTime() + ".tmp");
    try {
      Files.createDirectories(folder);
      makeRoom(bytes.length, file);
      if (bytes.length <= mostBytes) {
        create(temporary);
        try {
          Files.write(temporary, bytes);
          Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
        } finally {
          Files.deleteIfExists(temporary);
        }
      }
    } catch (IOException | DirectoryIteratorException e) {
      // The next run does the work again.
    }
  }

  /** It holds lines of the project's code, so it is for its owner alone. */
  private static void create(Path file) throws IOException {
    if (file.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      Files.createFile(
          file, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")));
    } else {
      Files.createFile(file);
    }
  }

  /** Deletes the files that were used the longest ago, and what killed runs have left. */
  private void makeRoom(long needed, Path replaced) throws IOException {
    Map<File, Long> times = new HashMap<>();
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        if (OWN.matcher(PathNames.name(entry)).matches() && !entry.equals(replaced)) {
          times.put(entry.toFile(), entry.toFile().lastModified());
        }
      }
    }
    List<Map.Entry<File, Long>> files = new ArrayList<>(times.entrySet());
    files.sort(Map.Entry.<File, Long>comparingByValue().reversed());
    long total = needed;
    for (Map.Entry<File, Long> entry : files) {
      File file = entry.getKey();
      total += file.length();
      if (file.getName().endsWith(".tmp")
          ? entry.getValue() < System.currentTimeMillis() - LONGEST_WRITE.toMillis()
          : total > mostBytes) {
        Files.deleteIfExists(file.toPath());
      }
    }
  }
}
