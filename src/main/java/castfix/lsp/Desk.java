package castfix.lsp;

import castfix.config.Layer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The open files and their projects. It is for one thread. */
final class Desk {
  private final Layer flags;
  private final List<Path> workspace;
  private final Map<Path, Document> documents = new LinkedHashMap<>();
  private final Map<String, Document> byUri = new HashMap<>();
  private final Map<String, OpenProject> projects = new HashMap<>();
  private final Map<Path, OpenProject> homes = new HashMap<>();

  /** The files whose text the projects have not been given yet. */
  private final Set<Path> edited = new HashSet<>();

  Desk(Layer flags, List<Path> workspace) {
    this.flags = flags;
    this.workspace = workspace;
  }

  void put(Document document) {
    byUri.put(document.uri(), document);
    documents.put(document.path(), document);
    edited.add(document.path());
  }

  void close(Path file, String uri) {
    byUri.remove(uri);
    Optional<Document> twin =
        byUri.values().stream().filter(other -> other.path().equals(file)).findFirst();
    if (twin.isPresent()) {
      put(twin.get());
      return;
    }
    documents.remove(file);
    homes.remove(file);
    edited.add(file);
    projects.values().retainAll(homes.isEmpty() ? projects.values() : homes.values());
  }

  @Nullable Document document(@Nullable Path file) {
    return documents.get(file);
  }

  /** A file may be open under two names, through a link. The one last asked about counts. */
  @Nullable Document focus(String uri) {
    Document document = byUri.get(uri);
    if (document != null && !document.equals(documents.get(document.path()))) {
      put(document);
    }
    return document != null ? document : document(Document.pathOf(uri));
  }

  Set<Path> files() {
    return documents.keySet();
  }

  List<OpenProject> projects() {
    return List.copyOf(projects.values());
  }

  /** Whether a file has no project, as when its config cannot be read. */
  boolean hasStrays() {
    return homes.size() < documents.size();
  }

  String uriOf(Path file) {
    Document open = documents.get(file);
    return open == null ? file.toUri().toASCIIString() : open.uri();
  }

  OpenProject projectOf(Document document) {
    for (Path file : edited) {
      Document open = documents.get(file);
      projects().stream()
          .filter(project -> !project.edit(file, open == null ? null : open.text()))
          .forEach(this::drop);
    }
    edited.clear();
    OpenProject project = homes.get(document.path());
    if (project == null) {
      OpenProject.Home home = OpenProject.Home.of(document.path(), workspace, flags);
      project = projects.get(home.key());
      if (project != null && project.misses(document.path())) {
        drop(project);
        project = null;
      }
      if (project == null) {
        project = new OpenProject(home, flags, document, documents.values());
        projects.put(home.key(), project);
      }
      homes.put(document.path(), project);
    }
    return project;
  }

  /** Returns whether any finding may have changed. */
  boolean follow(OpenProject project, DiskState now) {
    Boolean changed = projects.containsValue(project) ? project.follow(now) : Boolean.FALSE;
    if (changed == null) {
      drop(project);
    }
    return changed == null || changed;
  }

  /** After a failure, nothing that is known can be counted on. */
  void forget() {
    projects().forEach(this::drop);
  }

  private void drop(OpenProject project) {
    projects.values().remove(project);
    homes.values().removeIf(project::equals);
  }
}
