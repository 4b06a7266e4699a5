package castfix.analysis.index;

import castfix.analysis.source.Names;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The functions, methods and properties that have a {@link Role}, or that stand in for a cast. */
public final class Listed {
  /** A call or a property in the code. Its names are in lower case. */
  public interface Subject {
    /** Whether it calls the function of that qualified name. */
    boolean isFunction(String name);

    /** Whether its receiver is a variable or property of that name, with its dollar sign. */
    boolean isOn(String variable);

    /** Whether its receiver is of the class. */
    boolean isOf(String className);
  }

  /** A function has no receiver. */
  private record Entry(String receiver, String name) {
    static Entry parse(String text) {
      String lower = Bytes.lower(Names.unrooted(text));
      int split = Math.max(lower.indexOf("::"), lower.indexOf("->"));
      return split < 0
          ? new Entry("", lower)
          : new Entry(lower.substring(0, split), lower.substring(split + 2));
    }

    boolean matches(Subject subject) {
      return receiver.isEmpty()
          ? subject.isFunction(name)
          : receiver.startsWith("$") ? subject.isOn(receiver) : subject.isOf(receiver);
    }
  }

  private record Conversion(Entry callee, TokenKind cast) {}

  /** By role, then by short name. A property's has its dollar sign. */
  private final Map<Role, Map<String, List<Entry>>> entries = new EnumMap<>(Role.class);

  private final List<Conversion> conversions = new ArrayList<>();

  public Listed(AnalysisOptions options) {
    for (String line : Resources.lines(Listed.class, "inputs.txt")) {
      String[] words = line.split(" +", -1);
      Role role = Role.valueOf(words[0].toUpperCase(Locale.ROOT));
      for (int i = 2; i < words.length; i++) {
        add(role, Entry.parse(words[1].equals("-") ? words[i] : words[1] + "::" + words[i]));
      }
    }
    options.callees().forEach((role, names) -> names.forEach(name -> add(role, name)));
    options
        .conversions()
        .forEach((name, cast) -> conversions.add(new Conversion(Entry.parse(name), cast)));
  }

  /** {@code $request->get} may be a method or a property. */
  private void add(Role role, String configured) {
    Entry entry = Entry.parse(configured);
    add(role, entry);
    if (entry.receiver.startsWith("$")) {
      add(role, new Entry(entry.receiver, "$" + entry.name));
    }
  }

  private void add(Role role, Entry entry) {
    entries
        .computeIfAbsent(role, unused -> new HashMap<>())
        .computeIfAbsent(Names.shortName(entry.name), unused -> new ArrayList<>())
        .add(entry);
  }

  /** Takes the short name in lower case, with a dollar sign for a property. */
  public boolean has(Role role, String name, Subject subject) {
    for (Entry entry : entries.getOrDefault(role, Map.of()).getOrDefault(name, List.of())) {
      if (entry.matches(subject)) {
        return true;
      }
    }
    return false;
  }

  public boolean lists(Role role) {
    return entries.containsKey(role);
  }

  public boolean listsConversions() {
    return !conversions.isEmpty();
  }

  /** The cast that the project's own replacement stands for. */
  public @Nullable TokenKind conversion(String name, Subject subject) {
    for (Conversion conversion : conversions) {
      if (Names.shortName(conversion.callee.name).equals(name)
          && conversion.callee.matches(subject)) {
        return conversion.cast;
      }
    }
    return null;
  }
}
