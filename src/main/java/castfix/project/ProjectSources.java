package castfix.project;

import castfix.analysis.index.Sources;
import castfix.files.Discovery;
import castfix.lexer.Tokens;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The files in which a run's names are looked up. They are the whole project's, so that a file's
 * findings do not depend on which paths were named.
 */
public final class ProjectSources implements Sources {
  private final Project project;
  private final Set<Path> named;
  private final Set<Path> vendorFolders = ConcurrentHashMap.newKeySet();
  private @Nullable List<Path> projectFiles;
  private volatile @Nullable List<Path> vendorFiles;

  public ProjectSources(Project project) {
    this.project = project;
    this.named = project.inputs().stream().map(InputFile::path).collect(Collectors.toSet());
  }

  @Override
  public synchronized List<Path> projectFiles() {
    if (projectFiles == null) {
      projectFiles = listProject();
    }
    return projectFiles;
  }

  private List<Path> listProject() {
    Set<Path> files = new TreeSet<>();
    project
        .roots()
        .forEach(folder -> files.addAll(project.discovery().walk(folder, folder).files()));
    files.addAll(project.buffered());
    named.stream()
        .filter(file -> project.roots().stream().noneMatch(file::startsWith))
        .forEach(files::add);
    return List.copyOf(files);
  }

  @Override
  public List<Path> vendorFiles() {
    List<Path> files = vendorFiles;
    if (files == null) {
      files = listVendor();
      vendorFiles = files;
    }
    return files;
  }

  private List<Path> listVendor() {
    Set<Path> folders = new TreeSet<>();
    for (Path folder : project.roots()) {
      Discovery.Found found = project.discovery().walk(folder, folder);
      folders.addAll(found.vendors());
      // A vendor-dir that git tracks has been walked with the rest.
      Stream.ofNullable(project.layout().manifests().composer(folder))
          .map(Composer::vendorDir)
          .filter(vendor -> Files.isDirectory(vendor) && !folder.startsWith(vendor))
          .filter(vendor -> found.files().stream().noneMatch(file -> file.startsWith(vendor)))
          .forEach(folders::add);
    }
    vendorFolders.addAll(folders);
    return folders.stream()
        .flatMap(vendor -> project.discovery().walkVendor(vendor).files().stream())
        .toList();
  }

  @Override
  public List<Path> schemaFiles() {
    return project.roots().stream()
        .flatMap(folder -> project.discovery().walk(folder, folder).schemas().stream())
        .distinct()
        .sorted()
        .toList();
  }

  @Override
  public String schemaText(Path file) {
    return project.schemaText(file);
  }

  @Override
  public boolean isDependency(Path file) {
    return !named.contains(file) && vendorFolders.stream().anyMatch(file::startsWith);
  }

  @Override
  public Optional<Tokens> tokens(Path file) {
    return project.tokens(file);
  }

  @Override
  public Optional<byte[]> read(Path file) {
    return project.read(file);
  }

  @Override
  public <T> List<T> map(List<Path> files, Function<Path, T> task) {
    return project.workers().map(files, task);
  }
}
