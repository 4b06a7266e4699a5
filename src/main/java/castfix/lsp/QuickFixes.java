package castfix.lsp;

import castfix.change.Change;
import castfix.engine.Draft;
import castfix.engine.ReportedFinding;
import castfix.engine.Site;
import castfix.files.PathNames;
import castfix.files.SafeWriter;
import castfix.files.UserError;
import castfix.parser.SyntaxError;
import castfix.recipes.Remedy;
import castfix.stored.Fingerprint;
import com.google.gson.JsonPrimitive;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiFunction;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.Range;
import org.jspecify.annotations.Nullable;

/** Offers the code actions. Their edits cost more than their titles, and so wait where they can. */
final class QuickFixes {
  /** Does the part of an action that the client cannot. Its argument is the action's number. */
  static final String COMMAND = "castfix.createHelper";

  static final String FIX_ALL = CodeActionKind.SourceFixAll + ".castfix";

  private static final int MOST_SITES = 5;
  private static final int MOST_REMEMBERED = 200;

  private interface Plan {
    List<Change> in(Draft draft) throws IOException;
  }

  private record Offer(Document document, Plan plan, List<Change> created) {}

  private final Desk desk;
  private final Abilities abilities;
  private final NavigableMap<Integer, Offer> offers = new TreeMap<>();

  QuickFixes(Desk desk, Abilities abilities) {
    this.desk = desk;
    this.abilities = abilities;
  }

  /** Takes the kinds that the client wants, or null for all. */
  List<CodeAction> at(Document document, Range range, @Nullable List<String> only)
      throws IOException, SyntaxError {
    Draft draft = desk.projectOf(document).check(document.path());
    if (draft == null) {
      return List.of();
    }
    List<CodeAction> actions = new ArrayList<>();
    if (only == null || covers(only, CodeActionKind.QuickFix)) {
      touched(draft, range).forEach(site -> actions.addAll(actionsFor(document, draft, site)));
    }
    if (draft.findings().stream().anyMatch(site -> site.finding().remedy() instanceof Remedy.Fix)) {
      for (String kind : List.of(CodeActionKind.QuickFix, FIX_ALL)) {
        if (kind.equals(FIX_ALL) ? only != null && covers(only, kind) : !actions.isEmpty()) {
          actions.add(
              offer(
                  document,
                  "Fix all in this file (castfix)",
                  kind,
                  exact -> exact.fix(exact.findings())));
        }
      }
    }
    for (CodeAction action : abilities.resolves() ? List.<CodeAction>of() : actions) {
      resolve(action);
    }
    return actions;
  }

  private static boolean covers(List<String> only, String kind) {
    return only.stream().anyMatch(asked -> (kind + ".").startsWith(asked + "."));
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

  private List<CodeAction> actionsFor(Document document, Draft draft, Site site) {
    Fingerprint which = site.fingerprint();
    List<BiFunction<Draft, Site, Site>> choices = new ArrayList<>(List.of((in, own) -> own));
    draft
        .file()
        .offered(site)
        .forEach(strategy -> choices.add((in, own) -> in.file().redone(own, strategy)));
    List<CodeAction> actions = new ArrayList<>();
    Set<String> seen = new HashSet<>();
    for (BiFunction<Draft, Site, Site> choice : choices) {
      ReportedFinding.Proposal fix = draft.describe(choice.apply(draft, site)).fix();
      if (fix != null && seen.add(fix.preview())) {
        String title =
            "Write "
                + fix.preview()
                + " ("
                + fix.strategy()
                + (fix.behaviourChange().isEmpty() ? ")" : ", changes behaviour)");
        CodeAction action =
            offer(
                document,
                title,
                CodeActionKind.QuickFix,
                exact -> exact.fix(List.of(choice.apply(exact, find(exact, which)))));
        action.setIsPreferred(choices.indexOf(choice) == 0);
        actions.add(action);
      }
    }
    actions.add(
        offer(
            document,
            "Ignore " + site.recipeName() + " here",
            CodeActionKind.QuickFix,
            exact -> exact.ignore(find(exact, which))));
    List<Diagnostic> settled =
        Marks.of(draft, List.of(site), desk::uriOf).findings(abilities.encoding());
    actions.forEach(action -> action.setDiagnostics(settled));
    return actions;
  }

  private static Site find(Draft draft, Fingerprint which) {
    return draft.findings().stream()
        .filter(site -> site.fingerprint().equals(which))
        .findFirst()
        .orElseThrow(QuickFixes::outOfDate);
  }

  private static UserError outOfDate() {
    return new UserError("the fix is out of date; ask for it again");
  }

  private CodeAction offer(Document document, String title, String kind, Plan plan) {
    int number = offers.isEmpty() ? 1 : offers.lastKey() + 1;
    offers.put(number, new Offer(document, plan, new ArrayList<>()));
    offers.remove(number - MOST_REMEMBERED);
    CodeAction action = new CodeAction(title);
    action.setKind(kind);
    action.setData(new JsonPrimitive(number));
    return action;
  }

  private Offer offerOf(@Nullable Object number) {
    Offer offer =
        number instanceof JsonPrimitive json && json.isNumber()
            ? offers.get(json.getAsInt())
            : null;
    if (offer == null) {
      throw outOfDate();
    }
    return offer;
  }

  /** Gives the action its edit. */
  CodeAction resolve(CodeAction action) throws IOException, SyntaxError {
    Offer offer = offerOf(action.getData());
    Document document = offer.document;
    if (!document.equals(desk.document(document.path()))) {
      throw outOfDate();
    }
    Draft draft = desk.projectOf(document).prepareFixes(document.path());
    List<Change> changes = offer.plan.in(draft);
    offer.created.clear();
    changes.stream().filter(WorkspaceEdits::creates).forEach(offer.created::add);
    action.setEdit(new WorkspaceEdits(desk, abilities, draft.project()).of(changes));
    if (!offer.created.isEmpty()) {
      action.setCommand(new Command("Create the helper", COMMAND, List.of(action.getData())));
    }
    return action;
  }

  /**
   * Some clients that create files cannot create their folder. For the others it writes the file.
   */
  void create(Object number) {
    for (Change change : offerOf(number).created) {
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
