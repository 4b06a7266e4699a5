package castfix.engine;

import castfix.parser.Node;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import castfix.recipes.Finding;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import castfix.recipes.helper.Digests;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Combines the fixes of one file into a change, and checks that the result is PHP. */
public final class Rewriter {
  private final Inspection inspection;
  private final List<Edit> edits = new ArrayList<>();

  /** The ends of the replaced ranges, by their starts. */
  private final NavigableMap<Integer, Integer> replaced = new TreeMap<>();

  private final NavigableSet<Integer> insertions = new TreeSet<>();
  private final Set<Edit> statements = new HashSet<>();
  private final Set<List<Edit>> taken = new HashSet<>();
  private final List<Node> helperUses = new ArrayList<>();
  private final Set<String> methods = new TreeSet<>();
  private int fixes;

  public Rewriter(Inspection inspection) {
    this.inspection = inspection;
  }

  /** Takes a fix whole. One that overlaps an earlier fix is about code which that one replaces. */
  public void add(Finding finding) {
    if (!(finding.remedy() instanceof Remedy.Fix fix)) {
      return;
    }
    fixes++;
    // Several rule sets may ask for the same fix.
    if (taken.add(fix.edits()) && fix.edits().stream().noneMatch(this::overlaps)) {
      fix.edits().forEach(this::add);
      if (!fix.helperMethods().isEmpty()) {
        helperUses.add(finding.node());
        methods.addAll(fix.helperMethods());
      }
    }
  }

  public void add(Edit edit) {
    if (!edit.isStatements() || statements.add(edit)) {
      edits.add(edit);
    }
    if (edit.start() == edit.end()) {
      insertions.add(edit.start());
    } else {
      replaced.put(edit.start(), edit.end());
    }
  }

  private boolean overlaps(Edit edit) {
    Map.Entry<Integer, Integer> before = replaced.lowerEntry(edit.end());
    Integer inside = insertions.higher(edit.start());
    return (before != null && before.getValue() > edit.start())
        || (inside != null && inside < edit.end());
  }

  /**
   * The change, or null if there is none.
   *
   * @throws SyntaxError if the result does not parse, which would be a fault in a recipe
   */
  public @Nullable Change finish(Parser parser) throws SyntaxError {
    if (edits.isEmpty()) {
      return null;
    }
    if (!helperUses.isEmpty()) {
      edits.addAll(inspection.header(helperUses));
    }
    Target target = inspection.target();
    String checksum = Digests.of(inspection.source());
    Change change =
        new Change(
            target.path(),
            target.name(),
            checksum,
            List.copyOf(edits),
            false,
            helperUses.isEmpty() ? null : inspection.helperPlace(),
            methods,
            fixes);
    parser.check(change.after(inspection.source()));
    return change;
  }
}
