package castfix.support;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.cli.Console;
import castfix.cli.Main;
import castfix.files.PathNames;
import castfix.lexer.Bytes;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A project in a temporary folder, in which castfix and other programs run. Text is byte strings.
 */
public final class Sandbox {
  public static final Path REPOSITORY = Path.of(System.getProperty("castfix.root"));

  public final Path root;
  private final Map<String, String> environment = new HashMap<>();
  private Supplier<InputStream> input = InputStream::nullInputStream;
  private boolean terminal;

  public Sandbox(Path folder) {
    this(folder, "shop");
  }

  public Sandbox(Path folder, String name) {
    root = PathNames.real(folder).resolve(name);
    io(() -> Files.createDirectories(root));
  }

  public interface Action<T> {
    T run() throws IOException, InterruptedException;
  }

  public static <T> T io(Action<T> action) {
    try {
      return action.run();
    } catch (IOException | InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  public Path path(String name) {
    return PathNames.resolve(root, name);
  }

  public Sandbox write(String name, String text) {
    io(() -> Files.createDirectories(path(name).getParent()));
    io(() -> Files.write(path(name), Bytes.of(text)));
    return this;
  }

  public String read(String name) {
    return Bytes.string(io(() -> Files.readAllBytes(path(name))));
  }

  public boolean has(String name) {
    return Files.exists(path(name));
  }

  /** Every file outside .git, with its text. */
  public Map<String, String> files() {
    try (Stream<Path> all = io(() -> Files.walk(root))) {
      return all.filter(Files::isRegularFile)
          .map(file -> PathNames.relative(root, file))
          .filter(name -> !name.startsWith(".git/"))
          .collect(Collectors.toMap(name -> name, this::read, (a, b) -> a, TreeMap::new));
    }
  }

  public Sandbox typing(String text) {
    input = () -> new ByteArrayInputStream(Bytes.of(text));
    return this;
  }

  public Sandbox reading(InputStream stream) {
    input = () -> stream;
    return this;
  }

  public Sandbox onTerminal() {
    terminal = true;
    return this;
  }

  public Sandbox with(String variable, String value) {
    environment.put(variable, value);
    return this;
  }

  /** Runs castfix in this process. The words are split at spaces. */
  public Output run(String line, String... more) {
    return runIn("", line, more);
  }

  public Output runIn(String folder, String line, String... more) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    Console console =
        new Console(
            path(folder),
            environment,
            input.get(),
            new PrintStream(out, true, StandardCharsets.UTF_8),
            new PrintStream(err, true, StandardCharsets.UTF_8),
            terminal,
            terminal);
    int status =
        Main.run(console, Stream.concat(Stream.of(line.split(" ")), Stream.of(more)).toList());
    return new Output(status, Bytes.string(out.toByteArray()), Bytes.string(err.toByteArray()));
  }

  public List<Map<String, Object>> findings(String options) {
    Output output = run(("check --format json " + options).strip());
    assertTrue(output.status() < 2, output.err());
    return output.list("findings");
  }

  /** The findings as "path:line level". */
  public List<String> places(String options) {
    return findings(options).stream()
        .map(
            finding -> finding.get("path") + ":" + finding.get("line") + " " + finding.get("level"))
        .toList();
  }

  /** Fixes, and checks that a second run has nothing to do. */
  public Output fix(String options) {
    Output first = run(("fix --debug " + options).strip()).expect(0);
    assertEquals("", run(("diff " + options).strip()).expect(0).out(), "a second run changes more");
    return first;
  }

  /** The command that runs castfix as a process of its own. */
  public static List<String> castfix(String... words) {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    return Stream.concat(
            Stream.of(
                java,
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName()),
            Stream.of(words))
        .toList();
  }

  public ProcessBuilder process(List<String> command) {
    ProcessBuilder process = new ProcessBuilder(command).directory(root.toFile());
    process.environment().put("CASTFIX_CACHE", root.resolveSibling("cache").toString());
    process.environment().putAll(environment);
    return process;
  }

  public Output exec(String... command) {
    return exec(List.of(command));
  }

  public Output exec(List<String> command) {
    return io(
        () -> {
          Path errors = Files.createTempFile(root.getParent(), "errors", ".txt");
          Process process = process(command).redirectError(errors.toFile()).start();
          process.getOutputStream().close();
          String out = Bytes.string(process.getInputStream().readAllBytes());
          return new Output(process.waitFor(), out, Bytes.string(Files.readAllBytes(errors)));
        });
  }

  public Output git(String line) {
    return exec(List.of(
            ("git -c user.name=test -c user.email=test@example.com -c core.autocrlf=false " + line)
                .split(" ")))
        .expect(0);
  }

  /** Runs a file on real PHP, which must succeed, and returns what it prints. */
  public String php(String name) {
    return exec(
            "php",
            "-d",
            "display_errors=stderr",
            "-d",
            "log_errors=0",
            "-d",
            "error_reporting=-1",
            "-d",
            "short_open_tag=1",
            "-d",
            "memory_limit=1G",
            name)
        .expect(0)
        .out();
  }

  /** The same on PHP 8.5, which {@code scripts/php-wasm} installs on first use. */
  public String php85(String name) {
    return php("8.5", name);
  }

  public String php(String version, String name) {
    return exec(
            REPOSITORY.resolve("scripts/php-wasm").toString(),
            version,
            "-d",
            "error_reporting=-1",
            name)
        .expect(0)
        .out();
  }

  /** Compares long outputs, and shows only the first line that differs. */
  public static void assertSameLines(String expected, String actual) {
    List<String> wanted = expected.lines().toList();
    List<String> got = actual.lines().toList();
    for (int i = 0; i < Math.min(wanted.size(), got.size()); i++) {
      assertEquals(wanted.get(i), got.get(i), "line " + (i + 1));
    }
    assertEquals(wanted.size(), got.size());
  }
}
