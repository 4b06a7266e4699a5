package castfix.engine;

import castfix.analysis.value.Trust;
import castfix.files.Notice;
import castfix.project.InputFile;
import castfix.recipes.Level;
import castfix.recipes.Strategy;
import castfix.stored.Fingerprint;
import castfix.stored.Packer;
import castfix.stored.Unpacker;
import java.util.List;

/** Outcomes as the cache holds them. None has errors, a rewrite, or a part in an error log. */
final class OutcomeBytes {
  private static final Level[] LEVELS = Level.values();
  private static final Trust[] TRUSTS = Trust.values();
  private static final Strategy[] STRATEGIES = Strategy.values();
  private static final Results.Unlisted[] REASONS = Results.Unlisted.values();

  private OutcomeBytes() {}

  static Packer write(Outcome outcome, Packer out) {
    return out.flag(outcome.wanted())
        .list(outcome.listed(), finding -> write(finding, out))
        .list(outcome.unlisted(), out::choice)
        .list(
            outcome.affected(),
            site -> out.text(site.hash()).number(site.ordinal()).number(site.twins()))
        .list(outcome.cleared(), out::choice)
        .list(
            outcome.warnings(),
            notice ->
                out.text(notice.path())
                    .number(notice.line())
                    .number(notice.column())
                    .text(notice.message()));
  }

  static Outcome read(InputFile input, Unpacker in) {
    return new Outcome(
        input,
        in.flag(),
        in.list(() -> finding(input, in)),
        in.list(() -> in.choice(REASONS)),
        in.list(() -> new Fingerprint(in.text(), in.number(), in.number())),
        in.list(() -> in.choice(TRUSTS)),
        List.of(),
        null,
        List.of(),
        in.list(() -> new Notice(in.text(), in.number(), in.number(), in.text())));
  }

  private static void write(ReportedFinding finding, Packer out) {
    ReportedFinding.Span span = finding.span();
    out.number(span.line()).number(span.column()).number(span.endLine()).number(span.endColumn());
    out.text(finding.recipe())
        .choice(finding.level())
        .text(finding.message())
        .text(finding.reason());
    out.list(finding.way(), step -> out.text(step.path()).number(step.line()).text(step.text()));
    out.list(finding.assumes(), out::choice).text(finding.code());
    out.text(finding.excerpt().before())
        .text(finding.excerpt().marked())
        .text(finding.excerpt().after());
    ReportedFinding.Proposal fix = finding.fix();
    out.flag(fix != null);
    if (fix != null) {
      out.text(fix.preview()).choice(fix.strategy()).text(fix.behaviourChange());
    }
    out.text(finding.obstacle()).text(finding.fingerprint());
  }

  private static ReportedFinding finding(InputFile input, Unpacker in) {
    return new ReportedFinding(
        input.shownName(),
        new ReportedFinding.Span(in.number(), in.number(), in.number(), in.number()),
        in.text(),
        in.choice(LEVELS),
        in.text(),
        in.text(),
        in.list(() -> new ReportedFinding.Station(in.text(), in.number(), in.text())),
        in.list(() -> in.choice(TRUSTS)),
        in.text(),
        new ReportedFinding.Excerpt(in.text(), in.text(), in.text()),
        in.flag()
            ? new ReportedFinding.Proposal(
                in.text(), in.choice(STRATEGIES), in.text(), List.of(), "")
            : null,
        in.text(),
        in.text(),
        false);
  }
}
