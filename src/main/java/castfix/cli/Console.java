package castfix.cli;

import castfix.files.PathNames;
import castfix.lexer.Bytes;
import castfix.report.Paint;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * What a run has of the world around it.
 *
 * @param workingDirectory a real path
 */
public record Console(
    Path workingDirectory,
    Map<String, String> environment,
    InputStream in,
    PrintStream out,
    PrintStream err,
    boolean outIsTerminal,
    boolean errIsTerminal) {
  /** Java cannot tell of each stream whether it is a terminal, so the launcher says. */
  static Console system() {
    String terminals = System.getProperty("castfix.terminals", "");
    return new Console(
        workingDirectoryOfProcess(),
        System.getenv(),
        System.in,
        new PrintStream(
            new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16),
            false,
            StandardCharsets.UTF_8),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, StandardCharsets.UTF_8),
        terminals.contains("1"),
        terminals.contains("2"));
  }

  /** Under the C locale Java garbles a name that is not ASCII, but Linux can still resolve it. */
  private static Path workingDirectoryOfProcess() {
    Path link = Path.of("/proc/self/cwd");
    return PathNames.real(Files.exists(link) ? link : Path.of("").toAbsolutePath());
  }

  Console reading(InputStream other) {
    return new Console(
        workingDirectory, environment, other, out, err, outIsTerminal, errIsTerminal);
  }

  Console with(String variable, String value) {
    Map<String, String> changed = new HashMap<>(environment);
    changed.put(variable, value);
    return new Console(workingDirectory, changed, in, out, err, outIsTerminal, errIsTerminal);
  }

  Paint outPaint() {
    return paint(outIsTerminal);
  }

  Paint errPaint() {
    return paint(errIsTerminal);
  }

  private Paint paint(boolean terminal) {
    return new Paint(
        terminal
            && environment.getOrDefault("NO_COLOR", "").isEmpty()
            && !"dumb".equals(environment.get("TERM")));
  }

  Path path(String named) {
    return PathNames.resolve(workingDirectory, Bytes.encode(named)).normalize();
  }
}
