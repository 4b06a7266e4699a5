package castfix.commands;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import castfix.support.Dice;
import castfix.support.ProjectTest;
import castfix.support.Sandbox;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

/** {@code scripts/check-blade} renders the same views with Laravel's compiler. */
class BladeTest extends ProjectTest {
  private static final Map<String, String> FIXTURES =
      new Sandbox(Sandbox.REPOSITORY, "fixtures/views").files();
  private static final Pattern MARK =
      Pattern.compile("(?:\\{\\{--|//) ((?:certain|likely|possible|safe)[a-z, ]*?)(?: --\\}\\})?$");

  private Sandbox view(String text) {
    return project
        .write("composer.json", FIXTURES.get("composer.json"))
        .write("app/input.php", "<?php")
        .write("views/a.blade.php", text);
  }

  @Test
  void findingsAreWhereTheViewsMarkThemWhateverTheLineEnds() {
    List<String> marked = new ArrayList<>();
    FIXTURES.forEach(
        (name, text) -> {
          List<String> lines = text.lines().toList();
          for (int i = 0; i < lines.size(); i++) {
            Matcher mark = MARK.matcher(lines.get(i));
            for (String level : mark.find() ? mark.group(1).split(", ") : new String[0]) {
              marked.add(name + ":" + (i + 1) + " " + level);
            }
          }
        });
    for (String newline : List.of("\n", "\r\n")) {
      FIXTURES.forEach((name, text) -> project.write(name, text.replace("\n", newline)));
      project.run("parse").expect(0);
      assertEquals(String.join("\n", marked), String.join("\n", project.places("--level safe")));
      assertFalse(project.run("check").err().contains("warning"));
    }
  }

  @Test
  void aFixNamesTheHelperInFullAndTouchesNothingElse() {
    FIXTURES.forEach(project::write);
    project.fix("--level possible");
    assertEquals(List.of(), project.places("--level possible"));
    String echoes = project.read("views/echoes.blade.php");
    assertTrue(
        echoes.startsWith("<p>{{ \\App\\Castfix\\Cast::int(request('page')) }}</p>"), echoes);
    assertTrue(echoes.contains("{{-- why --}}") && echoes.contains("@{{ (int) request('page') }}"));
    assertTrue(
        project.files().values().stream()
            .noneMatch(text -> text.contains("use App") || text.contains("require")));
  }

  @Test
  void aFixThatBladeWouldTakeApartIsWithheld() {
    view("@json((object) request('a'))\n<x-a :b='(object) $_GET[0]' :c=(int)$_GET[1] />\n{{ (object) request('a') }}")
        .fix("--strategy array --level possible")
        .says("@json may split its arguments");
    assertEquals(
        "@json((object) request('a'))\n<x-a :b='(object) $_GET[0]' :c=\\App\\Castfix\\Cast::int($_GET[1]) />\n{{ \\App\\Castfix\\Cast::objectWithKey(request('a'), 'value') }}",
        project.read("views/a.blade.php"));
  }

  @Test
  void aCheckGoesAboveAStatementOnlyInAPhpBlock() {
    view("@php\n$n = trim(request('a'));\necho (int) $n;\n@endphp\n@php($m = trim($a))\n@php($k = (int) $m)\n")
        .fix("--strategy validate");
    String fixed = project.read("views/a.blade.php");
    assertTrue(
        fixed.contains("if (!is_numeric($n))")
            && fixed.endsWith("@php($k = \\App\\Castfix\\Cast::validateInt($m))\n"),
        fixed);
  }

  @Test
  void whatBladeRunsDropsOrRepeatsIsReadSo() {
    for (String text :
        List.of(
            "@php($n = 1) @verbatim <?php $n = $a; ?> @endverbatim {{ (int) $n }}",
            "@php($n = 1) @{{ @php($n = $a) }} {{ (int) $n }}",
            "@{{ {!! (int) $a !!} {{ (int) $text }}",
            "Type @{{ to open. @if ($b) {{ $b }} @endif {{ (int) $a }}",
            "@php($n = $a) @if ($b) @endif ({{ $n = 1 }}) {{ (int) $n }}",
            "@php($n = 1) <x-box :m=\"(int) $n\" :n=\"$n = $a\" />",
            "@php($n = $a) <x-box>@php($n = 1)</x-box> {{ (int) $n }}",
            "@foreach (['(', $a] as $n) {{ (int) $n }} @endforeach")) {
      List<String> places = view(text).places("--level safe");
      assertTrue(places.size() == 1 && !places.get(0).endsWith("safe"), text + places);
    }
    view("Write to @support ((int) request('a'))").fix("").says("may be only text");
  }

  @Test
  void aViewThatCannotBeReadIsNamedWithItsLine() {
    Map.of(
            "{{ (int) $a }}\n{{ $b + }}",
            "2:9",
            "@if ((int) $a)\ntext\n@endforeach",
            "3:1",
            "@if ((int) $a)\n",
            "2:1")
        .forEach(
            (text, place) -> {
              view(text)
                  .run("fix --level possible")
                  .expect(2)
                  .says("views/a.blade.php:" + place + ": syntax error");
              assertEquals(text, project.read("views/a.blade.php"));
            });
  }

  @Test
  void castsThatAPackageMayCompileAreCountedInAWarning() {
    view("<livewire:pager :size=\"(int) $a\" />\n@each2((int) $a as $b)\n")
        .run("check")
        .says("1:24: 2 casts in a tag or directive");
  }

  @Test
  void aPackagesPublishedViewsAreTheApplicationsOwn() {
    project.write("views/vendor/mail/a.blade.php", "{{ (int) request('a') }}");
    assertEquals(1, paths("").size());
    assertEquals(1, paths("--force-exclude views/vendor/mail/a.blade.php").size());
  }

  @Test
  void aViewWithNoAutoloaderForItsHelperHasNoFix() {
    project.write("a.blade.php", "{{ (int) request('a') }}").fix("").says("set helper.load");
  }

  @Test
  void anIgnoreCommentCanBeAddedAndTracingTakenOutAgain() {
    String text = "<x-a :b=\"(int) request('a')\" />\n@if ((int) request('b')) b @endif\n";
    view(text).fix("--strategy trace");
    assertTrue(project.read("views/a.blade.php").contains("CastTrace::"));
    project.run("fix --untrace").expect(0);
    assertEquals(text, project.read("views/a.blade.php"));
    project.typing("i\nmeant --}} \"so\"\ni\n\n").run("fix --interactive").expect(0);
    assertEquals(text, project.read("views/a.blade.php").replaceAll("\\{\\{--.*?--\\}\\}", ""));
    project.run("check").expect(0).says("2 findings ignored");
  }

  @Test
  void noDamagedViewCausesAnInternalError() {
    Dice dice = new Dice();
    List<String> views =
        FIXTURES.entrySet().stream()
            .filter(file -> file.getKey().contains(".blade."))
            .map(Map.Entry::getValue)
            .toList();
    view("");
    for (int i = 0; i < Dice.times(300); i++) {
      StringBuilder text = new StringBuilder(views.get(dice.below(views.size())));
      for (int edits = 1 + dice.below(3); edits > 0; edits--) {
        int at = dice.below(text.length());
        text.replace(
            at,
            at + dice.pick(0, 1, 9),
            dice.pick(
                "", "@", "{{", "}}", "{{--", "(", ")", "'", "\"", "<x-a ", ">", "@php", "@endphp",
                "<?php ", "?>", "@else", "\1", "\u00ff"));
      }
      project.write("views/" + i + ".blade.php", text.toString());
    }
    for (String command :
        List.of("parse", "diff --debug --level possible --rules fuzzy-casts,php81")) {
      String errors = project.run(command).expect(2).err();
      assertFalse(errors.contains("internal error"), errors);
    }
  }
}
