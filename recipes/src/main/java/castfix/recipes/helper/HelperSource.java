package castfix.recipes.helper;

import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.Resources;
import castfix.analysis.source.Names;
import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.lexer.Tokens;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Generates the helper's file from {@code Cast.php}, with only the methods that a project uses. */
public final class HelperSource {
  private static final Set<String> ALWAYS = Set.of("int", "float", "object");
  private static final Pattern CHECKSUM =
      Pattern.compile(ClassInfo.HELPER_TAG + " ?(\\p{XDigit}*)");
  private static final Pattern OWN_CALL = Pattern.compile("self::(\\w+)\\(");

  private static final Pattern SIGNATURE =
      Pattern.compile("( *\\*/\n.* function \\w+\\()(.*)\\)(?:: (\\S+))?\n");
  private static final Pattern STRING_PARAMETER = Pattern.compile("string (\\$\\w+)");

  /** The methods whose return types do their work, so that they need PHP 7. */
  private static final String WEAK = "weak";

  private final String head;

  /** Each method with its docblock, by lower-case name. */
  private final Map<String, String> methods = new LinkedHashMap<>();

  public HelperSource() {
    String template = Resources.read(HelperSource.class, "Cast.php");
    Node members = Objects.requireNonNull(declarationIn(template)).get(NodeKind.MEMBERS);
    head = template.substring(template.indexOf("/**"), members.start() + 1);
    int from = members.start() + 1;
    for (Node method : members.children()) {
      methods.put(
          Bytes.lower(new FunctionView(method).name()),
          "    " + template.substring(from, method.end()).strip());
      from = method.end();
    }
  }

  /** Whether the file is one that castfix generated. */
  public static boolean isHelper(Tokens tokens) {
    for (int i = 0; i < Math.min(tokens.count(), 200); i++) {
      if (tokens.kind(i) == TokenKind.DOC_COMMENT
          && tokens.text(i).contains(ClassInfo.HELPER_TAG)) {
        return true;
      }
    }
    return false;
  }

  /** The qualified name of the class in a generated file, or null for any other text. */
  public static @Nullable String classIn(String text) {
    Node declaration = text.contains(ClassInfo.HELPER_TAG) ? declarationIn(text) : null;
    if (declaration == null) {
      return null;
    }
    Node root = declaration;
    while (!root.is(NodeKind.SCRIPT)) {
      root = root.parent();
    }
    return new SourceFile(Path.of(""), root)
        .names()
        .regionOf(declaration)
        .qualify(declaration.get(NodeKind.IDENTIFIER).text());
  }

  private static @Nullable Node declarationIn(String text) {
    List<Node> classes = new ArrayList<>();
    try {
      new Parser(false)
          .parse(Bytes.of(text))
          .walk(node -> !(node.is(NodeKind.CLASS) && classes.add(node)));
    } catch (SyntaxError e) {
      return null;
    }
    return classes.isEmpty() ? null : classes.get(0);
  }

  /** Whether a helper with these methods can do without the syntax of PHP 7. */
  public static boolean runsOnPhp5(Set<String> methods) {
    return methods.stream().noneMatch(name -> name.startsWith(WEAK));
  }

  /** The methods of every strategy. */
  public Set<String> everyStrategy() {
    return methods.keySet().stream()
        .filter(name -> !name.startsWith(WEAK))
        .collect(Collectors.toSet());
  }

  /**
   * A new helper.
   *
   * @param guarded whether to allow for another copy of the class in the same process
   * @param typed whether it may declare types, as PHP 5.6 cannot
   */
  public String create(String className, Set<String> needed, boolean guarded, boolean typed) {
    Set<String> chosen = withDependencies(Stream.concat(ALWAYS.stream(), needed.stream()).toList());
    boolean plain = !typed && runsOnPhp5(chosen);
    String body =
        methods.keySet().stream()
            .filter(chosen::contains)
            .map(name -> method(name, plain))
            .collect(Collectors.joining("\n\n"));
    return file(
        className,
        head.replace("final class Cast", "final class " + Names.shortName(className))
                .replace("PHP 7.0", plain ? "PHP 5.6" : "PHP 7.0")
            + "\n"
            + body
            + "\n}\n",
        guarded);
  }

  /** A plain method has its types in its docblock. */
  private String method(String name, boolean plain) {
    String source = Objects.requireNonNull(methods.get(name));
    Matcher signature = SIGNATURE.matcher(source);
    if (!plain || name.startsWith(WEAK) || !signature.find()) {
      return source;
    }
    String docblock = source.substring(0, signature.start());
    String parameters = signature.group(2);
    String tags =
        STRING_PARAMETER
                .matcher(parameters)
                .results()
                .map(parameter -> "     * @param " + parameter.group() + "\n")
                .collect(Collectors.joining())
            + (signature.group(3) == null
                ? ""
                : "     * @return "
                    + signature.group(3).replace("Throwable", "Exception|\\Error")
                    + "\n");
    int result =
        docblock.contains("@return") ? docblock.indexOf("     * @return") : docblock.length();
    return docblock.substring(0, result)
        + (docblock.contains("@") ? "" : "     *\n")
        + tags
        + docblock.substring(result)
        + signature.group(1)
        + STRING_PARAMETER.matcher(parameters).replaceAll("$1")
        + ")\n"
        + source.substring(signature.end());
  }

  /** Whether an existing helper declares types. */
  public static boolean isTyped(String existing) {
    return existing.contains("function int($value): int");
  }

  /** A whole generated file, with its checksum, from a class's source. */
  public static String file(String className, String declaration, boolean guarded) {
    String namespace = Names.namespaceOf(className);
    String code =
        guarded
            ? "if (!\\class_exists("
                + Names.shortName(className)
                + "::class, false)) {\n"
                + declaration.replaceAll("(?m)^(?=.)", "    ")
                + "}\n"
            : declaration;
    String text =
        "<?php\n\n" + (namespace.isEmpty() ? "" : "namespace " + namespace + ";\n\n") + code;
    return CHECKSUM.matcher(text).replaceFirst(ClassInfo.HELPER_TAG + " " + checksum(text));
  }

  /** Whether the generated file still has the checksum that it was written with. */
  public static boolean isUnedited(String text) {
    Matcher stored = CHECKSUM.matcher(text);
    return stored.find() && stored.group(1).equals(checksum(text));
  }

  /** Git may have changed the line ends, which is no edit. */
  private static String checksum(String text) {
    return Digests.brief(CHECKSUM.matcher(text.replace("\r\n", "\n")).replaceFirst(""));
  }

  /** Brings an existing helper up to date. It never loses a method, nor a change by the user. */
  public String update(String existing, Set<String> needed, boolean typed) {
    Node members = Objects.requireNonNull(declarationIn(existing)).get(NodeKind.MEMBERS);
    Set<String> present = new HashSet<>();
    members
        .children(NodeKind.METHOD)
        .forEach(method -> present.add(Bytes.lower(new FunctionView(method).name())));
    String newline = existing.contains("\r\n") ? "\r\n" : "\n";
    boolean guarded = !Declarations.isTopLevel(members.parent());
    // A method that this version does not know comes from a newer one.
    if (isUnedited(existing) && methods.keySet().containsAll(present)) {
      present.addAll(needed);
      return create(Objects.requireNonNull(classIn(existing)), present, guarded, typed)
          .replace("\n", newline);
    }
    StringBuilder added = new StringBuilder();
    Set<String> missing =
        withDependencies(
            needed.stream().filter(name -> !present.contains(Bytes.lower(name))).toList());
    for (String name : methods.keySet()) {
      if (missing.contains(name) && !present.contains(name)) {
        String source = method(name, !typed);
        added.append("\n\n").append(guarded ? source.replaceAll("(?m)^(?=.)", "    ") : source);
      }
    }
    int end = members.childCount() == 0 ? members.start() + 1 : members.lastChild().end();
    return existing.substring(0, end)
        + added.toString().replace("\n", newline)
        + existing.substring(end);
  }

  private Set<String> withDependencies(List<String> names) {
    Set<String> all = new HashSet<>();
    Deque<String> pending = new ArrayDeque<>(names);
    while (!pending.isEmpty()) {
      String name = Bytes.lower(pending.pop());
      if (all.add(name)) {
        OWN_CALL
            .matcher(Objects.requireNonNull(methods.get(name), name))
            .results()
            .forEach(call -> pending.add(call.group(1)));
      }
    }
    return all;
  }
}
