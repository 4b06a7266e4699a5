package castfix.change;

import castfix.files.SafeWriter;
import castfix.lexer.Bytes;
import castfix.project.Project;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Splicer;
import castfix.recipes.helper.Digests;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A file's new bytes.
 *
 * @param name its path from the working directory, as a byte string
 * @param checksum of the bytes that the edits apply to, or null for a new file
 * @param deletes whether the file goes away
 * @param needs the files that must be written first
 * @param fixes how many findings it settles
 */
public record Change(
    Path path,
    String name,
    @Nullable String checksum,
    List<Edit> edits,
    boolean deletes,
    List<Path> needs,
    int fixes) {
  /** Edits to a file that holds the given bytes. */
  public static Change of(
      Path path, String name, byte[] source, List<Edit> edits, List<Path> needs, int fixes) {
    return new Change(path, name, Digests.of(source), List.copyOf(edits), false, needs, fixes);
  }

  /** A file's whole text is replaced, or it is deleted if the new text is null. */
  public static Change whole(Path path, String name, @Nullable String old, @Nullable String text) {
    Edit edit = Edit.replace(0, old == null ? 0 : old.length(), text == null ? "" : text);
    return new Change(
        path,
        name,
        old == null ? null : Digests.of(Bytes.of(old)),
        List.of(edit),
        text == null,
        List.of(),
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
  public Change startingFrom(byte[] actual, byte[] planned) {
    byte[] result = after(planned);
    List<Edit> whole =
        Arrays.equals(actual, result)
            ? List.of()
            : List.of(Edit.replace(0, actual.length, Bytes.string(result)));
    return of(path, name, actual, whole, needs, fixes);
  }

  /** The same with further edits, which need another file. */
  public Change with(List<Edit> more, Path needed) {
    return new Change(
        path,
        name,
        checksum,
        Stream.concat(edits.stream(), more.stream()).toList(),
        deletes,
        Stream.concat(needs.stream(), Stream.of(needed)).toList(),
        fixes);
  }

  public byte[] after(byte @Nullable [] before) {
    byte[] source = before == null ? new byte[0] : before;
    return Bytes.of(Splicer.apply(source, 0, source.length, edits));
  }
}
