package castfix.files;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Collections;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.zip.Adler32;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Notes which version of each file a run has read, and tells whether a file is still as it was. */
public final class Contents {
  /** A file whose times are younger than this may change again without a sign. */
  private static final long SETTLING_MILLIS = 2500;

  private static final String STATUS = "unix:size,lastModifiedTime,ctime,ino";

  /**
   * One state of a file.
   *
   * @param stamp of its size, times and inode, or 0 where they do not vouch for its bytes
   * @param digest of its bytes, or 0 if they could not be read or changed during the run
   */
  public record Version(long stamp, long digest) {
    static final Version UNKNOWN = new Version(0, 0);

    public boolean hasSameBytes(Version other) {
      return digest != 0 && digest == other.digest;
    }
  }

  private final long settledBefore = System.currentTimeMillis() - SETTLING_MILLIS;
  private final boolean hasStatus =
      FileSystems.getDefault().supportedFileAttributeViews().contains("unix");
  private final Map<Path, Version> seen = new ConcurrentHashMap<>();

  /** A program can set a file's size and time back, but not the time of its last change. */
  private long stampOf(Path file) throws IOException {
    if (!hasStatus) {
      return 0;
    }
    Map<String, Object> status = Files.readAttributes(file, STATUS);
    if (!(status.get("ctime") instanceof FileTime changed)
        || !(status.get("lastModifiedTime") instanceof FileTime modified)
        || Math.max(changed.toMillis(), modified.toMillis()) >= settledBefore) {
      return 0;
    }
    long stamp = changed.to(TimeUnit.NANOSECONDS);
    for (long part :
        new long[] {
          modified.to(TimeUnit.NANOSECONDS),
          Objects.hashCode(status.get("size")),
          Objects.hashCode(status.get("ino"))
        }) {
      stamp = (Long.rotateLeft(stamp, 29) ^ part) * 0x9e3779b97f4a7c15L;
    }
    return stamp;
  }

  /** Two checksums of different kinds, which notice accidents and not forgery. It is never 0. */
  public static long digest(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    Adler32 adler = new Adler32();
    adler.update(bytes);
    return (crc.getValue() << Integer.SIZE ^ adler.getValue() + bytes.length)
        | Long.MIN_VALUE >>> 1;
  }

  /** Reads PHP source, as {@link SourceReader} does. */
  public byte[] read(Path file) throws IOException {
    long stamp = 0;
    try {
      stamp = seen.containsKey(file) ? 0 : stampOf(file);
      byte[] bytes = SourceReader.read(file);
      note(file, new Version(stamp, digest(bytes)));
      return bytes;
    } catch (IOException e) {
      note(file, Version.UNKNOWN);
      throw e;
    }
  }

  /** For text that stands in for the file. */
  public void note(Path file, byte[] text) {
    seen.put(file, new Version(0, digest(text)));
  }

  private void note(Path file, Version version) {
    seen.merge(
        file, version, (first, later) -> first.hasSameBytes(later) ? first : Version.UNKNOWN);
  }

  /** The file's version, which is the given one if its stamp is. Any other costs reading it. */
  public Version of(Path file, @Nullable Version earlier) {
    Version known = seen.get(file);
    if (known == null) {
      note(file, look(file, earlier));
    }
    return Objects.requireNonNull(seen.get(file));
  }

  private Version look(Path file, @Nullable Version earlier) {
    try {
      long stamp = stampOf(file);
      if (earlier != null && stamp != 0 && stamp == earlier.stamp) {
        return earlier;
      }
      if (!Files.isRegularFile(file)) {
        return Version.UNKNOWN;
      }
      try (InputStream in = Files.newInputStream(file)) {
        return new Version(stamp, digest(in.readNBytes(SourceReader.MOST_BYTES + 1)));
      }
    } catch (IOException e) {
      return Version.UNKNOWN;
    }
  }

  /** Every file that has been looked at. */
  public Map<Path, Version> seen() {
    return Collections.unmodifiableMap(seen);
  }
}
