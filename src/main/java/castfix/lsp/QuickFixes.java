package castfix.lsp;

import castfix.change.Change;
import castfix.engine.Draft;
import castfix.engine.ReportedFinding;
import castfix.engine.Site;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import castfix.lexer.Bytes;
import castfix.parser.SyntaxError;
import castfix.project.Project;
import castfix.recipes.edit.Splicer;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CreateFile;
import org.eclipse.lsp4j.CreateFileOptions;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ResourceOperation;
import org.eclipse.lsp4j.SnippetTextEdit;
import org.eclipse.lsp4j.TextDocumentEdit;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.jspecify.annotations.Nullable;

/** Turns castfix's changes into the client's code actions. */
final class QuickFixes {
  /** Does the part of an action that the client cannot. Its argument is the action's number. */
  static final String COMMAND = "castfix.createHelper";

  static final String FIX_ALL = CodeActionKind.SourceFixAll + ".castfix";

  private static final int MOST_SITES = 5;
  private static final int MOST_REMEMBERED = 200;

  private final Desk desk;
  private final Abilities abilities;
  private final NavigableMap<Integer, List<Change>> creations = new TreeMap<>();

  QuickFixes(Desk desk, Abilities abilities) {
    this.desk = desk;
    this.abilities = abilities;
  }

  /** Takes the kinds that the client wants, or null for all. */
  List<CodeAction> at(Document document, Range range, @Nullable List<String> only)
      throws IOException, SyntaxError {
    OpenProject project = desk.projectOf(document);
    Draft known = project.check(document.path());
    boolean quick =
        wants(only, CodeActionKind.QuickFix) && known != null && !touched(known, range).isEmpty();
    boolean all =
        only != null && wants(only, FIX_ALL) && known != null && !known.findings().isEmpty();
    if (!quick && !all) {
      return List.of();
    }
    Draft draft = project.prepareFixes(document.path());
    List<CodeAction> actions = new ArrayList<>();
    for (Site site : quick ? touched(draft, range) : List.<Site>of()) {
      actions.addAll(actionsFor(draft, site));
    }
    List<Change> whole = draft.fix(draft.findings());
    for (String kind : List.of(CodeActionKind.QuickFix, FIX_ALL)) {
      if (!whole.isEmpty() && (kind.equals(FIX_ALL) ? all : quick)) {
        actions.add(action("Fix all in this file (castfix)", kind, draft, whole));
      }
    }
    return actions;
  }

  private static boolean wants(@Nullable List<String> only, String kind) {
    return only == null || only.stream().anyMatch(asked -> (kind + ".").startsWith(asked + "."));
  }

  /** The findings in the range, or else those on its lines. */
  private List<Site> touched(Draft draft, Range range) {
    Positions positions = new Positions(draft.file().source(), 0, abilities.encoding());
    List<Site> exact =
        between(draft, positions.offset(range.getStart()), positions.offset(range.getEnd()));
    return exact.isEmpty()
        ? between(
            draft,
            positions.offset(new Position(range.getStart().getLine(), 0)),
            positions.offset(new Position(range.getEnd().getLine(), Integer.MAX_VALUE)))
        : exact;
  }

  private static List<Site> between(Draft draft, int start, int end) {
    return draft.findings().stream()
        .filter(
            site -> site.finding().node().start() <= end && site.finding().node().end() >= start)
        .limit(MOST_SITES)
        .toList();
  }

  private List<CodeAction> actionsFor(Draft draft, Site site) throws IOException {
    List<CodeAction> actions = new ArrayList<>();
    List<Site> choices = new ArrayList<>(List.of(site));
    draft
        .file()
        .offered(site)
        .forEach(strategy -> choices.add(draft.file().redone(site, strategy)));
    Set<String> seen = new HashSet<>();
    for (Site choice : choices) {
      ReportedFinding.Proposal fix = draft.describe(choice).fix();
      if (fix != null && seen.add(fix.preview())) {
        String title =
            "Write "
                + fix.preview()
                + " ("
                + fix.strategy()
                + (fix.behaviourChange().isEmpty() ? ")" : ", changes behaviour)");
        CodeAction action =
            action(title, CodeActionKind.QuickFix, draft, draft.fix(List.of(choice)));
        action.setIsPreferred(choice == site);
        actions.add(action);
      }
    }
    actions.add(
        action(
            "Ignore " + site.recipeName() + " here",
            CodeActionKind.QuickFix,
            draft,
            draft.ignore(site)));
    List<Diagnostic> settled =
        Marks.of(draft, List.of(site), desk::uriOf).findings(abilities.encoding());
    actions.forEach(action -> action.setDiagnostics(settled));
    return actions;
  }

  private CodeAction action(String title, String kind, Draft draft, List<Change> changes)
      throws IOException {
    List<Either<TextDocumentEdit, ResourceOperation>> steps = new ArrayList<>();
    Map<String, List<TextEdit>> plain = new LinkedHashMap<>();
    List<Change> created = changes.stream().filter(change -> change.checksum() == null).toList();
    for (Change change : Stream.concat(created.stream(), changes.stream()).distinct().toList()) {
      String uri = desk.uriOf(change.path());
      if (created.contains(change)) {
        if (!abilities.createsFiles()) {
          continue;
        }
        steps.add(Either.forRight(new CreateFile(uri, new CreateFileOptions(false, true))));
      }
      Document open = desk.document(change.path());
      List<TextEdit> edits = edits(change, draft.project(), open != null);
      plain.put(uri, edits);
      steps.add(
          Either.forLeft(
              new TextDocumentEdit(
                  new VersionedTextDocumentIdentifier(uri, open == null ? null : open.version()),
                  edits.stream().map(Either::<TextEdit, SnippetTextEdit>forLeft).toList())));
    }
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setEdit(abilities.takesVersions() ? new WorkspaceEdit(steps) : new WorkspaceEdit(plain));
    if (!created.isEmpty()) {
      action.setCommand(new Command("Create the helper", COMMAND, List.of(remember(created))));
    }
    return action;
  }

  private List<TextEdit> edits(Change change, Project project, boolean isOpen) throws IOException {
    byte[] before = Objects.requireNonNullElse(change.before(project), new byte[0]);
    Positions positions =
        new Positions(before, isOpen ? 0 : Bytes.bomLength(before), abilities.encoding());
    return Splicer.spaced(before, change.edits()).stream()
        .map(
            edit ->
                new TextEdit(positions.range(edit.start(), edit.end()), Bytes.decode(edit.text())))
        .toList();
  }

  private int remember(List<Change> created) {
    int number = creations.isEmpty() ? 1 : creations.lastKey() + 1;
    creations.put(number, created);
    creations.remove(number - MOST_REMEMBERED);
    return number;
  }

  /**
   * Some clients that create files cannot create their folder. For the others it writes the file.
   */
  void create(int number) {
    List<Change> created = creations.get(number);
    if (created == null) {
      throw new UserError(
          "the fix is out of date, and its helper was not written; undo it, and ask for it again");
    }
    for (Change change : created) {
      try {
        Files.createDirectories(PathNames.parent(change.path()));
        if (!abilities.createsFiles()) {
          new SafeWriter().write(change.path(), null, change.after(null));
        }
      } catch (IOException e) {
        throw new UserError(change.shownName(), e);
      }
    }
  }
}
