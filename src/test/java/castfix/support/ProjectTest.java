package castfix.support;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

/** Gives each test an empty project. */
public abstract class ProjectTest {
  /** A file with one likely finding, on its second line. */
  protected static final String LIKELY = "<?php\necho (int) ($_GET['n'] ?? '4x');\n";

  @TempDir protected Path folder;
  protected Sandbox project;

  @BeforeEach
  void openProject() {
    project = new Sandbox(folder);
  }

  protected List<Object> paths(String options) {
    return project.findings(options).stream().map(finding -> finding.get("path")).toList();
  }

  protected void link(String name, String target) {
    Sandbox.io(() -> Files.createSymbolicLink(project.path(name), Path.of(target)));
  }
}
