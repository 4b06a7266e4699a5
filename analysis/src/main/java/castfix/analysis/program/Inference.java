package castfix.analysis.program;

import castfix.analysis.flow.Facts;
import castfix.analysis.flow.Interpreter;
import castfix.analysis.flow.Lookups;
import castfix.analysis.index.Callee;
import castfix.analysis.index.ClassInfo;
import castfix.analysis.index.ConstantInfo;
import castfix.analysis.index.Flag;
import castfix.analysis.index.Hierarchy;
import castfix.analysis.index.Location;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.index.PropertyInfo;
import castfix.analysis.index.Signature;
import castfix.analysis.source.SourceFile;
import castfix.analysis.value.Instance;
import castfix.analysis.value.Rows;
import castfix.analysis.value.Trust;
import castfix.analysis.value.Types;
import castfix.analysis.value.Value;
import castfix.lexer.TokenKind;
import castfix.parser.CallView;
import castfix.parser.Declarations;
import castfix.parser.FunctionView;
import castfix.parser.Node;
import castfix.parser.NodeKind;
import java.nio.file.Path;
import java.util.Collection;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Proves what declarations hold, from their code and from one set of things to trust. */
public final class Inference {
  /**
   * A function that is longer, and holds no site, depends on too much for a proof to come of it.
   */
  private static final int MOST_TOKENS = 800;

  private static final Location ANYWHERE = new Location(Path.of(""), 0, 0, NodeKind.SCRIPT);

  private final Program program;
  private final Set<Trust> trust;
  private final Answers answers;

  Inference(Program program, Set<Trust> trust) {
    this.program = program;
    this.trust = trust;
    this.answers = new Answers(program.index().reads());
  }

  /** What can reach the given expressions of a file. */
  public Facts facts(SourceFile file, Collection<Node> expressions) {
    return interpreter(null).facts(file, expressions);
  }

  private Interpreter interpreter(Answers.@Nullable Asking asking) {
    return new Interpreter(
        program.index(), program.listed(), trust.contains(Trust.PHPDOC), new Asker(asking));
  }

  /** Works out an answer from the tree of a declaration. */
  private interface Work {
    Value on(Interpreter interpreter, SourceFile file, Node declaration);
  }

  private final class Asker implements Lookups {
    private final Answers.@Nullable Asking asking;

    Asker(Answers.@Nullable Asking asking) {
      this.asking = asking;
    }

    @Override
    public Lookups within(Node unit) {
      return asking != null
              && unit.kind().isFunction()
              && unit.endToken() - unit.firstToken() > MOST_TOKENS
          ? Lookups.NONE
          : this;
    }

    @Override
    public Value result(SourceFile from, Callee callee) {
      if (callee.sole()) {
        return result(from, callee.signature());
      }
      ClassInfo owner = callee.owner();
      return owner == null || !trust.contains(Trust.CALLERS)
          ? Value.UNKNOWN
          : answer(
              from,
              owner.location(),
              "->" + callee.signature().name(),
              (interpreter, file, node) ->
                  new Family(program.index(), file, owner)
                      .results(callee.signature(), interpreter));
    }

    private Value result(SourceFile from, Signature function) {
      return answer(
          from,
          function.location(),
          "",
          (interpreter, file, node) ->
              new FunctionView(node).body() == null
                  ? Value.UNKNOWN
                  : interpreter.result(file, node));
    }

    @Override
    public Value constant(SourceFile from, ConstantInfo constant) {
      return constant.type().admit(answer(from, constant.value(), "=", Interpreter::valueOf));
    }

    @Override
    public Value property(SourceFile from, Hierarchy.Member<PropertyInfo> property, String name) {
      ClassInfo owner = property.owner();
      boolean own = property.declaration().has(Flag.PRIVATE);
      if (property.fromTrait()
          || !(own ? property.declaration().has(Flag.PLAIN) : trust.contains(Trust.CALLERS))) {
        return Value.UNKNOWN;
      }
      return answer(
          from,
          owner.location(),
          "$" + name,
          (interpreter, file, node) ->
              own
                  ? new PrivateMembers(interpreter, file, node).property(owner, name)
                  : new SharedProperty(
                          program, interpreter, new Family(program.index(), file, owner), name)
                      .value());
    }

    @Override
    public boolean hasUnnamedWrites(SourceFile from, ClassInfo owner) {
      return answer(
              from,
              owner.location(),
              "*",
              (interpreter, file, node) ->
                  program.walks().mayWrite(file, node, owner) ? Value.UNKNOWN : Value.NOTHING)
          .isUnknown();
    }

    @Override
    public Value parameter(SourceFile from, Node function, int position) {
      boolean own =
          function.is(NodeKind.METHOD) && Declarations.hasModifier(function, TokenKind.PRIVATE);
      if (!own
          && !(trust.contains(Trust.CALLERS)
              && (function.is(NodeKind.METHOD) || function.is(NodeKind.FUNCTION)))) {
        return Value.UNKNOWN;
      }
      return answer(
          from,
          Location.of(from, function),
          "#" + position,
          (interpreter, file, node) ->
              own
                  ? new PrivateMembers(interpreter, file, node.parent().parent())
                      .parameter(node, position)
                  : new Callers(program, interpreter, file, node).parameter(position));
    }

    @Override
    public boolean knowsSchema() {
      return trust.contains(Trust.SCHEMA);
    }

    @Override
    public Value fetched(SourceFile from, CallView call, Value subject, Value result) {
      return new Fetches(program.database(), from).result(call, subject, result);
    }

    @Override
    public Value column(SourceFile from, Instance owner, String name, Value value) {
      Value stored =
          knowsSchema()
              ? new Fetches(program.database(), from).column(owner.className(), name, value)
              : value;
      ClassInfo info =
          stored.equals(value) ? null : program.index().classInfo(from, owner.className());
      if (info == null || program.database().isConvertedOnReading(owner.className(), name, from)) {
        return stored;
      }
      Value written =
          answer(
              from,
              info.location(),
              "column " + name,
              (interpreter, file, node) ->
                  new NamedWrites(program, interpreter, name)
                      .value(
                          new Hierarchy(program.index(), file).property(info, name) != null
                              ? new Family(program.index(), file, info)
                              : null,
                          Value.UNKNOWN));
      return written.mayBe(Types.FUZZY_STRING) && value.mayBe(Types.FUZZY_STRING)
          ? value
          : stored.join(written.only(value.types()));
    }

    @Override
    public Value field(SourceFile from, Rows rows, String name, Value unknown) {
      Value stored = rows.at(name, unknown);
      if (stored.types() == Types.ANY) {
        return stored;
      }
      Value written =
          answers.ask(
              asking,
              new Answers.Question(ANYWHERE, name),
              inner ->
                  new NamedWrites(program, interpreter(inner), name).value(null, Value.UNKNOWN));
      return written.isUnknown() ? unknown : stored.join(written.from(stored.origin()));
    }

    @Override
    public boolean suggestsFraction(SourceFile from, Node division) {
      return program.suggestsFraction(from, division);
    }

    private Value answer(SourceFile from, @Nullable Location at, String member, Work work) {
      ProjectIndex index = program.index();
      if (at == null || !index.isProjectFile(at.path())) {
        return Value.UNKNOWN;
      }
      return answers.ask(
          asking,
          new Answers.Question(at, member),
          inner -> {
            SourceFile file = at.path().equals(from.path()) ? from : index.tree(at.path());
            Node node = file == null ? null : at.find(file);
            return file == null || node == null
                ? Value.UNKNOWN
                : work.on(interpreter(inner), file, node);
          });
    }
  }
}
