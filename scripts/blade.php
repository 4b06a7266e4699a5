<?php
// Usage: php blade.php render|compile PROJECT VIEWS
// Renders or only compiles each view with Laravel's own compiler. See check-blade.

use Illuminate\Container\Container;
use Illuminate\Filesystem\Filesystem;
use Illuminate\View;

foreach (['View', 'Events', 'Filesystem', 'Container'] as $package) {
    require "Illuminate/$package/autoload.php";
}
[, $mode, $project, $views] = $argv;
spl_autoload_register(function (string $class) use ($project): void {
    $file = "$project/app/" . strtr(substr($class, strlen('App\\')), '\\', '/') . '.php';
    if (is_file($file)) {
        require $file;
    }
});

$files = new Filesystem();
$cache = sys_get_temp_dir() . '/castfix-blade-' . getmypid();
mkdir($cache);
register_shutdown_function(fn () => $files->deleteDirectory($cache));
$compiler = new View\Compilers\BladeCompiler($files, $cache);
$compiler->directive('spoil', fn () => '<?php $size = "5px"; ?>');
$compiler->directive('money', fn (string $amount) => "<?php echo number_format($amount, 2); ?>");
$compiler->directive('never', fn () => '<?php if (false): ?>');
$compiler->directive('endnever', fn () => '<?php endif; ?>');
$engines = new View\Engines\EngineResolver();
$engines->register('blade', fn () => new View\Engines\CompilerEngine($compiler, $files));
$factory = new View\Factory($engines, new View\FileViewFinder($files, [$views]), new Illuminate\Events\Dispatcher());
$container = Container::getInstance();
$factory->setContainer($container);
$container->instance('view', $factory);
$container->instance(Illuminate\Contracts\View\Factory::class, $factory);
$container->instance(Illuminate\Contracts\Foundation\Application::class, new class {
    public function getNamespace(): string
    {
        return 'App\\';
    }
});

if ($mode === 'render') {
    require "$project/app/input.php";
}
foreach ($mode === 'render' ? $files->files($views) : $files->allFiles($views) as $view) {
    if ($mode === 'render') {
        echo $factory->file($view->getPathname())->render();
    } elseif (str_ends_with($view->getFilename(), '.blade.php')) {
        try {
            token_get_all($compiler->compileString($view->getContents()), TOKEN_PARSE);
            echo $view->getRelativePathname(), " compiles\n";
        } catch (Throwable $error) {
            echo $view->getRelativePathname(), ' fails: ', $error->getMessage(), "\n";
        }
    }
}
