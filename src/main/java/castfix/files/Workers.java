package castfix.files;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;

/** Runs a task for each item of a list on several threads, and keeps the list's order. */
public record Workers(int jobs) {
  /** Enough for the analysis to recurse through a chain of a million operators. */
  private static final long STACK_BYTES = 1L << 30;

  public <T, R> List<R> map(List<T> items, Function<T, R> task) {
    AtomicReferenceArray<R> results = new AtomicReferenceArray<>(items.size());
    AtomicInteger next = new AtomicInteger();
    Runnable work =
        () -> {
          for (int i = next.getAndIncrement(); i < items.size(); i = next.getAndIncrement()) {
            results.set(i, task.apply(items.get(i)));
          }
        };
    List<FutureTask<Boolean>> running = new ArrayList<>();
    for (int i = 0; i < Math.min(jobs, items.size()); i++) {
      FutureTask<Boolean> future = new FutureTask<>(work, true);
      thread(future).start();
      running.add(future);
    }
    running.forEach(Workers::await);
    List<R> ordered = new ArrayList<>(items.size());
    for (int i = 0; i < items.size(); i++) {
      ordered.add(results.get(i));
    }
    return ordered;
  }

  /** A thread on which the analysis can run. */
  public static Thread thread(Runnable work) {
    Thread thread = new Thread(null, work, "castfix-worker", STACK_BYTES);
    thread.setDaemon(true);
    return thread;
  }

  private static void await(Future<?> work) {
    try {
      work.get();
    } catch (ExecutionException e) {
      throw e.getCause() instanceof RuntimeException failure
          ? failure
          : new IllegalStateException(e.getCause());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException(e);
    }
  }
}
