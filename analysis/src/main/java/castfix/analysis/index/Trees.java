package castfix.analysis.index;

import castfix.analysis.source.SourceFile;
import castfix.parser.Parser;
import castfix.parser.SyntaxError;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Parses files for look-ups, and keeps only the most recently used trees. */
final class Trees {
  /** Bytes of source. A tree takes about ten times its source. */
  private static final int CAPACITY = 3 << 20;

  private final Sources sources;
  private final Parser parser;
  private final Map<Path, SourceFile> recent = new LinkedHashMap<>(16, 0.75f, true);
  private long size;

  Trees(Sources sources, Parser parser) {
    this.sources = sources;
    this.parser = parser;
  }

  /** Returns null for a file that cannot be read or parsed. */
  @Nullable SourceFile get(Path path, boolean keeps) {
    synchronized (this) {
      SourceFile kept = recent.get(path);
      if (kept != null) {
        return kept;
      }
    }
    byte[] source = sources.read(path).orElse(null);
    try {
      SourceFile file =
          source == null ? null : new SourceFile(path, parser.forFile(path).parse(source));
      return file != null && keeps ? keep(file) : file;
    } catch (SyntaxError e) {
      return null;
    }
  }

  synchronized void forget(Path path) {
    SourceFile old = recent.remove(path);
    size -= old == null ? 0 : old.root().end();
  }

  private synchronized SourceFile keep(SourceFile file) {
    if (recent.putIfAbsent(file.path(), file) == null) {
      size += file.root().end();
    }
    for (Iterator<SourceFile> oldest = recent.values().iterator();
        size > CAPACITY && recent.size() > 1; ) {
      size -= oldest.next().root().end();
      oldest.remove();
    }
    return file;
  }
}
