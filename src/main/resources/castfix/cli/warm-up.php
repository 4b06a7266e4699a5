<?php

// Main analyses this once, so that the launcher can save the classes that real code needs.

namespace Warm;

use Shop\Upload as Base;

const LIMIT = '10';

interface Sized
{
    public function size(): int;
}

final class Up implements Sized
{
    private $rows = ['a' => 1];

    public function size(): int
    {
        return (int) $this->rows['a'] + (int) $this->last([1, 2]) + (int) LIMIT + (int) (new Base())->timeout('1');
    }

    /** @param string[] $items */
    private function last($items)
    {
        $this->rows['b'] = end($items);

        return $items ? max($items) : null;
    }

    public function flow(?string $text, array $row, $any)
    {
        static $seen;
        $n = 0;
        $list = [];
        foreach ($row as $key => [$a, $b]) {
            $list[] = "$key\n" . $a ?? $b;
            $n += count($row) / 2 - 1.5 * $n;
            if (empty($a) || !isset($row['k'], $b) || $any instanceof Sized) {
                continue;
            }
        }
        for ($i = 0; $i < 3; $i++) {
            $n = $n ?: sprintf('%d', $i);
        }
        while (!is_numeric($n) && $n !== '' && preg_match('/^(\d+|[a-z])?$/', $n, $match)) {
            $n = $match[1];
        }
        do {
            $list = array_merge($list, array_map(fn ($item) => (int) $item, explode(',', trim($text))));
        } while ($n === null);
        switch ($n) {
            case 1:
                unset($list[0]);
                sort($list);
                break;
            default:
                $n = match (true) {
                    in_array($n, ['1'], true) => date('Y'),
                    default => str_replace('a', '', <<<TEXT
                        $n
                        TEXT),
                };
        }
        try {
            $n ??= $any?->get($list, $seen) ?? other($n);
        } catch (\Exception $e) {
            throw $e;
        } finally {
            $box = (object) $n;
        }

        return [(int) $n, (float) $list[0], intval($_GET['n']), (int) $box->scalar, (int) trim($text)];
    }
}
