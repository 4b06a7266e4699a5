<?php
// Runs every scene with every value. With seen() around the sites, it also judges what they get.
declare(strict_types=1);

class Text
{
    public function __toString(): string
    {
        return '3rd';
    }
}

function text(): string
{
    return 'a';
}

function show($value): void
{
    echo $GLOBALS['scene'], ' ', str_replace("\n", ' ', var_export($value, true)), "\n";
}

function hit(string $recipe, bool $affected): void
{
    if ($affected) {
        echo 'hit ', $GLOBALS['site'], ' ', $recipe, "\n";
    }
}

function seen(string $site, $value)
{
    [$GLOBALS['site'], $GLOBALS['given']] = [$site, [$value]];
    foreach (['fuzzy-int-cast', 'fuzzy-float-cast', 'fuzzy-conversion-call'] as $recipe) {
        hit($recipe, is_string($value) && !is_numeric($value));
    }
    hit('scalar-object-cast', is_scalar($value));
    hit('null-erasing-cast', $value === null);
    hit('explicit-bool-cast', !is_bool($value));
    hit('lossy-float-cast', is_float($value) && is_finite($value) && floor($value) !== $value);

    return $value;
}

/** Shows what a declared type made of the value that was last seen. */
function out($got): void
{
    show($got);
    foreach ($GLOBALS['given'] as $given) {
        $changed = get_debug_type($given) !== get_debug_type($got);
        $cut = is_numeric($given) && is_int($got) && $given != $got;
        hit('bool-coercion', $changed && (is_bool($given) || is_bool($got)));
        hit('coercive-rejection', $cut || ($changed && (is_bool($given) || (is_float($given) && is_bool($got)))));
        hit('lossy-hint', $cut);
    }
    $GLOBALS['given'] = [];
}

set_error_handler(function (int $level, string $message): void {
    $null = str_contains($message, 'Passing null to parameter');
    $lossy = str_contains($message, 'loses precision');
    if ($GLOBALS['given'] !== []) {
        hit('null-to-builtin', $null);
        hit('lossy-implicit-int', $lossy);
    }
    // These are what a fix is to remove.
    if (!$null && !$lossy) {
        show($message);
    }
});

[$scene, $given] = [0, []];
for (; is_dir(__DIR__ . "/s$scene"); $scene++) {
    require __DIR__ . "/s$scene/declarations.php";
    require __DIR__ . "/s$scene/main.php";
    show('runs');
    $values = [null, true, false, 0, 1, -3, 2.5, -0.5, 4.0, '7', '1.5', '1e1', '5px', '', ' 4', [1], new Text(), new stdClass()];
    foreach ($values as $value) {
        $given = [];
        try {
            ("S$scene\\run")($value);
        } catch (Throwable $error) {
            $places = '/, called in .*|(?<=operand types).*|\{closure[^}]*\}|\0\S*/';
            show(get_class($error) . ': ' . preg_replace($places, '', $error->getMessage()));
        }
    }
}
