package castfix.analysis.program;

import castfix.analysis.flow.Interpreter;
import castfix.analysis.flow.Lookups;
import castfix.analysis.graph.Database;
import castfix.analysis.graph.Graph;
import castfix.analysis.index.AnalysisOptions;
import castfix.analysis.index.Listed;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Trust;
import castfix.parser.Node;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/** A project as a whole. Threads may share it, and it does only the work that is asked for. */
public final class Program {
  private final ProjectIndex index;
  private final Listed listed;
  private final Set<Trust> trust;
  private final BiPredicate<SourceFile, Node> fractions;
  private final Interpreter declared;
  private final ObjectWalks walks;
  private final Openings openings;
  private final Graph graph;
  private final Map<Set<Trust>, Inference> inferences = new ConcurrentHashMap<>();

  /** Takes the test of whether a division of whole numbers is evidence of a fraction. */
  public Program(
      ProjectIndex index, AnalysisOptions options, BiPredicate<SourceFile, Node> fractions) {
    this(index, new Listed(options), options.trust(), fractions, null);
  }

  private Program(
      ProjectIndex index,
      Listed listed,
      Set<Trust> trust,
      BiPredicate<SourceFile, Node> fractions,
      @Nullable Graph graph) {
    this.index = index;
    this.listed = listed;
    this.fractions = fractions;
    this.trust = trust;
    this.declared = new Interpreter(index, listed, false, Lookups.NONE);
    this.walks = new ObjectWalks(declared);
    this.openings = new Openings(declared);
    this.graph = graph == null ? new Graph(index, listed) : graph;
  }

  /**
   * The program once the text of one of its files has changed. It keeps what is known of each other
   * file on its own, and takes this one's place.
   */
  public Program after(Path changed) {
    ProjectIndex renewed = index.after(changed);
    return new Program(renewed, listed, trust, fractions, graph.after(changed, renewed));
  }

  public ProjectIndex index() {
    return index;
  }

  /** What the project trusts. */
  public Set<Trust> trust() {
    return trust;
  }

  /** The proofs that rest on the given things. */
  public Inference trusting(Set<Trust> trusted) {
    return inferences.computeIfAbsent(Set.copyOf(trusted), own -> new Inference(this, own));
  }

  /** The ways that values take. */
  public Graph graph() {
    return graph;
  }

  Listed listed() {
    return listed;
  }

  /** An interpreter that knows only declared types. */
  Interpreter declared() {
    return declared;
  }

  ObjectWalks walks() {
    return walks;
  }

  Openings openings() {
    return openings;
  }

  Database database() {
    return graph.database();
  }

  boolean suggestsFraction(SourceFile file, Node division) {
    return fractions.test(file, division);
  }
}
