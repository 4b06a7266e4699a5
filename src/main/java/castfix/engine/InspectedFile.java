package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.program.Program;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Trust;
import castfix.config.FileSettings;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.parser.Parser;
import castfix.project.InputFile;
import castfix.project.Project;
import castfix.recipes.Context;
import castfix.recipes.Finding;
import castfix.recipes.Level;
import castfix.recipes.Recipe;
import castfix.recipes.RecipeSettings;
import castfix.recipes.Remedy;
import castfix.recipes.Strategy;
import castfix.recipes.helper.HelperNames;
import castfix.recipes.trace.Instrumentation;
import castfix.stored.ErrorLog;
import castfix.stored.Fingerprint;
import castfix.stored.TraceLog;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One parsed file, with all that the recipes found in it, at every level. */
public final class InspectedFile {
  private record Match(Recipe recipe, Node site) {}

  private record Placed(Match match, Finding finding) {}

  private final InputFile input;
  private final FileSettings settings;
  private final FileHelper helper;
  private final Parser parser;
  private final Project project;
  private final Trusting trusting;
  private final LoggedSites logged;
  private final Context context;
  private final List<Site> sites;

  InspectedFile(
      InputFile input,
      SourceFile file,
      FileSettings settings,
      Program program,
      FileHelper helper,
      Parser parser,
      Project project,
      List<ErrorLog.Logged> messages) {
    this.parser = parser;
    this.input = input;
    this.settings = settings;
    this.helper = helper;
    this.project = project;
    this.context =
        new Context(
            file,
            program.index(),
            settings.forRecipes(),
            new HelperNames(file, helper::className),
            project::shownName);
    this.trusting = new Trusting(program, context, program.trust());
    Node root = file.root();
    List<Recipe> recipes =
        settings.recipes().stream().filter(recipe -> recipe.mayApply(root.tokens())).toList();
    List<Match> matches = new ArrayList<>();
    Set<Node> inputs = new LinkedHashSet<>();
    root.walk(
        node -> {
          for (int i = 0; i < recipes.size(); i++) {
            if (recipes.get(i).matches(node, context)) {
              matches.add(new Match(recipes.get(i), node));
              inputs.addAll(recipes.get(i).inputs(node, context));
            }
          }
          return true;
        });
    context.learn(
        new Evidence(program, file, program.trusting(program.trust()).facts(file, inputs), inputs));
    this.logged = new LoggedSites(program, context, input.shownName());
    if (!messages.isEmpty() && !isTraced()) {
      Map<Recipe, List<Node>> nodes =
          matches.stream()
              .collect(
                  Collectors.groupingBy(
                      Match::recipe,
                      LinkedHashMap::new,
                      Collectors.mapping(Match::site, Collectors.toList())));
      messages.forEach(message -> logged.add(message, nodes));
    }
    this.sites = withLogged(trusting.named(inspect(matches)));
  }

  /** A site that only a log shows gets a fingerprint that changes no other's. */
  private List<Site> withLogged(List<Site> own) {
    List<Site> all = new ArrayList<>(own);
    for (LoggedSites.Confirmed one : logged.confirmed) {
      int at =
          IntStream.range(0, all.size())
              .filter(i -> all.get(i).is(one.recipe(), one.finding()))
              .findFirst()
              .orElse(-1);
      if (at >= 0) {
        all.set(at, all.get(at).with(feasible(one.finding())));
      } else {
        String hash =
            Fingerprint.hash(one.recipe().info().name(), one.finding().node(), context.file());
        int ordinal =
            (int) all.stream().filter(site -> site.fingerprint().hash().equals(hash)).count() + 1;
        all.add(
            new Site(
                one.recipe(),
                one.node(),
                feasible(one.finding()),
                new Fingerprint(hash, ordinal, ordinal),
                false));
      }
    }
    all.sort(Comparator.comparingInt(site -> site.finding().node().start()));
    return all;
  }

  LoggedSites logged() {
    return logged;
  }

  /** The site with the fix that it is worth once a trace has shown it to be affected. */
  Site confirmed(Site site) {
    return site.finding().remedy() instanceof Remedy.Fix || isTraced()
        ? site
        : inspectedAgain(site, context.confirming());
  }

  /** Each trust that the project lacks, once for each of these sites that it would prove safe. */
  List<Trust> wouldClear() {
    return trusting.wouldClear(sites);
  }

  private List<Site> inspect(List<Match> matches) {
    List<Site> inspected = new ArrayList<>();
    List<Placed> all = new ArrayList<>();
    matches.forEach(
        match ->
            match
                .recipe
                .inspect(match.site, context)
                .forEach(finding -> all.add(new Placed(match, finding))));
    all.sort(Comparator.comparingInt(placed -> placed.finding.node().start()));
    List<String> hashes =
        all.stream()
            .map(
                placed ->
                    Fingerprint.hash(
                        placed.match.recipe.info().name(), placed.finding.node(), context.file()))
            .toList();
    Map<String, Integer> twins = new HashMap<>();
    hashes.forEach(hash -> twins.merge(hash, 1, Integer::sum));
    boolean traced = isTraced();
    Map<String, Integer> seen = new HashMap<>();
    for (int i = 0; i < all.size(); i++) {
      String hash = hashes.get(i);
      Fingerprint fingerprint =
          new Fingerprint(hash, seen.merge(hash, 1, Integer::sum), twins.getOrDefault(hash, 1));
      Match match = all.get(i).match;
      Finding finding =
          traced ? instrumented(match, all.get(i).finding, fingerprint) : all.get(i).finding;
      inspected.add(new Site(match.recipe, match.site, feasible(finding), fingerprint, false));
    }
    return inspected;
  }

  boolean isTraced() {
    return settings.asksFor(Strategy.TRACE);
  }

  private Finding instrumented(Match match, Finding finding, Fingerprint fingerprint) {
    if (finding.level() == Level.SAFE) {
      return finding;
    }
    String site =
        TraceLog.siteName(
            project.root(),
            input.path(),
            context.lines().line(finding.node().start()),
            fingerprint);
    return finding.with(
        Instrumentation.fix(
            match.recipe.probe(match.site, finding.node(), context),
            helper.className(),
            site,
            context));
  }

  /** Withdraws a fix that this file cannot take. */
  private Finding feasible(Finding finding) {
    if (!(finding.remedy() instanceof Remedy.Fix fix)) {
      return finding;
    }
    String problem =
        isSignedPhar()
            ? "the file is a signed phar, which any change would break"
            : fix.helperMethods().isEmpty() ? null : helper.obstacle();
    Tokens tokens = finding.node().tokens();
    if (problem == null && tokens.isView() && finding.level() != Level.SAFE) {
      problem = new ViewFixes(parser, tokens).obstacle(finding.node(), fix.edits());
    }
    return problem == null ? finding : finding.with(new Remedy.None(problem));
  }

  private boolean isSignedPhar() {
    byte[] source = source();
    return context.file().root().tokens().has(TokenKind.HALT_DATA)
        && Bytes.string(source, source.length - 4, source.length).equals("GBMB");
  }

  /** The strategies that a person can pick for the site. */
  public List<Strategy> offered(Site site) {
    RecipeSettings own = settings.forRecipes();
    return site.recipe().info().strategies().stream()
        .filter(
            strategy ->
                strategy != Strategy.TRACE
                    && (strategy != Strategy.CUSTOM || !own.replacements().isEmpty())
                    && (strategy != Strategy.WRAPPER || !own.wrapperClass().isEmpty()))
        .toList();
  }

  /** The same site under another strategy. */
  public Site redone(Site site, Strategy strategy) {
    return inspectedAgain(
        site, context.with(settings.forRecipes().withStrategy(site.recipeName(), strategy)));
  }

  private Site inspectedAgain(Site site, Context other) {
    Finding again =
        site.recipe().inspect(site.node(), other).stream()
            .filter(finding -> finding.node() == site.finding().node())
            .findFirst()
            .orElse(site.finding());
    return site.with(site.finding().with(feasible(again).remedy()));
  }

  Parser parser() {
    return parser;
  }

  FileHelper helper() {
    return helper;
  }

  public InputFile input() {
    return input;
  }

  public FileSettings settings() {
    return settings;
  }

  public Context context() {
    return context;
  }

  public byte[] source() {
    return context.file().root().tokens().source();
  }

  /** In source order, and an outer site before those inside it. */
  List<Site> sites() {
    return sites;
  }
}
