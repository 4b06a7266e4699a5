package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.lexer.Bytes;
import castfix.lexer.TokenKind;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import org.jspecify.annotations.Nullable;

/**
 * The keys under which the index finds a class. A key is the class's qualified name, or its place
 * where the code can mean only one declaration. That holds for anonymous classes too, and for a
 * name that several files declare.
 */
public final class ClassKeys {
  private static final char PLACE = '\0';

  private ClassKeys() {}

  /** The key of a CLASS or a closure. */
  public static String of(SourceFile file, Node declaration) {
    // One string for each declaration, so that a look-up hashes no text again.
    return file.table(
        declaration,
        String.class,
        node -> PLACE + Integer.toString(node.start()) + PLACE + file.path());
  }

  /**
   * The key of the class that a NAME stands for, or null if that is not known. For {@code static}
   * it is the enclosing class, of which the real one may be a subclass.
   */
  public static @Nullable String of(SourceFile file, Node name, @Nullable Node enclosingClass) {
    String text = Bytes.lower(name.compactText());
    if (text.equals("self") || text.equals("static") || text.equals("parent")) {
      if (enclosingClass == null || enclosingClass.hasToken(TokenKind.TRAIT)) {
        return null;
      }
      if (!text.equals("parent")) {
        return of(file, enclosingClass);
      }
      Node parents = enclosingClass.find(NodeKind.EXTENDS);
      return parents == null ? null : of(file, parents.child(0), null);
    }
    String resolved = file.names().className(name);
    Node own = file.names().ownClass(resolved);
    return own == null ? resolved : of(file, own);
  }

  static boolean isPlace(String key) {
    return key.charAt(0) == PLACE;
  }

  static String path(String placeKey) {
    return placeKey.substring(placeKey.indexOf(PLACE, 1) + 1);
  }
}
