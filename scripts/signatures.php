<?php
// Prints what this PHP declares, one tab-separated line for each function, class, method and
// constant. scripts/signatures runs it; castfix.analysis.index.Builtins documents the format.

function signature(ReflectionFunctionAbstract $function): string
{
    $parameters = array_map(
        fn (ReflectionParameter $parameter) => implode(' ', [
            $parameter->getName(),
            $parameter->getType() ?? '-',
            ($parameter->isPassedByReference() ? '&' : '') . ($parameter->isVariadic() ? '*' : '') ?: '-',
        ]),
        $function->getParameters(),
    );
    $result = $function->getReturnType() ?? $function->getTentativeReturnType() ?? '-';
    return "$result\t" . implode(',', $parameters);
}

function row(string $key, string ...$fields): void
{
    echo $key, "\t", implode("\t", $fields), "\n";
}

// These come with the WebAssembly build, not with PHP.
const NOT_PHP = ['dns_polyfill', 'post_message_to_js', 'wasm_memory_storage'];

foreach (array_diff(get_loaded_extensions(), NOT_PHP) as $name) {
    $extension = new ReflectionExtension($name);
    foreach ($extension->getFunctions() as $function) {
        row('f ' . strtolower($function->getName()), '-', signature($function));
    }
    foreach ($extension->getConstants() as $constant => $value) {
        row("k $constant", is_resource($value) ? 'mixed' : get_debug_type($value));
    }
    foreach ($extension->getClasses() as $class) {
        $key = strtolower($class->getName());
        $parent = $class->getParentClass() ? $class->getParentClass()->getName() : '-';
        row("c $key", $class->getName(), $class->isFinal() ? 'final' : '-', $parent, implode(',', $class->getInterfaceNames()));
        foreach ($class->getMethods(ReflectionMethod::IS_PUBLIC) as $method) {
            if ($method->class === $class->name) {
                $flags = $method->isFinal() ? 'final' : ($method->hasTentativeReturnType() ? 'tentative' : '-');
                row("m $key::" . strtolower($method->getName()), $flags, signature($method));
            }
        }
    }
}
