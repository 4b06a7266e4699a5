<?php
// Prints the nanoseconds that one (int) takes, loop included, for three kinds of value.

function nanoseconds($value): float
{
    $start = hrtime(true);
    for ($i = 0; $i < 2000000; $i++) {
        $result = (int) $value;
    }

    return round((hrtime(true) - $start) / $i);
}

foreach (['an int' => 42, 'a numeric string' => '42', 'a fuzzy string' => '42px'] as $kind => $value) {
    echo $kind, ' ', nanoseconds($value), ' ns; ';
}
