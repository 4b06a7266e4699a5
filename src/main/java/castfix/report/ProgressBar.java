package castfix.report;

import castfix.engine.Job;
import java.io.PrintStream;

/** A bar on a terminal's last line, which appears only once a run has taken a while. */
public final class ProgressBar implements Job.Progress, AutoCloseable {
  private static final long DELAY_NANOS = 500_000_000;
  private static final long INTERVAL_NANOS = 100_000_000;
  private static final int WIDTH = 24;

  private final PrintStream terminal;
  private final boolean enabled;
  private long due = System.nanoTime() + DELAY_NANOS;
  private int shown;

  public ProgressBar(PrintStream terminal, boolean enabled) {
    this.terminal = terminal;
    this.enabled = enabled;
  }

  @Override
  public synchronized void step(String phase, int done, int total) {
    if (enabled && System.nanoTime() - due >= 0) {
      due = System.nanoTime() + INTERVAL_NANOS;
      int filled = (int) ((long) WIDTH * done / total);
      show(
          phase
              + " ["
              + "#".repeat(filled)
              + ".".repeat(WIDTH - filled)
              + "] "
              + done
              + "/"
              + total);
    }
  }

  private void show(String text) {
    terminal.print(
        "\r"
            + text
            + " ".repeat(Math.max(0, shown - text.length()))
            + (text.isEmpty() ? "\r" : ""));
    terminal.flush();
    shown = text.length();
  }

  @Override
  public synchronized void close() {
    if (shown > 0) {
      show("");
    }
  }
}
