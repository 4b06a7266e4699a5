package castfix.analysis.source;

import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Resolves a file's names as PHP does. Resolved names have no leading backslash. */
public final class Names {
  /** The three kinds of thing that a name can stand for, each with imports of its own. */
  public enum Kind {
    CLASS,
    FUNCTION,
    CONSTANT;

    /** The form under which PHP compares names. Only a constant's own name keeps its case. */
    public String key(String name) {
      if (this != CONSTANT) {
        return Bytes.lower(name);
      }
      int kept = name.lastIndexOf('\\') + 1;
      return Bytes.lower(name.substring(0, kept)) + name.substring(kept);
    }
  }

  private record Import(String target, int offset) {}

  /** The part of a file that one namespace declaration governs. */
  public static final class Region {
    private final @Nullable Node declaration;
    private final String namespace;
    private final List<Node> statements = new ArrayList<>();
    private final Map<String, Import> imports = new HashMap<>();

    private Region(@Nullable Node declaration) {
      this.declaration = declaration;
      Node name = declaration == null ? null : declaration.find(NodeKind.NAME);
      this.namespace = name == null ? "" : name.compactText();
    }

    /** The NAMESPACE statement, or null for the part of the file before any. */
    public @Nullable Node declaration() {
      return declaration;
    }

    public String namespace() {
      return namespace;
    }

    public List<Node> statements() {
      return List.copyOf(statements);
    }

    /** What the alias is imported as, anywhere in the region. */
    public @Nullable String imported(Kind kind, String alias) {
      return importedBefore(kind, alias, Integer.MAX_VALUE);
    }

    /** An import applies only to the code after it. */
    public @Nullable String importedBefore(Kind kind, String alias, int offset) {
      Import found = imports.isEmpty() ? null : imports.get(kind.name() + kind.key(alias));
      return found != null && found.offset < offset ? found.target : null;
    }

    public String qualify(String name) {
      return namespace.isEmpty() ? name : namespace + "\\" + name;
    }
  }

  private final NavigableMap<Integer, Region> regions = new TreeMap<>();
  private final Map<String, Node> topLevelClasses = new HashMap<>();
  private final Set<String> importedFunctions = new HashSet<>();

  Names(Node root) {
    regions.put(-1, new Region(null));
    read(root);
  }

  private void read(Node container) {
    for (Node statement : container.children()) {
      if (statement.is(NodeKind.NAMESPACE)) {
        regions.put(statement.start(), new Region(statement));
        statement.children(NodeKind.BLOCK).forEach(this::read);
      } else {
        Region region = regionOf(statement);
        region.statements.add(statement);
        if (statement.is(NodeKind.CLASS)) {
          String name = region.qualify(statement.get(NodeKind.IDENTIFIER).text());
          topLevelClasses.put(Kind.CLASS.key(name), statement);
        } else if (statement.is(NodeKind.USE)) {
          statement.children(NodeKind.IMPORT).forEach(clause -> addImport(region, clause));
        }
      }
    }
  }

  private void addImport(Region region, Node clause) {
    Node use = clause.parent();
    Node prefix = use.find(NodeKind.GROUP_PREFIX);
    String written = prefix == null ? "" : prefix.compactText().replace("{", "");
    written += clause.child(0).compactText();
    String target = unrooted(written);
    String alias = clause.childCount() > 1 ? clause.child(1).text() : shortName(target);
    Kind kind = Kind.CLASS;
    if (use.hasToken(TokenKind.FUNCTION) || clause.hasToken(TokenKind.FUNCTION)) {
      kind = Kind.FUNCTION;
    } else if (use.hasToken(TokenKind.CONST) || clause.hasToken(TokenKind.CONST)) {
      kind = Kind.CONSTANT;
    }
    if (kind == Kind.FUNCTION) {
      importedFunctions.add(Bytes.lower(target));
    }
    region.imports.put(kind.name() + kind.key(alias), new Import(target, use.start()));
  }

  public static String shortName(String name) {
    return name.substring(name.lastIndexOf('\\') + 1);
  }

  /** A fully qualified name without its leading backslash. */
  public static String unrooted(String name) {
    return name.startsWith("\\") ? name.substring(1) : name;
  }

  public static String namespaceOf(String name) {
    return name.substring(0, Math.max(0, name.lastIndexOf('\\')));
  }

  /** Whether the file imports the global function, under any name. */
  public boolean importsFunction(String lowerCaseName) {
    return importedFunctions.contains(lowerCaseName);
  }

  public List<Region> regions() {
    return List.copyOf(regions.values());
  }

  public Region regionOf(Node node) {
    return Objects.requireNonNull(regions.floorEntry(node.start())).getValue();
  }

  /** The CLASS of that resolved name, if this file declares it unconditionally. */
  public @Nullable Node ownClass(String name) {
    return topLevelClasses.get(Kind.CLASS.key(name));
  }

  /** The class that a NAME stands for. The caller deals with self, static and parent. */
  public String className(Node name) {
    return candidates(Kind.CLASS, name).get(0);
  }

  /**
   * What a NAME may stand for, in the order in which PHP tries them. An unqualified function or
   * constant in a namespace has two: that namespace's, and then the global one.
   */
  public List<String> candidates(Kind kind, Node name) {
    return candidates(kind, name.compactText(), name);
  }

  /** The same for a name in a comment or a string, as if it stood at the node. */
  public List<String> candidates(Kind kind, String text, Node name) {
    if (text.startsWith("\\")) {
      return List.of(text.substring(1));
    }
    Region region = regionOf(name);
    int slash = text.indexOf('\\');
    if (slash >= 0) {
      String first = text.substring(0, slash);
      if (Bytes.lower(first).equals("namespace")) {
        return List.of(region.qualify(text.substring(slash + 1)));
      }
      String imported = region.importedBefore(Kind.CLASS, first, name.start());
      return List.of(imported == null ? region.qualify(text) : imported + text.substring(slash));
    }
    String imported = region.importedBefore(kind, text, name.start());
    if (imported != null) {
      return List.of(imported);
    }
    boolean fallsBack = kind != Kind.CLASS && !region.namespace.isEmpty();
    return fallsBack ? List.of(region.qualify(text), text) : List.of(region.qualify(text));
  }

  /** The candidate that PHP tries last, which is the only one that can be a built-in. */
  public String lastCandidate(Kind kind, Node name) {
    List<String> candidates = candidates(kind, name);
    return candidates.get(candidates.size() - 1);
  }

  /** Whether PHP reads the word as a plain name, and not as a keyword or a number. */
  public static boolean isIdentifier(String word) {
    return new Parser(false).scan(Bytes.of("<?php " + word)).kind(1) == TokenKind.IDENTIFIER;
  }
}
