package castfix.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Replaces a file in one step, so that it is wholly old or wholly new whenever the run ends. The
 * new text goes to a temporary file beside it, which is then renamed.
 */
public final class SafeWriter {
  private static final Pattern TEMPORARY = Pattern.compile("\\.castfix-(\\d{1,18})-\\d+\\.tmp");

  private final AtomicInteger count = new AtomicInteger();
  private final Set<Path> swept = ConcurrentHashMap.newKeySet();

  /**
   * Writes the new bytes if the file still holds the old ones, or does not exist if they are null.
   */
  public void write(Path file, byte @Nullable [] old, byte[] text) throws IOException {
    Path folder = PathNames.parent(file);
    if (old == null) {
      Files.createDirectories(folder);
    }
    sweep(folder);
    Path temporary =
        folder.resolve(
            ".castfix-" + ProcessHandle.current().pid() + "-" + count.incrementAndGet() + ".tmp");
    try {
      if (old == null) {
        fill(temporary, null, text);
        create(temporary, file, text);
      } else {
        requireReplaceable(file);
        fill(temporary, file, text);
        replace(temporary, file, old, text);
      }
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  /** Writes a file that castfix owns, such as a report, whatever it held before. */
  public void overwrite(Path named, byte[] text) throws IOException {
    Path file = PathNames.real(named);
    if (Files.exists(named) && !Files.isRegularFile(named)) {
      Files.write(named, text);
    } else {
      write(file, Files.exists(file) ? Files.readAllBytes(file) : null, text);
    }
  }

  /** Removes the temporary files of runs that were killed. */
  public void sweep(Path folder) throws IOException {
    if (!swept.add(folder)) {
      return;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        Matcher name = TEMPORARY.matcher(PathNames.name(entry));
        if (name.matches() && !isAnotherRun(Long.parseLong(name.group(1)), entry)) {
          Files.deleteIfExists(entry);
        }
      }
    }
  }

  /** In a container each run has the same process number, so an older file is not this run's. */
  private static boolean isAnotherRun(long pid, Path temporary) {
    long written = temporary.toFile().lastModified();
    return ProcessHandle.of(pid)
        .flatMap(
            process -> process.info().command().flatMap(unused -> process.info().startInstant()))
        .filter(start -> start.toEpochMilli() <= written + 1000)
        .isPresent();
  }

  private static void requireReplaceable(Path file) throws IOException {
    PosixFileAttributeView posix = Files.getFileAttributeView(file, PosixFileAttributeView.class);
    if (!Files.isWritable(file)
        || (posix != null
            && !PosixFilePermissions.toString(posix.readAttributes().permissions())
                .contains("w"))) {
      throw new IOException("the file is read-only");
    }
    if (posix != null && (int) Files.getAttribute(file, "unix:nlink") > 1) {
      throw new IOException("the file has other hard links, which replacing it would break");
    }
  }

  private static void fill(Path temporary, @Nullable Path model, byte[] text) throws IOException {
    try (FileChannel channel =
        FileChannel.open(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      // The mode comes first, so that a secret is never readable by more people than before.
      if (model != null
          && Files.getFileAttributeView(model, PosixFileAttributeView.class) != null) {
        for (String attribute : List.of("unix:uid", "unix:gid", "unix:mode")) {
          Object wanted = Files.getAttribute(model, attribute);
          if (!wanted.equals(Files.getAttribute(temporary, attribute))) {
            Files.setAttribute(temporary, attribute, wanted);
          }
        }
      }
      for (ByteBuffer rest = ByteBuffer.wrap(text); rest.hasRemaining(); ) {
        channel.write(rest);
      }
      channel.force(false);
    }
  }

  /** Unlike a rename, a new link fails if the name has been taken since. */
  private static void create(Path temporary, Path file, byte[] text) throws IOException {
    try {
      Files.createLink(file, temporary);
    } catch (FileAlreadyExistsException e) {
      if (!Arrays.equals(Files.readAllBytes(file), text)) {
        throw new IOException("something else created the file during the run", e);
      }
    } catch (FileSystemException | UnsupportedOperationException e) {
      Files.move(temporary, file);
    }
  }

  /**
   * The lock keeps another castfix from replacing the file between the comparison and the rename.
   */
  private static void replace(Path temporary, Path file, byte[] old, byte[] text)
      throws IOException {
    Object identity = Files.readAttributes(file, BasicFileAttributes.class).fileKey();
    if (identity == null) {
      // Windows gives a file no key, and replaces none that is open.
      renameIf(Arrays.equals(Files.readAllBytes(file), old), temporary, file, text);
      return;
    }
    try (FileChannel channel =
        FileChannel.open(file, StandardOpenOption.READ, StandardOpenOption.WRITE)) {
      channel.lock();
      renameIf(
          Arrays.equals(Channels.newInputStream(channel).readAllBytes(), old)
              && identity.equals(Files.readAttributes(file, BasicFileAttributes.class).fileKey()),
          temporary,
          file,
          text);
    }
  }

  private static void renameIf(boolean unchanged, Path temporary, Path file, byte[] text)
      throws IOException {
    if (unchanged) {
      Files.move(temporary, file, StandardCopyOption.ATOMIC_MOVE);
    } else if (!Arrays.equals(Files.readAllBytes(file), text)) {
      throw changedMeanwhile();
    }
  }

  public static IOException changedMeanwhile() {
    return new IOException("the file changed during the run, and was left alone");
  }
}
