package castfix.analysis.graph;

import castfix.analysis.index.Memo;
import castfix.analysis.index.ProjectIndex;
import castfix.analysis.schema.Vocabulary;
import castfix.analysis.summary.ClassOutline;
import castfix.analysis.summary.Hint;
import castfix.analysis.summary.Routine;
import castfix.analysis.summary.Term;
import castfix.analysis.summary.Write;
import castfix.lexer.Bytes;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Guesses the class of an object: by its types, its docblocks, and what is stored or returned. */
final class Receivers {
  /** How many declarations without a type a guess looks through. */
  private static final int REACH = 3;

  /** How many terms of one function it looks at. */
  private static final int MOST_TERMS = 60;

  /** A class, which need not be the project's, or an array of its objects. */
  record Guess(String name, Path from, boolean exact, boolean many) {}

  private record Key(Object subject, String name, int reach) {}

  private final Links links;
  private final Memo<Key, Optional<Guess>> known;

  Receivers(Links links, ProjectIndex index) {
    this.links = links;
    this.known = new Memo<>(index.reads());
  }

  @Nullable Guess of(Routine routine, Term term) {
    return new Search(routine, REACH).object(term);
  }

  private final class Search {
    private final Routine routine;
    private final int reach;
    private int termsLeft = MOST_TERMS;

    Search(Routine routine, int reach) {
      this.routine = routine;
      this.reach = reach;
    }

    @Nullable Guess object(Term term) {
      Guess guess = of(term);
      return guess == null || guess.many ? null : guess;
    }

    private @Nullable Guess of(Term term) {
      if (termsLeft-- <= 0) {
        return null;
      }
      if (term instanceof Term.Instance instance) {
        return new Guess(instance.className(), routine.path(), instance.exact(), false);
      } else if (term instanceof Term.Typed typed) {
        Guess hinted = hinted(typed.hint(), routine.path(), null);
        return hinted != null ? hinted : of(typed.value());
      } else if (term instanceof Term.Either either) {
        return either.options().stream()
            .map(this::of)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
      } else if (term instanceof Term.Element element) {
        Guess array = of(element.array());
        return array != null && array.many ? new Guess(array.name, array.from, false, false) : null;
      } else if (term instanceof Term.Store store) {
        return stored(store);
      } else if (term instanceof Term.Call call) {
        return result(call);
      } else if (term instanceof Term.Property property) {
        return property(property);
      } else if (term instanceof Term.Global global) {
        return global.name().startsWith("$")
            ? remembered(
                global.name().contains("@") ? routine.path() : "",
                global.name(),
                () -> first(links.writesTo(global.name(), routine.path(), false)))
            : null;
      }
      Term inner = term.inner();
      return inner == null ? null : of(inner);
    }

    private @Nullable Guess stored(Term.Store store) {
      Guess before = of(store.before());
      Guess element =
          before != null || store.key() instanceof Term.Made ? null : object(store.value());
      return element == null ? before : new Guess(element.name, element.from, false, true);
    }

    private @Nullable Guess result(Term.Call call) {
      Guess receiver = call.receiver() == null ? null : of(call.receiver());
      String role = Vocabulary.MODEL.kindOf(Bytes.lower(call.name()));
      ClassOutline model =
          receiver == null || role.isEmpty() || role.equals("fill")
              ? null
              : links.classes.find(receiver.name, receiver.from);
      if (model != null && links.database.isModel(model)) {
        return new Guess(model.name(), model.path(), false, role.equals("many"));
      }
      Routine target =
          receiver != null && receiver.many ? null : links.declarationOf(routine, call, receiver);
      if (target == null) {
        return null;
      }
      Guess hinted = hinted(target.hint(), target.path(), receiver);
      return hinted != null
          ? hinted
          : remembered(target, "", () -> new Search(target, reach - 1).of(target.result()));
    }

    private @Nullable Guess property(Term.Property property) {
      ClassOutline owner = links.ownerOf(routine, property, object(property.receiver()));
      if (owner == null) {
        return null;
      }
      for (ClassOutline outline : links.classes.lineage(owner)) {
        Guess hinted =
            hinted(
                outline.properties().getOrDefault(property.name(), Hint.NONE),
                outline.path(),
                null);
        if (hinted != null) {
          return hinted;
        }
      }
      return remembered(
          owner, property.name(), () -> first(links.writesInside(owner, property.name())));
    }

    private @Nullable Guess first(List<Write> writes) {
      return writes.stream()
          .map(write -> new Search(write.routine(), reach - 1).of(write.value()))
          .filter(Objects::nonNull)
          .findFirst()
          .orElse(null);
    }

    private @Nullable Guess remembered(
        Object subject, String name, Supplier<@Nullable Guess> work) {
      return reach == 0
          ? null
          : known
              .get(
                  new Key(subject, name, reach),
                  unused ->
                      Optional.ofNullable(work.get())
                          .map(guess -> new Guess(guess.name, guess.from, false, guess.many)))
              .orElse(null);
    }
  }

  private static @Nullable Guess hinted(Hint hint, Path from, @Nullable Guess receiver) {
    String name = hint.className();
    if (name == null || name.equals("static")) {
      return name == null ? null : receiver;
    }
    boolean many = name.endsWith("[]");
    return new Guess(many ? name.substring(0, name.length() - 2) : name, from, false, many);
  }
}
