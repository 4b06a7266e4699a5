package castfix.engine;

import castfix.recipes.Level;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All that a run learned of one file. */
public final class FileResult {
  /** Why a finding is not listed. */
  public enum Hidden {
    IGNORED,
    BASELINED
  }

  final Target target;
  final List<Site> sites = new ArrayList<>();
  final List<Notice> errors = new ArrayList<>();
  final List<Notice> warnings = new ArrayList<>();

  /** How many sites lie below the level that was asked for. */
  final Map<Level, Integer> below = new EnumMap<>(Level.class);

  final Map<Hidden, Integer> hidden = new EnumMap<>(Hidden.class);
  @Nullable Change change;

  FileResult(Target target) {
    this.target = target;
  }
}
