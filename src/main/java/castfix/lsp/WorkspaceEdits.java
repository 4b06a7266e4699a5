package castfix.lsp;

import castfix.change.Change;
import castfix.lexer.Bytes;
import castfix.project.Project;
import castfix.recipes.edit.Splicer;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.CreateFileOptions;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;

/** Puts changes into the form that the client can apply. */
record WorkspaceEdits(Desk desk, Abilities abilities, Project project) {
  static boolean creates(Change change) {
    return change.checksum() == null;
  }

  /** New files come first, and are left out for a client that cannot create them. */
  WorkspaceEdit of(List<Change> changes) throws IOException {
    List<Either<TextDocumentEdit, ResourceOperation>> steps = new ArrayList<>();
    Map<String, List<TextEdit>> plain = new LinkedHashMap<>();
    for (Change change :
        changes.stream()
            .filter(one -> abilities.createsFiles() || !creates(one))
            .sorted(Comparator.comparing(one -> !creates(one)))
            .toList()) {
      String uri = desk.uriOf(change.path());
      if (creates(change)) {
        steps.add(Either.forRight(new CreateFile(uri, new CreateFileOptions(false, true))));
      }
      Document open = desk.document(change.path());
      List<TextEdit> edits = edits(change, open != null);
      plain.put(uri, edits);
      steps.add(
          Either.forLeft(
              new TextDocumentEdit(
                  new VersionedTextDocumentIdentifier(uri, open == null ? null : open.version()),
                  edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList())));
    }
    return abilities.takesVersions() ? new WorkspaceEdit(steps) : new WorkspaceEdit(plain);
  }

  private List<TextEdit> edits(Change change, boolean isOpen) throws IOException {
    byte[] before = Objects.requireNonNullElse(change.before(project), new byte[0]);
    Positions positions =
        new Positions(before, isOpen ? 0 : Bytes.bomLength(before), abilities.encoding());
    return Splicer.spaced(before, change.edits()).stream()
        .map(
            edit ->
                new TextEdit(positions.range(edit.start(), edit.end()), Bytes.decode(edit.text())))
        .toList();
  }
}
