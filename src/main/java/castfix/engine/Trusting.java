package castfix.engine;

import castfix.analysis.evidence.Evidence;
import castfix.analysis.program.Program;
import castfix.analysis.value.Trust;
import castfix.parser.Node;
import castfix.recipes.Context;
import castfix.recipes.Level;
import castfix.recipes.all.Recipes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds out which trust a file's proofs rest on, by proving its sites again with more or less. */
final class Trusting {
  private final Program program;
  private final Context context;
  private final Set<Trust> trust;

  Trusting(Program program, Context context, Set<Trust> trust) {
    this.program = program;
    this.context = context;
    this.trust = trust;
  }

  /** The sites, with each proof naming the trust that it cannot do without. */
  List<Site> named(List<Site> sites) {
    List<Site> safe =
        trust.isEmpty()
            ? List.of()
            : sites.stream().filter(site -> site.finding().level() == Level.SAFE).toList();
    IdentityHashMap<Site, Set<Trust>> needs = new IdentityHashMap<>();
    Set<Site> unaided = proved(safe, Set.of());
    safe.stream().filter(site -> !unaided.contains(site)).forEach(site -> needs.put(site, trust));
    for (Trust one : Trust.values()) {
      Map<Set<Trust>, List<Site>> groups =
          safe.stream()
              .filter(site -> needs.getOrDefault(site, Set.of()).size() > 1 && trust.contains(one))
              .collect(
                  Collectors.groupingBy(site -> without(needs.getOrDefault(site, trust), one)));
      groups.forEach((rest, group) -> proved(group, rest).forEach(site -> needs.put(site, rest)));
    }
    return sites.stream()
        .map(
            site ->
                needs.containsKey(site)
                    ? site.with(site.finding().assuming(needs.get(site).stream().sorted().toList()))
                    : site)
        .toList();
  }

  private static Set<Trust> without(Set<Trust> all, Trust one) {
    return all.stream().filter(other -> other != one).collect(Collectors.toSet());
  }

  /**
   * Each further trust, once for each of the sites that it would prove safe. Of the implicit
   * conversions, which are everywhere, it tries only the likely ones.
   */
  List<Trust> wouldClear(List<Site> sites) {
    List<Site> open =
        sites.stream()
            .filter(
                site ->
                    (site.finding().level() == Level.POSSIBLE
                            && Recipes.DEFAULT_RULES.contains(site.recipe().info().ruleSet()))
                        || site.finding().level() == Level.LIKELY)
            .toList();
    List<Trust> cleared = new ArrayList<>();
    for (Trust one : Trust.values()) {
      Set<Trust> more = EnumSet.of(one);
      more.addAll(trust);

      List<Site> tried =
          trust.contains(one)
              ? List.of()
              : open.stream()
                  .filter(
                      site ->
                          site.recipe().inputs(site.node(), context).stream()
                              .anyMatch(input -> context.evidence().mayBeProvedBy(one, input)))
                  .toList();
      proved(tried, more).forEach(site -> cleared.add(one));
    }
    return cleared;
  }

  private Set<Site> proved(List<Site> sites, Set<Trust> trusted) {
    Set<Site> proved = Collections.newSetFromMap(new IdentityHashMap<>());
    if (sites.isEmpty()) {
      return proved;
    }
    Set<Node> inputs = new LinkedHashSet<>();
    sites.forEach(site -> inputs.addAll(site.recipe().inputs(site.node(), context)));
    Context other = context.with(context.settings());
    other.learn(
        new Evidence(
            program,
            context.file(),
            program.trusting(trusted).facts(context.file(), inputs),
            List.of()));
    for (Site site : sites) {
      if (site.recipe().inspect(site.node(), other).stream()
          .anyMatch(
              again -> again.node() == site.finding().node() && again.level() == Level.SAFE)) {
        proved.add(site);
      }
    }
    return proved;
  }
}
