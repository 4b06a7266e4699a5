<?php
// Parses every PHP file below the working directory, with PHP's own parser or with PHP-Parser.

ini_set('memory_limit', '-1');
$parse = fn (string $code) => token_get_all($code, TOKEN_PARSE);
if ($argv[1] === 'library') {
    require 'PhpParser/autoload.php';
    $parse = (new PhpParser\ParserFactory())->create(PhpParser\ParserFactory::PREFER_PHP7)->parse(...);
}
foreach (new RecursiveIteratorIterator(new RecursiveDirectoryIterator('.')) as $file) {
    if ($file->isFile() && !$file->isLink() && $file->getExtension() === 'php') {
        $parse(file_get_contents($file));
    }
}
