package castfix.recipes.helper;

import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Node;
import castfix.recipes.edit.Edit;
import castfix.recipes.edit.Style;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decides how each namespace of a file names the helper, and writes the import and the loading. */
public final class HelperNames {
  private final SourceFile file;
  private final Supplier<String> locator;
  private final Map<Names.Region, Boolean> nameIsFree = new HashMap<>();
  private @Nullable String name;

  /** The locator gives the helper's qualified name. It is asked only if a fix needs that. */
  public HelperNames(SourceFile file, Supplier<String> locator) {
    this.file = file;
    this.locator = locator;
  }

  private String name() {
    if (name == null) {
      name = locator.get();
    }
    return name;
  }

  /** The name to write at the node. */
  public String reference(Node at) {
    return isKnown(at) || isFree(file.names().regionOf(at))
        ? Names.shortName(name())
        : "\\" + name();
  }

  /** Whether the short name already means the helper. */
  private boolean isKnown(Node at) {
    Names.Region region = file.names().regionOf(at);
    String alias = Names.shortName(name());
    String imported = region.importedBefore(Names.Kind.CLASS, alias, at.start());
    return name().equalsIgnoreCase(imported == null ? region.qualify(alias) : imported);
  }

  private boolean isFree(Names.Region region) {
    // A view has no place for an import that all its parts would see.
    return !file.root().tokens().isView() && nameIsFree.computeIfAbsent(region, this::neverUses);
  }

  /** An import would change what the name means in the code, and to tools that read docblocks. */
  private boolean neverUses(Names.Region region) {
    String alias = Names.shortName(name());
    List<Node> statements = region.statements();
    Tokens tokens = file.root().tokens();
    int from = Math.max(0, tokens.significantBefore(statements.get(0).firstToken()));
    Pattern inDocblock =
        Pattern.compile("@(?:\\w+[ \\t]+[^\\s*]*)?(?<![\\w\\\\$])" + Pattern.quote(alias) + "\\b");
    for (int i = from; i < statements.get(statements.size() - 1).endToken(); i++) {
      boolean taken =
          switch (tokens.kind(i)) {
            case IDENTIFIER ->
                tokens.end(i) - tokens.start(i) == alias.length()
                    && tokens.text(i).equalsIgnoreCase(alias)
                    && !isMember(tokens, i);
            case QUALIFIED_NAME ->
                tokens.text(i).regionMatches(true, 0, alias + "\\", 0, alias.length() + 1);
            case DOC_COMMENT ->
                tokens.text(i).contains(alias) && inDocblock.matcher(tokens.text(i)).find();
            default -> false;
          };
      if (taken) {
        return false;
      }
    }
    return region.imported(Names.Kind.CLASS, alias) == null
        && file.names().ownClass(region.qualify(alias)) == null;
  }

  private static boolean isMember(Tokens tokens, int name) {
    TokenKind before = tokens.kind(Math.max(0, tokens.significantBefore(name)));
    return before == TokenKind.ARROW
        || before == TokenKind.DOUBLE_COLON
        || before == TokenKind.FUNCTION;
  }

  /**
   * The imports and the loading that the given uses of the helper need.
   *
   * @param path the helper's file from this file's folder, or null if this file need not load it
   */
  public List<Edit> header(List<Node> uses, @Nullable String path, Style style) {
    Set<Names.Region> importing = new LinkedHashSet<>();
    for (Node use : uses) {
      if (!isKnown(use) && isFree(file.names().regionOf(use))) {
        importing.add(file.names().regionOf(use));
      }
    }
    Header header = new Header(file, style, uses.stream().mapToInt(Node::start).min().orElse(0));
    Names.Region loading = path == null || header.requires(path) ? null : header.firstRegion();
    List<Edit> edits = new ArrayList<>();
    for (Names.Region region : file.names().regions()) {
      String loader = region == loading && path != null ? header.requirement(path) : null;
      edits.addAll(header.insert(region, importing.contains(region) ? name() : null, loader));
    }
    return edits;
  }
}
