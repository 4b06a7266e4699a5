package castfix.lsp;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionResolveSupportCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.GeneralClientCapabilities;
import org.eclipse.lsp4j.PositionEncodingKind;
import org.eclipse.lsp4j.ResourceOperationKind;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;
import org.eclipse.lsp4j.WorkspaceEditCapabilities;
import org.jspecify.annotations.Nullable;

/**
 * What the client can do.
 *
 * @param encoding the unit of a position's column
 * @param createsFiles whether an edit may create a file
 * @param resolves whether it asks for an action's edit only once that is chosen
 * @param watches whether it can be asked to tell of changed files
 */
record Abilities(
    String encoding,
    boolean takesVersions,
    boolean createsFiles,
    boolean resolves,
    boolean watches) {
  static final Abilities LEAST =
      new Abilities(PositionEncodingKind.UTF16, false, false, false, false);

  static Abilities of(@Nullable ClientCapabilities stated) {
    Optional<ClientCapabilities> client = Optional.ofNullable(stated);
    Optional<WorkspaceClientCapabilities> workspace = client.map(ClientCapabilities::getWorkspace);
    Optional<WorkspaceEditCapabilities> edits =
        workspace.map(WorkspaceClientCapabilities::getWorkspaceEdit);
    boolean creates =
        edits
            .map(WorkspaceEditCapabilities::getResourceOperations)
            .orElse(List.of())
            .contains(ResourceOperationKind.Create);
    return new Abilities(
        client
            .map(ClientCapabilities::getGeneral)
            .map(GeneralClientCapabilities::getPositionEncodings)
            .orElse(List.of())
            .stream()
            .filter(
                Set.of(
                        PositionEncodingKind.UTF8,
                        PositionEncodingKind.UTF16,
                        PositionEncodingKind.UTF32)
                    ::contains)
            .findFirst()
            .orElse(PositionEncodingKind.UTF16),
        creates || edits.map(WorkspaceEditCapabilities::getDocumentChanges).orElse(false),
        creates,
        creates
            && client
                .map(ClientCapabilities::getTextDocument)
                .map(TextDocumentClientCapabilities::getCodeAction)
                .map(CodeActionCapabilities::getResolveSupport)
                .map(CodeActionResolveSupportCapabilities::getProperties)
                .orElse(List.of())
                .contains("edit"),
        workspace
            .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
            .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
            .orElse(false));
  }
}
