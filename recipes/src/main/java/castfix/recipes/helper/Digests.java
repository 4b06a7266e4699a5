package castfix.recipes.helper;

import java.util.HexFormat;
import java.util.zip.CRC32C;

/** Short checksums, for noticing change. They do not withstand forgery, and need not. */
public final class Digests {
  private Digests() {}

  /**
   * Sixteen hex digits for a byte string. Stored files hold them, so the method is fixed: FNV-1a.
   */
  public static String brief(String bytes) {
    long hash = 0xcbf29ce484222325L;
    for (int i = 0; i < bytes.length(); i++) {
      hash = (hash ^ bytes.charAt(i)) * 0x100000001b3L;
    }
    return HexFormat.of().toHexDigits(hash);
  }

  /** For a whole file, and within one run only. */
  public static String of(byte[] file) {
    CRC32C checksum = new CRC32C();
    checksum.update(file);
    return file.length + ":" + checksum.getValue();
  }
}
