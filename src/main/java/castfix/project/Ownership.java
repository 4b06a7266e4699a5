package castfix.project;

import castfix.files.Discovery;
import castfix.files.GitRules;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells other people's code from the project's own. */
final class Ownership {
  private static final String VENDORED = "linguist-vendored";
  private static final int HEADER_BYTES = 2048;
  private static final int SAMPLE = 20;

  private static final Pattern SUBMODULE =
      Pattern.compile("(?mi)^[ \\t]*path[ \\t]*=[ \\t]*\"?([^\"\\n]*?)/?\"?[ \\t]*$");
  private static final Pattern HOLDER =
      Pattern.compile(
          "(?mi)^[^\\w\\n]*copyright(?:\\(c\\)|[^\\w\\n])*+\\d(?:present|[^a-z\\n])*+([a-z].*)$");

  private final Path top;
  private final Manifests manifests;
  private final GitRules rules;
  private final Supplier<List<Path>> files;
  private final Set<Path> submodules = new HashSet<>();
  private final boolean marksMeanVendored;
  private final Map<Path, Optional<Bundle>> bundles = new ConcurrentHashMap<>();
  private final Map<Path, String> headers = new ConcurrentHashMap<>();
  private volatile @Nullable Boolean ownCode;

  Ownership(Path top, Manifests manifests, GitRules rules, Supplier<List<Path>> files) {
    this.top = top;
    this.manifests = manifests;
    this.rules = rules;
    this.files = files;
    SUBMODULE
        .matcher(SourceReader.head(rules.top().resolve(".gitmodules"), 1 << 20))
        .results()
        .forEach(path -> submodules.add(PathNames.resolve(rules.top(), path.group(1)).normalize()));
    // A mark on all PHP only steers the language statistics.
    this.marksMeanVendored = !Boolean.TRUE.equals(rules.attribute(unnamedIn(top), VENDORED));
  }

  /** A file that no pattern names, so that only a pattern for the whole folder matches it. */
  private static Path unnamedIn(Path folder) {
    return folder.resolve("~.php");
  }

  /** The outermost bundle that holds the file. */
  @Nullable Bundle bundleOf(Path file) {
    Boolean marked = marksMeanVendored ? rules.attribute(file, VENDORED) : null;
    Bundle around = Boolean.FALSE.equals(marked) ? null : around(PathNames.parent(file));
    return around == null && Boolean.TRUE.equals(marked)
        ? new Bundle(file, "marked " + VENDORED)
        : around;
  }

  private @Nullable Bundle around(Path folder) {
    if (folder.equals(top) || !folder.startsWith(top)) {
      return null;
    }
    Optional<Bundle> known = bundles.get(folder);
    if (known == null) {
      known =
          Optional.ofNullable(around(PathNames.parent(folder)))
              .or(() -> Optional.ofNullable(reason(folder)).map(why -> new Bundle(folder, why)));
      bundles.put(folder, known);
    }
    return known.orElse(null);
  }

  private @Nullable String reason(Path folder) {
    List<Composer> outer = above(folder).map(manifests::composer).filter(Objects::nonNull).toList();
    String name = PathNames.name(folder);
    if ((name.equals("vendor") && !Discovery.isPublished(folder))
        || outer.stream().anyMatch(composer -> composer.dependencies().contains(folder))) {
      return "installed by Composer";
    }
    if (submodules.contains(folder)) {
      return "a git submodule";
    }
    if (marksMeanVendored && Boolean.TRUE.equals(rules.attribute(unnamedIn(folder), VENDORED))) {
      return "marked " + VENDORED;
    }
    boolean isNamespace =
        Character.isUpperCase(name.charAt(0))
            && outer.stream()
                .flatMap(composer -> composer.autoload().roots().stream())
                .anyMatch(root -> folder.startsWith(root.folder()));
    if (!isNamespace && Convention.ANY.matches("third-party", name)) {
      return "named as third-party code";
    }
    // Looking for a host reads every file's header, which few folders are worth.
    Host host =
        manifests.entries(folder).stream()
                .anyMatch(entry -> PathNames.name(entry).contains(".info"))
            ? manifests.host(folder)
            : null;
    if (host != null && host.downloaded()) {
      return "a downloaded " + host.convention().title();
    }
    Composer own = manifests.composer(folder);
    if (own != null && !own.name().isEmpty()) {
      return isOwn(own, outer) ? null : "the package " + own.name();
    }
    String licence = manifests.licence(folder);
    boolean foreign = licence == null ? hasOwnAuthor(folder) : !isOwn(folder, licence);
    return foreign && !isMember(folder, outer) ? "under a licence of its own" : null;
  }

  /**
   * A library that was copied without its licence file still has its headers. It is a small folder
   * that is named for its namespace, and whose copyright holder nothing around it names.
   */
  private boolean hasOwnAuthor(Path folder) {
    String name = Bytes.encode(PathNames.name(folder));
    String head =
        manifests.entries(folder).stream()
            .filter(file -> PathNames.name(file).equalsIgnoreCase(name + ".php"))
            .map(file -> SourceReader.head(file, HEADER_BYTES))
            .findFirst()
            .orElse("");
    return !head.isEmpty()
        && Pattern.compile("(?mi)^namespace " + Pattern.quote(name) + "[;\\\\]")
            .matcher(head)
            .find()
        && 4 * files.get().stream().filter(file -> file.startsWith(folder)).count()
            < files.get().size()
        && isStranger(folder, head);
  }

  /** The folders around one, from the nearest to the top. */
  private Stream<Path> above(Path folder) {
    return Stream.iterate(
        folder.getParent(), at -> at != null && at.startsWith(top), Path::getParent);
  }

  private static boolean isMember(Path folder, List<Composer> outer) {
    return outer.stream()
        .flatMap(composer -> composer.members().stream())
        .anyMatch(glob -> glob.matches(folder));
  }

  private boolean isOwn(Composer nested, List<Composer> outer) {
    Path folder = nested.folder();
    if (isMember(folder, outer) || outer.stream().anyMatch(around -> owns(around, nested))) {
      return true;
    }
    boolean claimed =
        outer.stream().anyMatch(around -> !around.name().isEmpty()) || isInHostedUnit(folder);
    boolean standsAlone =
        !nested.isLibrary()
            || Convention.ANY.matches("packages", PathNames.name(PathNames.parent(folder)));
    // A site's own theme may still have the manifest of the one that it started from.
    boolean sitesOwn =
        manifests.host(folder) != null
            && !isInHostedUnit(folder)
            && outer.stream().noneMatch(around -> around.required().contains(nested.name()));
    return (!claimed && standsAlone) || sitesOwn || !hasCodeOfItsOwn();
  }

  private static boolean owns(Composer outer, Composer nested) {
    // A module under one of the outer package's roots has its namespace from there.
    Predicate<Autoload.Root> inherited =
        root ->
            outer.autoload().roots().stream()
                .anyMatch(
                    around ->
                        !around.prefix().isEmpty()
                            && !root.prefix().equals(around.prefix())
                            && root.prefix().startsWith(around.prefix())
                            && nested.folder().startsWith(around.folder()));
    return outer.vendor().equals(nested.vendor())
        || outer.replaced().contains(nested.name())
        || nested.autoload().roots().stream().anyMatch(inherited);
  }

  private boolean isOwn(Path folder, String licence) {
    List<String> outer = above(folder).map(manifests::licence).filter(Objects::nonNull).toList();
    String holder = holder(licence);
    if (!holder.isEmpty() && outer.stream().anyMatch(text -> holder(text).equals(holder))) {
      return true;
    }
    // A plugin in a site has a licence as a matter of course.
    boolean hosted = manifests.host(folder) != null && !isInHostedUnit(folder);
    boolean copied =
        holder.isEmpty()
            && outer.stream().anyMatch(text -> title(text).equals(title(licence)))
            && files.get().stream()
                .filter(file -> file.startsWith(folder))
                .limit(1)
                .noneMatch(file -> isStranger(folder, SourceReader.head(file, HEADER_BYTES)));
    return hosted || copied || !hasCodeOfItsOwn();
  }

  /** Whether a file's header names a copyright holder that no file near its folder does. */
  private boolean isStranger(Path folder, String head) {
    String holder = holder(head);
    Stream<Path> near =
        Stream.concat(
            above(folder).flatMap(at -> manifests.entries(at).stream()),
            files.get().stream().filter(file -> !file.startsWith(folder)).limit(SAMPLE));
    return !holder.isEmpty()
        && near.map(
                file ->
                    headers.computeIfAbsent(
                        file, unused -> letters(SourceReader.head(file, HEADER_BYTES))))
            .noneMatch(header -> header.contains(holder));
  }

  /** The GPL names its own authors, and not the code's. */
  private static String holder(String licence) {
    Matcher holder = HOLDER.matcher(licence);
    return holder.find() && !holder.group(1).contains("Free Software Foundation")
        ? title(holder.group(1))
        : "";
  }

  private static String title(String text) {
    String letters = letters(text);
    return letters.substring(0, Math.min(letters.length(), 40));
  }

  private static String letters(String text) {
    StringBuilder letters = new StringBuilder(text.length());
    for (byte c : Bytes.of(Bytes.lower(text))) {
      if ((c >= 'a' && c <= 'z') || (c >= '0' && c <= '9')) {
        letters.append((char) c);
      }
    }
    return letters.toString();
  }

  private boolean isInHostedUnit(Path folder) {
    return above(folder).anyMatch(at -> manifests.host(at) != null);
  }

  /** Where all the code lies in packages, they are the project. */
  private boolean hasCodeOfItsOwn() {
    Boolean known = ownCode;
    if (known == null) {
      known =
          files.get().stream()
              .filter(file -> !Convention.ANY.matches("development", PathNames.relative(top, file)))
              .map(PathNames::parent)
              .distinct()
              .anyMatch(folder -> !isInPackage(folder));
      ownCode = known;
    }
    return known;
  }

  private boolean isInPackage(Path folder) {
    return Stream.concat(Stream.of(folder), above(folder))
        .anyMatch(
            at ->
                !at.equals(top)
                    && (manifests.composer(at) != null || manifests.licence(at) != null));
  }
}
