package castfix.engine;

import castfix.files.SafeWriter;
import castfix.lexer.Bytes;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import castfix.recipes.helper.Digests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What a run does to one file.
 *
 * @param name its path from the working directory, as a byte string
 * @param checksum of the bytes that the edits apply to, or null for a new file
 * @param deletes whether the file goes away
 * @param helper the helper that must be written first, if any
 * @param methods what the new code calls of it
 * @param fixes how many findings it settles
 */
public record Change(
    Path path,
    String name,
    @Nullable String checksum,
    List<Edit> edits,
    boolean deletes,
    @Nullable HelperPlace helper,
    Set<String> methods,
    int fixes) {
  /** A file's whole text is replaced, or it is deleted if the new text is null. */
  public static Change whole(Path path, String name, @Nullable String old, @Nullable String text) {
    Edit edit = Edit.replace(0, old == null ? 0 : old.length(), text == null ? "" : text);
    return new Change(
        path,
        name,
        old == null ? null : Digests.of(Bytes.of(old)),
        List.of(edit),
        text == null,
        null,
        Set.of(),
        0);
  }

  public String shownName() {
    return Bytes.decode(name);
  }

  /** The bytes that the edits apply to, read again. Null for a new file. */
  public byte @Nullable [] before(Project project) throws IOException {
    byte[] bytes = checksum == null ? null : project.bytes(path);
    if (bytes != null && !Digests.of(bytes).equals(checksum)) {
      throw SafeWriter.changedMeanwhile();
    }
    return bytes;
  }

  /**
   * The same result from other bytes than it was planned for. It has no edits if they are that
   * result.
   */
  Change startingFrom(byte[] actual, byte[] planned) {
    byte[] result = after(planned);
    List<Edit> whole =
        Arrays.equals(actual, result)
            ? List.of()
            : List.of(Edit.replace(0, actual.length, Bytes.string(result)));
    return new Change(path, name, Digests.of(actual), whole, false, helper, methods, fixes);
  }

  public byte[] after(byte @Nullable [] before) {
    byte[] source = before == null ? new byte[0] : before;
    return Bytes.of(Splicer.apply(source, 0, source.length, edits));
  }
}
