package castfix.lsp;

import castfix.engine.Draft;
import castfix.files.Notice;
import castfix.files.UserError;
import castfix.files.Workers;
import castfix.parser.SyntaxError;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.MessageType;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.services.LanguageClient;

/** Keeps the client's findings up to date. All its work is done on one thread, in order. */
final class Checker {
  /** The other open files wait until the typing pauses. */
  private static final long PAUSE_MILLIS = 200;

  private static final long LEAST_POLL_MILLIS = 1000;

  /** Looking at the disk takes no more than one part in so many of the time. */
  private static final long POLL_SHARE = 50;

  final Desk desk;
  final Abilities abilities;

  private final LanguageClient client;
  private final ScheduledExecutorService work = executor();
  private final ScheduledExecutorService disk = executor();
  private final AtomicBoolean lookIsDue = new AtomicBoolean();
  private final Set<Path> edited = new LinkedHashSet<>();
  private final Set<Path> outdated = new LinkedHashSet<>();
  private final Map<Path, Marks> checked = new HashMap<>();
  private final Map<Path, List<Diagnostic>> shown = new HashMap<>();
  private long pausedAt = System.nanoTime();
  private boolean catchingUp;
  private String lastProblem = "";

  Checker(Desk desk, LanguageClient client, Abilities abilities) {
    this.desk = desk;
    this.client = client;
    this.abilities = abilities;
    if (!abilities.watches()) {
      later(disk, this::poll, LEAST_POLL_MILLIS);
    }
  }

  private static ScheduledExecutorService executor() {
    return new ScheduledThreadPoolExecutor(
        1, Workers::thread, new ThreadPoolExecutor.DiscardPolicy());
  }

  @SuppressWarnings("FutureReturnValueIgnored") // Each task reports its own failures.
  private static void later(ScheduledExecutorService thread, Runnable task, long millis) {
    thread.schedule(task, millis, TimeUnit.MILLISECONDS);
  }

  <T> CompletableFuture<T> ask(Supplier<T> question) {
    return CompletableFuture.supplyAsync(question, work);
  }

  void stop() {
    work.shutdownNow();
    disk.shutdownNow();
  }

  void edit(Document document) {
    work.execute(
        () -> {
          desk.put(document);
          edited.add(document.path());
          pausedAt = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(PAUSE_MILLIS);
          // Edits that are waiting come first, so that only the last is checked.
          work.execute(this::checkEdited);
        });
  }

  void close(Path file, String uri) {
    work.execute(
        () -> {
          desk.close(file, uri);
          checked.remove(file);
          shown.remove(file);
          client.publishDiagnostics(new PublishDiagnosticsParams(uri, List.of()));
          checkAll();
        });
  }

  private void checkEdited() {
    List<Path> files = List.copyOf(edited);
    edited.clear();
    // While a file does not parse, its declarations are missing, and the others are left as they
    // are.
    if (files.stream().filter(file -> check(file, true)).count() > 0) {
      checkAll();
    }
  }

  private void checkAll() {
    outdated.addAll(desk.files());
    if (!catchingUp) {
      catchingUp = true;
      work.execute(this::catchUp);
    }
  }

  /** Checks one file at a time, so that an edit never waits for all of them. */
  private void catchUp() {
    long wait = TimeUnit.NANOSECONDS.toMillis(pausedAt - System.nanoTime());
    if (wait <= 0 && !outdated.isEmpty()) {
      Path file = outdated.iterator().next();
      outdated.remove(file);
      check(file, false);
    }
    catchingUp = !outdated.isEmpty();
    if (catchingUp) {
      later(work, this::catchUp, wait);
    }
  }

  /** Returns whether the file could be checked. */
  private boolean check(Path file, boolean isNew) {
    Document document = desk.document(file);
    if (document == null) {
      return false;
    }
    Notice cause;
    try {
      Draft draft = desk.projectOf(document).check(file);
      Marks marks = draft == null ? Marks.NONE : Marks.of(draft, draft.findings(), desk::uriOf);
      checked.put(file, marks);
      publish(document, marks, isNew);
      return true;
    } catch (SyntaxError e) {
      cause = new Notice("", e.line(), 1, "not checked until it parses: " + e.getMessage());
    } catch (IOException e) {
      cause = Notice.about("", "not checked: " + UserError.describe(e));
    } catch (UserError e) {
      cause = Notice.about("", "not checked: " + e.getMessage());
      tell(Objects.toString(e.getMessage()));
    } catch (RuntimeException | VirtualMachineError | AssertionError e) {
      desk.forget();
      cause =
          Notice.about(
              "",
              "not checked: internal error ("
                  + e.getClass().getSimpleName()
                  + "); \"castfix check --debug\" shows the details");
    }
    publish(
        document,
        checked.getOrDefault(file, Marks.NONE).carriedInto(document.text(), cause),
        isNew);
    return false;
  }

  private void publish(Document document, Marks marks, boolean isNew) {
    List<Diagnostic> diagnostics = marks.withNotices(abilities.encoding());
    if (!diagnostics.equals(shown.put(document.path(), diagnostics)) || isNew) {
      client.publishDiagnostics(
          new PublishDiagnosticsParams(document.uri(), diagnostics, document.version()));
    }
  }

  /** Shows a problem once, and not for each file and key. */
  void tell(String problem) {
    if (!problem.equals(lastProblem)) {
      lastProblem = problem;
      client.showMessage(new MessageParams(MessageType.Error, "castfix: " + problem));
    }
  }

  /** Warns if a fix has been saved only in part, once its other files have had time to follow. */
  void saved(String uri) {
    later(
        work,
        () -> {
          Document document = desk.focus(uri);
          String missing =
              document == null || !check(document.path(), false)
                  ? null
                  : desk.projectOf(document).unsavedFor(document.path());
          if (missing != null) {
            client.showMessage(new MessageParams(MessageType.Warning, "castfix: " + missing + "."));
          }
        },
        PAUSE_MILLIS);
  }

  void diskChanged() {
    if (!lookIsDue.getAndSet(true)) {
      disk.execute(this::look);
    }
  }

  private void poll() {
    later(disk, this::poll, Math.max(LEAST_POLL_MILLIS, POLL_SHARE * look()));
  }

  /** Returns how many milliseconds the disk took. */
  private long look() {
    lookIsDue.set(false);
    List<OpenProject> projects = ask(desk::projects).join();
    long start = System.nanoTime();
    List<DiskState> states = projects.stream().map(OpenProject::look).toList();
    work.execute(
        () -> {
          boolean changed = desk.hasStrays();
          for (int i = 0; i < projects.size(); i++) {
            changed |= desk.follow(projects.get(i), states.get(i));
          }
          if (changed) {
            checkAll();
          }
        });
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - start);
  }
}
