package castfix.placement;

import castfix.analysis.source.Names;
import castfix.files.PathNames;
import castfix.files.SourceReader;
import castfix.lexer.Bytes;
import castfix.project.Composer;
import castfix.project.Convention;
import castfix.project.Host;
import castfix.project.Layout;
import castfix.project.Project;
import castfix.project.Skim;
import castfix.project.Unit;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * A short name for a unit, from what its repository records.
 *
 * @param namespace with its final backslash; empty if there is no name
 * @param distinct whether no other unit in a process is likely to have it
 */
record UnitName(String namespace, boolean distinct) {
  private static final int LONGEST = 24;
  private static final Pattern WORD = Pattern.compile("[A-Za-z0-9]+");
  private static final Pattern NPM_NAME = Pattern.compile("\"name\"\\s*:\\s*\"([^\"]+)\"");

  /** Takes the unit's files that are released. */
  static UnitName of(Unit unit, List<Path> files, Layout layout, Project project) {
    List<Skim> skims = files.stream().map(project::skim).filter(skim -> !skim.generated()).toList();
    List<String> roots =
        skims.stream()
            .filter(Skim::declaresClass)
            .map(skim -> skim.className().substring(0, Math.max(0, skim.className().indexOf('\\'))))
            .toList();
    String own =
        Stream.of(
                recorded(unit),
                majority(skims.stream().map(Skim::packageTag).toList()),
                npmName(unit))
            .filter(UnitName::isTelling)
            .findFirst()
            .orElse("");
    // A namespace may be a vendor's, and so the same in several units.
    String recorded = own.isEmpty() && isTelling(majority(roots)) ? majority(roots) : own;
    boolean unnamed = unit.folder().equals(layout.top()) && layout.isCheckout();
    String name = !recorded.isEmpty() || unnamed ? recorded : PathNames.name(unit.folder());
    return new UnitName(
        Stream.of(name.split("/", -1))
            .map(UnitName::identifier)
            .filter(part -> !part.isEmpty())
            .map(
                part ->
                    roots.stream().filter(part::equalsIgnoreCase).findFirst().orElse(part) + "\\")
            .collect(Collectors.joining()),
        !own.isEmpty());
  }

  private static boolean isTelling(String name) {
    return !identifier(name).isEmpty() && !Convention.ANY.matches("generic", name);
  }

  /** The name in a manifest. A package keeps its vendor, unless one of the two says it all. */
  private static String recorded(Unit unit) {
    Host host = unit.host();
    Composer composer = unit.composer();
    if (host != null || composer == null) {
      return host == null ? "" : host.name();
    }
    String vendor = composer.vendor();
    String name = packageName(unit);
    if (Convention.ANY.matches("generic", name)) {
      return vendor;
    }
    return letters(name).contains(letters(vendor)) || letters(vendor).contains(letters(name))
        ? name
        : composer.name();
  }

  /** The unit's own name, without any vendor. */
  static String packageName(Unit unit) {
    Host host = unit.host();
    Composer composer = unit.composer();
    if (host != null || composer == null) {
      return host == null ? "" : host.name();
    }
    return composer.name().substring(composer.name().indexOf('/') + 1);
  }

  private static String npmName(Unit unit) {
    Matcher name = NPM_NAME.matcher(SourceReader.head(unit.folder().resolve("package.json"), 512));
    return name.find() ? name.group(1) : "";
  }

  private static String majority(List<String> names) {
    return names.stream()
        .collect(Collectors.groupingBy(name -> name, Collectors.counting()))
        .entrySet()
        .stream()
        .filter(entry -> 2 * entry.getValue() > names.size())
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse("");
  }

  /** Whether a namespace prefix is the named unit's alone, and not its vendor's or anyone's. */
  static boolean isOwnPrefix(String prefix, String name) {
    List<String> words = words(name);
    String initials =
        words.stream().map(word -> word.substring(0, 1)).collect(Collectors.joining());
    String own = letters(prefix);
    return own.contains(letters(name))
        || (initials.length() > 1 && own.endsWith(letters(initials)))
        || (!words.isEmpty() && own.endsWith(letters(words.get(words.size() - 1))));
  }

  /** As many of the words as are short enough, in one name that PHP takes. */
  static String identifier(String name) {
    StringBuilder joined = new StringBuilder();
    for (String word : words(name)) {
      if (joined.length() > 0 && joined.length() + word.length() > LONGEST) {
        break;
      }
      joined.append(Character.toUpperCase(word.charAt(0))).append(word, 1, word.length());
    }
    return joined.length() == 0 || Names.isIdentifier(joined.toString())
        ? joined.toString()
        : "Project" + joined;
  }

  private static List<String> words(String name) {
    return WORD.matcher(name).results().map(MatchResult::group).toList();
  }

  private static String letters(String name) {
    return Bytes.lower(String.join("", words(name)));
  }
}
