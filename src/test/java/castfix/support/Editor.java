package castfix.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.cli.Console;
import castfix.cli.Main;
import castfix.files.PathNames;
import castfix.files.Workers;
import castfix.lexer.Bytes;
import com.google.gson.Gson;
import java.io.IOException;
import java.io.PrintStream;
import java.net.URI;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;

/** A client of {@code castfix lsp}, which runs in this process. Text is Unicode. */
public final class Editor implements LanguageClient, AutoCloseable {
  private static final int PATIENCE_SECONDS = 60;

  public final LanguageServer server;
  public final ServerCapabilities offered;
  public final BlockingQueue<String> messages = new LinkedBlockingQueue<>();

  private final Sandbox project;
  private final CompletableFuture<Integer> status;
  private final Map<String, PublishDiagnosticsParams> published = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();
  private final Map<String, Integer> versions = new HashMap<>();
  private final Pipe requests = Sandbox.io(Pipe::open);
  private final Pipe answers = Sandbox.io(Pipe::open);

  /** Takes the client's capabilities as JSON. */
  public Editor(Sandbox project, String capabilities) {
    this.project = project;
    Console console =
        new Console(
            project.root,
            Map.of(),
            Channels.newInputStream(requests.source()),
            new PrintStream(
                Channels.newOutputStream(answers.sink()), false, StandardCharsets.UTF_8),
            System.err,
            false,
            false);
    status =
        CompletableFuture.supplyAsync(
            () -> Main.run(console, List.of("lsp", "--stdio")),
            task -> Workers.thread(task).start());
    Launcher<LanguageServer> launcher =
        LSPLauncher.createClientLauncher(
            this,
            Channels.newInputStream(answers.source()),
            Channels.newOutputStream(requests.sink()));
    launcher.startListening();
    server = launcher.getRemoteProxy();
    InitializeParams hello = new InitializeParams();
    hello.setCapabilities(new Gson().fromJson(capabilities, ClientCapabilities.class));
    hello.setWorkspaceFolders(List.of(new WorkspaceFolder(uri(""), "shop")));
    offered = await(server.initialize(hello)).getCapabilities();
    server.initialized(new InitializedParams());
  }

  private static <T> T await(CompletableFuture<T> answer) {
    return answer.orTimeout(PATIENCE_SECONDS, TimeUnit.SECONDS).join();
  }

  public String uri(String name) {
    return project.path(Bytes.encode(name)).toUri().toString();
  }

  /** Opens the file or changes it, and returns its findings. */
  public List<Diagnostic> type(String name, String text) {
    String uri = uri(name);
    int version = versions.merge(uri, 1, Integer::sum);
    if (texts.put(uri, text) == null) {
      server
          .getTextDocumentService()
          .didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(uri, "php", version, text)));
    } else {
      server
          .getTextDocumentService()
          .didChange(
              new DidChangeTextDocumentParams(
                  new VersionedTextDocumentIdentifier(uri, version),
                  List.of(new TextDocumentContentChangeEvent(text))));
    }
    return until(name, any -> true);
  }

  public void close(String name) {
    texts.remove(uri(name));
    server
        .getTextDocumentService()
        .didClose(new DidCloseTextDocumentParams(new TextDocumentIdentifier(uri(name))));
  }

  /** Waits for findings of the file's latest version that pass the test. */
  public synchronized List<Diagnostic> until(String name, Predicate<List<Diagnostic>> test) {
    long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(PATIENCE_SECONDS);
    while (true) {
      PublishDiagnosticsParams last = published.get(uri(name));
      if (last != null
          && versions.get(uri(name)).equals(last.getVersion())
          && test.test(last.getDiagnostics())) {
        return last.getDiagnostics();
      }
      assertTrue(System.nanoTime() < end, () -> name + " still has " + last);
      Sandbox.io(
          () -> {
            wait(1000);
            return true;
          });
    }
  }

  /** Saves the file, and waits for a message. */
  public String saveAndListen(String name) {
    project.write(name, Bytes.encode(texts.get(uri(name))));
    server
        .getTextDocumentService()
        .didSave(new DidSaveTextDocumentParams(new TextDocumentIdentifier(uri(name))));
    return Sandbox.io(() -> messages.poll(PATIENCE_SECONDS, TimeUnit.SECONDS));
  }

  public void tellOfTheDisk() {
    server.getWorkspaceService().didChangeWatchedFiles(new DidChangeWatchedFilesParams(List.of()));
  }

  public Hover hover(String name, int line, int column) {
    return await(
        server
            .getTextDocumentService()
            .hover(
                new HoverParams(
                    new TextDocumentIdentifier(uri(name)), new Position(line, column))));
  }

  public List<CodeAction> actions(String name, int line, String... only) {
    Range range = new Range(new Position(line, 0), new Position(line, 0));
    return await(
            server
                .getTextDocumentService()
                .codeAction(
                    new CodeActionParams(
                        new TextDocumentIdentifier(uri(name)),
                        range,
                        new CodeActionContext(List.of(), only.length == 0 ? null : List.of(only)))))
        .stream()
        .map(Either::getRight)
        .toList();
  }

  /** Applies the action, and saves each file that it touches. */
  public void apply(CodeAction offer) {
    CodeAction action =
        offer.getEdit() != null
            ? offer
            : await(server.getTextDocumentService().resolveCodeAction(offer));
    WorkspaceEdit edit = action.getEdit();
    if (edit.getDocumentChanges() == null) {
      edit.getChanges().forEach(this::apply);
    } else {
      for (Either<TextDocumentEdit, ResourceOperation> step : edit.getDocumentChanges()) {
        if (step.isRight()) {
          project.write(nameOf(((CreateFile) step.getRight()).getUri()), "");
        } else {
          apply(
              step.getLeft().getTextDocument().getUri(),
              step.getLeft().getEdits().stream().map(Either::getLeft).toList());
        }
      }
    }
    if (action.getCommand() != null) {
      await(
          server
              .getWorkspaceService()
              .executeCommand(
                  new ExecuteCommandParams(
                      action.getCommand().getCommand(), action.getCommand().getArguments())));
    }
  }

  private String nameOf(String uri) {
    return PathNames.relative(project.root, Path.of(URI.create(uri)));
  }

  private void apply(String uri, List<TextEdit> edits) {
    String old = texts.containsKey(uri) ? texts.get(uri) : Bytes.decode(project.read(nameOf(uri)));
    String mark = !texts.containsKey(uri) && old.startsWith("\ufeff") ? "\ufeff" : "";
    StringBuilder text = new StringBuilder(old.substring(mark.length()));
    for (int i = edits.size() - 1; i >= 0; i--) {
      Range range = edits.get(i).getRange();
      text.replace(
          offset(text, range.getStart()), offset(text, range.getEnd()), edits.get(i).getNewText());
    }
    project.write(nameOf(uri), Bytes.encode(mark + text));
    if (texts.containsKey(uri)) {
      type(Bytes.decode(nameOf(uri)), text.toString());
    }
  }

  private static int offset(StringBuilder text, Position position) {
    int start = 0;
    for (int line = 0; line < position.getLine(); line++) {
      start = text.indexOf("\n", start) + 1;
    }
    return start + position.getCharacter();
  }

  @Override
  public synchronized void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
    published.put(diagnostics.getUri(), diagnostics);
    notifyAll();
  }

  @Override
  public void showMessage(MessageParams message) {
    messages.add(message.getMessage());
  }

  @Override
  public void logMessage(MessageParams message) {
    showMessage(message);
  }

  @Override
  public CompletableFuture<MessageActionItem> showMessageRequest(
      ShowMessageRequestParams question) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void telemetryEvent(Object event) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void close() throws IOException {
    await(server.shutdown());
    server.exit();
    assertEquals(0, await(status));
    requests.sink().close();
    answers.sink().close();
  }
}
