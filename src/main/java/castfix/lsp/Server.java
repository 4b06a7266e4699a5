package castfix.lsp;

import castfix.config.Layer;
import castfix.files.Workers;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionOptions;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.SetTraceParams;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.TextDocumentSyncOptions;
import org.eclipse.lsp4j.WorkspaceFolder;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;
import org.jspecify.annotations.Nullable;

/**
 * The language server's life: it agrees on terms with the client, and serves it until it leaves.
 */
public final class Server implements LanguageServer {
  private final Layer flags;
  private final String version;
  private final Requests requests = new Requests();
  private final CompletableFuture<Integer> status = new CompletableFuture<>();
  private @Nullable LanguageClient client;
  private Abilities abilities = Abilities.LEAST;
  private volatile boolean shutDown;

  private Server(Layer flags, String version) {
    this.flags = flags;
    this.version = version;
  }

  /** Returns the exit status, which is 1 if the client has left without asking for a shutdown. */
  public static int serve(InputStream in, OutputStream out, Layer flags, String version) {
    Server server = new Server(flags, version);
    ExecutorService reader = Executors.newCachedThreadPool(Workers::thread);
    Launcher<LanguageClient> launcher =
        LSPLauncher.createServerLauncher(server, in, out, reader, messages -> messages);
    server.client = launcher.getRemoteProxy();
    Future<Void> listening = launcher.startListening();
    reader.execute(() -> server.exitAfter(listening));
    try {
      return server.status.join();
    } finally {
      server.requests.stop();
      reader.shutdown();
    }
  }

  private void exitAfter(Future<Void> listening) {
    try {
      listening.get();
    } catch (ExecutionException e) {
      shutDown = false;
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    exit();
  }

  @Override
  public CompletableFuture<InitializeResult> initialize(InitializeParams asked) {
    abilities = Abilities.of(asked.getCapabilities());
    requests.start(
        new Checker(new Desk(flags, folders(asked)), Objects.requireNonNull(client), abilities));
    TextDocumentSyncOptions sync = new TextDocumentSyncOptions();
    sync.setOpenClose(true);
    sync.setChange(TextDocumentSyncKind.Full);
    sync.setSave(true);
    ServerCapabilities offered = new ServerCapabilities();
    offered.setPositionEncoding(abilities.encoding());
    offered.setTextDocumentSync(sync);
    offered.setHoverProvider(true);
    CodeActionOptions actions =
        new CodeActionOptions(List.of(CodeActionKind.QuickFix, QuickFixes.FIX_ALL));
    actions.setResolveProvider(abilities.resolves());
    offered.setCodeActionProvider(actions);
    offered.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(QuickFixes.COMMAND)));
    return CompletableFuture.completedFuture(
        new InitializeResult(offered, new ServerInfo("castfix", version)));
  }

  @SuppressWarnings("deprecation") // Some clients give only the root.
  private static List<Path> folders(InitializeParams asked) {
    return Stream.concat(
            Stream.ofNullable(asked.getWorkspaceFolders())
                .flatMap(List::stream)
                .map(WorkspaceFolder::getUri),
            Stream.ofNullable(asked.getRootUri()))
        .map(Document::pathOf)
        .filter(Objects::nonNull)
        .toList();
  }

  @Override
  @SuppressWarnings("FutureReturnValueIgnored") // A client that refuses still tells of each save.
  public void initialized(InitializedParams done) {
    if (abilities.watches()) {
      Object files =
          new DidChangeWatchedFilesRegistrationOptions(
              List.of(new FileSystemWatcher(Either.forLeft("**/*"))));
      Objects.requireNonNull(client)
          .registerCapability(
              new RegistrationParams(
                  List.of(new Registration("files", "workspace/didChangeWatchedFiles", files))));
    }
  }

  @Override
  public void setTrace(SetTraceParams asked) {
    // The server keeps no trace of its own.
  }

  @Override
  public CompletableFuture<Object> shutdown() {
    shutDown = true;
    return CompletableFuture.completedFuture(null);
  }

  @Override
  public void exit() {
    status.complete(shutDown ? 0 : 1);
  }

  @Override
  public TextDocumentService getTextDocumentService() {
    return requests;
  }

  @Override
  public WorkspaceService getWorkspaceService() {
    return requests;
  }
}
