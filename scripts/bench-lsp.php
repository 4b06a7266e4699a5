<?php
// Usage: php bench-lsp.php FILE
// Opens the file in "castfix lsp", and prints the seconds until its first findings, the median of
// those after each of 30 edits, and those until the fixes for a finding.

$server = proc_open(['castfix', 'lsp'], [['pipe', 'r'], ['pipe', 'w'], STDERR], $pipes);
$send = function (string $method, array $params, ?int $id = null) use ($pipes) {
    $body = json_encode(['jsonrpc' => '2.0', 'method' => $method, 'params' => (object) $params] + ($id ? ['id' => $id] : []));
    fwrite($pipes[0], 'Content-Length: ' . strlen($body) . "\r\n\r\n$body");
};
$next = function () use ($pipes) {
    $length = (int) substr(fgets($pipes[1]) ?: exit("The server has stopped.\n"), strlen('Content-Length: '));
    fgets($pipes[1]);

    return json_decode(stream_get_contents($pipes[1], $length), true);
};
$timed = function (callable $start, callable $isAnswer) use ($next, &$answer) {
    $from = microtime(true);
    $start();
    do {
        $answer = $next();
    } while (!$isAnswer($answer));

    return microtime(true) - $from;
};

$uri = 'file://' . realpath($argv[1]);
$text = file_get_contents($argv[1]);
$send('initialize', ['capabilities' => new stdClass(), 'rootUri' => 'file://' . getcwd()], 1);
$first = $timed(
    fn () => $send('textDocument/didOpen', ['textDocument' => ['uri' => $uri, 'languageId' => 'php', 'version' => 0, 'text' => $text]]),
    fn ($message) => isset($message['params']['diagnostics']),
);
$edits = [];
for ($version = 1; $version <= 30; $version++) {
    usleep(100000);
    $text = preg_replace('/<\?php/', "<?php\n\$edit$version = 1;", $text, 1);
    $edits[] = $timed(
        fn () => $send('textDocument/didChange', ['textDocument' => ['uri' => $uri, 'version' => $version], 'contentChanges' => [['text' => $text]]]),
        fn ($message) => ($message['params']['version'] ?? null) === $version,
    );
}
sort($edits);
$range = $answer['params']['diagnostics'][0]['range'];
$fixes = $timed(
    fn () => $send('textDocument/codeAction', ['textDocument' => ['uri' => $uri], 'range' => $range, 'context' => ['diagnostics' => []]], 2),
    fn ($message) => ($message['id'] ?? null) === 2,
);
printf("%.3f %.3f %.3f\n", $first, $edits[15], $fixes);
$send('exit', []);
proc_close($server);
