package castfix.engine;

import castfix.change.Change;
import castfix.parser.Node;
import castfix.parser.SyntaxError;
import castfix.placement.HelperUse;
import castfix.recipes.Finding;
import castfix.recipes.Remedy;
import castfix.recipes.edit.Edit;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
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
  /** A file's change, and what that needs of a helper in the project. */
  record Rewritten(Change change, @Nullable HelperUse use) {}

  private final InspectedFile file;
  private final Deque<Edit> edits = new ArrayDeque<>();

  /** The ends of the replaced ranges, by their starts. */
  private final NavigableMap<Integer, Integer> replaced = new TreeMap<>();

  private final NavigableSet<Integer> insertions = new TreeSet<>();
  private final Set<Edit> statements = new HashSet<>();
  private final Set<List<Edit>> taken = new HashSet<>();
  private final List<Node> helperUses = new ArrayList<>();
  private final Set<String> methods = new TreeSet<>();
  private int fixes;

  Rewriter(InspectedFile file) {
    this.file = file;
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
    if (edit.isClosing()) {
      // Of two fixes around one operand, the first is the outer, and so closes last.
      edits.addFirst(edit);
    } else if (!edit.isStatements() || statements.add(edit)) {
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

  /** The result, or null if nothing changes. The file's bytes may still hold tracing code. */
  @Nullable Rewritten finish(byte[] actual) throws IOException {
    if (edits.isEmpty()) {
      return null;
    }
    boolean holdsTracing = actual != file.source();
    if (holdsTracing && !file.isTraced()) {
      throw new IOException("the file holds tracing code; run \"castfix fix --untrace\" first");
    }
    HelperUse use = helperUses.isEmpty() ? null : file.helper().use(helperUses, methods);
    if (!helperUses.isEmpty()) {
      edits.addAll(
          file.helper().header(helperUses, use != null && use.loadsItself(), file.context()));
    }
    Change change =
        Change.of(
            file.input().path(),
            file.input().name(),
            file.source(),
            List.copyOf(edits),
            use == null ? List.of() : use.needs(),
            fixes);
    try {
      file.parser().check(change.after(file.source()));
    } catch (SyntaxError e) {
      throw new IllegalStateException(
          "The rewritten file does not parse, at line " + e.line() + ": " + e.getMessage(), e);
    }
    return new Rewritten(holdsTracing ? change.startingFrom(actual, file.source()) : change, use);
  }
}
