package castfix.lsp;

import castfix.engine.Draft;
import castfix.engine.ReportedFinding;
import castfix.files.UserError;
import castfix.parser.Node;
import castfix.parser.SyntaxError;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.MarkupContent;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/** Answers what the client says and asks about its files. */
final class Requests implements TextDocumentService, WorkspaceService {
  private interface Question<T> {
    T about(Document document) throws IOException, SyntaxError;
  }

  private @Nullable Checker checker;
  private @Nullable QuickFixes fixes;

  void start(Checker started) {
    checker = started;
    fixes = new QuickFixes(started.desk, started.abilities);
  }

  void stop() {
    if (checker != null) {
      checker.stop();
    }
  }

  private Checker checker() {
    if (checker == null) {
      throw new ResponseErrorException(
          new ResponseError(
              ResponseErrorCode.ServerNotInitialized, "initialize comes first", null));
    }
    return checker;
  }

  private void edit(String uri, @Nullable Integer version, String text) {
    Path path = Document.pathOf(uri);
    if (path != null) {
      checker()
          .edit(
              new Document(
                  uri,
                  path,
                  Objects.requireNonNullElse(version, 0),
                  text.getBytes(StandardCharsets.UTF_8)));
    }
  }

  @Override
  public void didOpen(DidOpenTextDocumentParams opened) {
    TextDocumentItem item = opened.getTextDocument();
    edit(item.getUri(), item.getVersion(), item.getText());
  }

  @Override
  public void didChange(DidChangeTextDocumentParams changed) {
    VersionedTextDocumentIdentifier item = changed.getTextDocument();
    changed
        .getContentChanges()
        .forEach(change -> edit(item.getUri(), item.getVersion(), change.getText()));
  }

  @Override
  public void didClose(DidCloseTextDocumentParams closed) {
    String uri = closed.getTextDocument().getUri();
    Path path = Document.pathOf(uri);
    if (path != null) {
      checker().close(path, uri);
    }
  }

  @Override
  public void didSave(DidSaveTextDocumentParams saved) {
    checker().saved(saved.getTextDocument().getUri());
    checker().diskChanged();
  }

  @Override
  public void didChangeWatchedFiles(DidChangeWatchedFilesParams changed) {
    checker().diskChanged();
  }

  /** The settings are those of the project's config, and none are the editor's. */
  @Override
  public void didChangeConfiguration(DidChangeConfigurationParams changed) {
    checker().diskChanged();
  }

  @Override
  public CompletableFuture<@Nullable Hover> hover(HoverParams asked) {
    return answer(asked.getTextDocument(), document -> hover(document, asked.getPosition()))
        .thenApply(hover -> hover.flatMap(found -> found).orElse(null));
  }

  private Optional<Hover> hover(Document document, Position position)
      throws IOException, SyntaxError {
    Draft draft = checker().desk.projectOf(document).check(document.path());
    if (draft == null) {
      return Optional.empty();
    }
    Positions positions = new Positions(draft.file().source(), 0, checker().abilities.encoding());
    return draft
        .siteAt(positions.offset(position))
        .map(
            site -> {
              ReportedFinding finding = draft.describe(site);
              String text =
                  finding.level()
                      + " ("
                      + finding.recipe()
                      + ")\n"
                      + Marks.story(finding)
                      + finding.way().stream()
                          .map(step -> "\n" + step.place() + ": " + step.text())
                          .collect(Collectors.joining());
              Node node = site.finding().node();
              return new Hover(
                  new MarkupContent(MarkupKind.PLAINTEXT, text),
                  positions.range(node.start(), node.end()));
            });
  }

  @Override
  public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams asked) {
    List<String> only = asked.getContext() == null ? null : asked.getContext().getOnly();
    return answer(
            asked.getTextDocument(),
            document -> Objects.requireNonNull(fixes).at(document, asked.getRange(), only))
        .thenApply(
            actions ->
                actions.orElse(List.of()).stream()
                    .map(Either::<Command, CodeAction>forRight)
                    .toList());
  }

  @Override
  public CompletableFuture<CodeAction> resolveCodeAction(CodeAction action) {
    return checker()
        .ask(
            () -> {
              try {
                return Objects.requireNonNull(fixes).resolve(action);
              } catch (IOException | SyntaxError | UserError e) {
                throw new ResponseErrorException(
                    new ResponseError(
                        ResponseErrorCode.RequestFailed, Objects.toString(e.getMessage()), null));
              }
            });
  }

  /** A file that cannot be checked has no answer. Its diagnostics say why. */
  private <T> CompletableFuture<Optional<T>> answer(
      TextDocumentIdentifier file, Question<T> question) {
    return checker()
        .ask(
            () -> {
              Document document = checker().desk.focus(file.getUri());
              try {
                return document == null ? Optional.empty() : Optional.of(question.about(document));
              } catch (IOException | SyntaxError | UserError e) {
                return Optional.empty();
              }
            });
  }

  @Override
  public CompletableFuture<Object> executeCommand(ExecuteCommandParams asked) {
    return checker()
        .ask(
            () -> {
              try {
                if (asked.getCommand().equals(QuickFixes.COMMAND)) {
                  Objects.requireNonNull(fixes).create(asked.getArguments().get(0));
                  checker().diskChanged();
                  return true;
                }
              } catch (UserError e) {
                checker().tell(Objects.toString(e.getMessage()));
              }
              return false;
            });
  }
}
