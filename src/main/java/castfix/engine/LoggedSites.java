package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.index.Builtins;
import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Signature;
import castfix.analysis.program.Program;
import castfix.analysis.source.Names;
import castfix.analysis.value.Types;
import castfix.files.Notice;
import castfix.lexer.Bytes;
import castfix.parser.CallView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.Remedy;
import castfix.recipes.all.Recipes;
import castfix.stored.Complaint;
import castfix.stored.ErrorLog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Finds the sites that the messages of an error log are about, in one file. */
final class LoggedSites {
  /** A recipe's finding in a node, as it is once the log is believed. */
  record Confirmed(Recipe recipe, Node node, Finding finding) {}

  final List<Confirmed> confirmed = new ArrayList<>();
  final List<Notice> warnings = new ArrayList<>();

  /** The findings for each message, or else what became of it. */
  private final Map<ErrorLog.Logged, List<Confirmed>> matched = new LinkedHashMap<>();

  private final List<ErrorLog.Tally> unmatched = new ArrayList<>();
  private final Program program;
  private final Context context;
  private final String name;

  LoggedSites(Program program, Context context, String name) {
    this.program = program;
    this.context = context;
    this.name = name;
  }

  /** Takes the nodes that each of the recipes which are on has matched. */
  void add(ErrorLog.Logged logged, Map<Recipe, List<Node>> matches) {
    Complaint complaint = logged.complaint();
    if (complaint.recipes().stream().noneMatch(context::isOn)) {
      unmatched.add(
          new ErrorLog.Tally(
              ErrorLog.Fate.NOT_ASKED_FOR,
              logged.count(),
              "--rules "
                  + Recipes.select(complaint.recipes().subList(0, 1)).get(0).info().ruleSet()
                  + " covers them"));
      return;
    }
    List<Confirmed> found = nearest(complaint, matches, context.confirming());
    boolean missed = found.stream().allMatch(each -> each.finding.level() == Level.SAFE);
    if (missed) {
      Context doubting = context.confirming();
      doubting.learn(
          new Evidence(
              program,
              context.file(),
              context.facts().doubted(callees(complaint, matches)),
              List.of()));
      found = nearest(complaint, matches, doubting);
    }
    found.removeIf(each -> each.finding.level() == Level.SAFE);
    if (found.isEmpty()) {
      boolean parameter =
          complaint.recipes().get(0).equals("lossy-implicit-int")
              && context
                  .file()
                  .root()
                  .holds(
                      node ->
                          node.is(NodeKind.PARAMETER)
                              && covers(node, complaint)
                              && node.find(NodeKind.TYPE) != null
                              && node.get(NodeKind.TYPE).text().contains("int"));
      unmatched.add(
          new ErrorLog.Tally(
              parameter ? ErrorLog.Fate.NOT_FIXABLE : ErrorLog.Fate.STALE,
              logged.count(),
              place(complaint)
                  + (parameter
                      ? ": PHP names the parameter and not the call, which castfix trace finds"
                      : ": the code there makes no such conversion")));
      return;
    }
    String reason =
        "PHP logged "
            + (found.size() == 1 ? "it" : "it or another on this line")
            + (logged.count() == 1 ? "" : " " + logged.count() + " times")
            + " in "
            + logged.log();
    List<Confirmed> raised =
        found.stream()
            .map(
                each ->
                    new Confirmed(
                        each.recipe, each.node, each.finding.raised(Level.CERTAIN, reason)))
            .toList();
    if (missed
        && found.stream()
            .noneMatch(
                each ->
                    context.valueOf(each.finding.node()).types() == Types.ANY
                        || isUnresolved(each.node))) {
      warnings.add(
          new Notice(
              name,
              complaint.line(),
              context.lines().column(found.get(0).finding.node().start()),
              "CASTFIX HAD PROVED THIS SITE SAFE, but "
                  + logged.log()
                  + " shows that it is not. Unless the log is older than the code, something that the proof assumes or trusts is false here"));
    }
    confirmed.addAll(raised);
    matched.put(logged, raised);
  }

  private boolean isUnresolved(Node node) {
    return CallView.isCall(node) && context.facts().calleeOf(node) == null;
  }

  /**
   * What became of each message. Takes a finding's remedy in this run, or null if it is not listed.
   */
  List<ErrorLog.Tally> account(Function<Confirmed, @Nullable Remedy> remedies) {
    List<ErrorLog.Tally> entries = new ArrayList<>(unmatched);
    matched.forEach(
        (logged, findings) -> {
          ErrorLog.Tally entry = new ErrorLog.Tally(ErrorLog.Fate.FIXABLE, logged.count(), "");
          for (Confirmed finding : findings) {
            Remedy remedy = remedies.apply(finding);
            if (!(remedy instanceof Remedy.Fix)) {
              entry =
                  new ErrorLog.Tally(
                      remedy == null ? ErrorLog.Fate.NOT_ASKED_FOR : ErrorLog.Fate.NOT_FIXABLE,
                      logged.count(),
                      place(logged.complaint())
                          + ": "
                          + (remedy instanceof Remedy.None none
                              ? none.reason()
                              : "it is ignored by a comment or the baseline"));
            }
          }
          entries.add(entry);
        });
    return entries;
  }

  private String place(Complaint complaint) {
    return name + ":" + complaint.line();
  }

  /** PHP's line may be any of an expression's, and for some any of its statement's. */
  private List<Confirmed> nearest(
      Complaint complaint, Map<Recipe, List<Node>> matches, Context view) {
    List<Confirmed> all = new ArrayList<>();
    matches.forEach(
        (recipe, nodes) -> {
          for (Node node :
              complaint.recipes().contains(recipe.info().name()) ? nodes : List.<Node>of()) {
            if (covers(statementOf(node), complaint)) {
              recipe.inspect(node, view).stream()
                  .filter(finding -> isArgument(finding.node(), node, complaint))
                  .forEach(finding -> all.add(new Confirmed(recipe, node, finding)));
            }
          }
        });
    List<Confirmed> near =
        all.stream().filter(each -> covers(each.node, complaint)).collect(Collectors.toList());
    return near.isEmpty() && complaint.function().isEmpty() ? all : near;
  }

  private static Node statementOf(Node node) {
    Node outer = node;
    for (int level = 0;
        level < 20
            && (outer.parent().kind().isExpression()
                || outer.parent().is(NodeKind.KEY_VALUE)
                || outer.parent().is(NodeKind.ARGUMENTS))
            && !outer.parent().kind().isFunction();
        level++) {
      outer = outer.parent();
    }
    return outer;
  }

  private boolean covers(Node node, Complaint complaint) {
    return context.lines().line(node.start()) <= complaint.line()
        && complaint.line() <= context.lines().line(node.end());
  }

  private boolean isArgument(Node operand, Node node, Complaint complaint) {
    if (complaint.function().isEmpty()) {
      return true;
    }
    String wanted = complaint.function().substring(complaint.function().lastIndexOf(':') + 1);
    if (!CallView.isCall(node)) {
      return Bytes.lower(node.lastChild().compactText()).contains(wanted);
    }
    CallView call = new CallView(node);
    Signature builtin = builtinOf(complaint);
    int position = complaint.argument() - 1;
    String parameter =
        builtin != null && position >= 0 && position < builtin.parameters().size()
            ? builtin.parameters().get(position).name()
            : "";
    return (wanted.equals(nameOf(call))
            || (wanted.equals("array_key_exists") && nameOf(call).equals("key_exists")))
        && (position < 0
            || call.argument(position, parameter) == operand
            || (call.hasSpread() && operand.parent().is(NodeKind.SPREAD)));
  }

  private String nameOf(CallView call) {
    if (call.node().is(NodeKind.NEW)) {
      return "__construct";
    }
    return Bytes.lower(
        CallView.isNamed(call.node())
            ? Names.shortName(
                context.file().names().lastCandidate(Names.Kind.FUNCTION, call.target()))
            : Objects.requireNonNullElse(call.methodName(), ""));
  }

  private @Nullable Signature builtinOf(Complaint complaint) {
    String[] parts = complaint.function().split("::", 2);
    Builtins builtins = program.index().builtins();
    ClassInfo owner = parts.length == 2 ? builtins.classNamed(parts[0]) : null;
    return parts.length == 1
        ? builtins.function(parts[0])
        : owner == null ? null : owner.methods().get(parts[1]);
  }

  /** The log says which built-in a call runs whose receiver is not known. */
  private Map<Node, Callee> callees(Complaint complaint, Map<Recipe, List<Node>> matches) {
    Signature builtin = builtinOf(complaint);
    Map<Node, Callee> callees = new HashMap<>();
    for (List<Node> nodes : matches.values()) {
      for (Node node : nodes) {
        if (builtin != null
            && isUnresolved(node)
            && covers(node, complaint)
            && !node.is(NodeKind.NEW)
            && nameOf(new CallView(node)).equalsIgnoreCase(builtin.name())) {
          callees.put(node, new Callee(builtin, null, true));
        }
      }
    }
    return callees;
  }
}
