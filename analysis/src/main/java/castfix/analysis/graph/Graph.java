package castfix.analysis.graph;

import castfix.analysis.index.Listed;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.source.SourceFile;
import castfix.analysis.summary.FileSummary;
import castfix.analysis.summary.Placed;
import castfix.analysis.summary.Term;
import castfix.analysis.value.Types;
import castfix.parser.Node;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/** The way into the package. Threads may share it, and no answer depends on an earlier question. */
public final class Graph {
  private final ProjectIndex index;
  private final Listed listed;
  private final Summaries summaries;
  private final Links links;

  public Graph(ProjectIndex index, Listed listed) {
    this(index, listed, new Summaries(index));
  }

  private Graph(ProjectIndex index, Listed listed, Summaries summaries) {
    this.index = index;
    this.listed = listed;
    this.summaries = summaries;
    this.links = new Links(index, summaries);
  }

  /** The graph once a file has changed. It keeps the other files' summaries. */
  public Graph after(Path changed, ProjectIndex renewed) {
    return new Graph(renewed, listed, summaries.after(changed, renewed));
  }

  public Database database() {
    return links.database;
  }

  /** The terms of some expressions of a file. */
  public Map<Node, Placed<Term>> terms(SourceFile file, Collection<Node> expressions) {
    return FileSummary.terms(file, index.builtins(), expressions);
  }

  /** Whether a term of the file, or one of its elements, gets a value of one of the types. */
  public Reach reach(SourceFile file, Placed<Term> term, boolean each, int types) {
    return summaries.with(
        file,
        () ->
            new Search(links, listed)
                .run(term, Demand.of(each ? List.of(AnyKey.EACH) : List.of(), types)));
  }

  /**
   * The way of a null from nearby. Null mostly stands for "not yet" or "not found", and code far
   * from where it arises has ruled it out in ways that cannot be seen.
   */
  public List<Step> wayOfNull(SourceFile file, Placed<Term> term) {
    return summaries.with(
        file, () -> new Search(links, listed).run(term, Demand.of(List.of(), Types.NULL)).way());
  }
}
