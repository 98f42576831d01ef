package org.backshift.estimators.analysis.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.report.Words;
import org.jspecify.annotations.Nullable;

/**
 * Runs numbered tasks on a few threads. If tasks throw, the one with the lowest number wins, as it
 * would on one thread.
 */
public final class Workers<T> {
  private static final int PROGRESS_STEPS = 1000;

  private final int count;
  private final Progress progress;
  private final BiFunction<Integer, Progress, T> task;
  private final AtomicReferenceArray<T> results;
  private final AtomicInteger next = new AtomicInteger();
  private volatile int stopAt;
  private @Nullable Throwable failure;
  private int done;

  private Workers(int count, Progress progress, BiFunction<Integer, Progress, T> task) {
    this.count = count;
    this.progress = progress;
    this.task = task;
    results = new AtomicReferenceArray<>(count);
    stopAt = count;
  }

  /** The results in order. No thread outlives the call. */
  public static <T> List<T> run(
      int count, int threads, Progress progress, BiFunction<Integer, Progress, T> task) {
    if (count == 1) {
      return List.of(task.apply(0, progress));
    }
    return new Workers<>(count, progress, task)
        .run(threads == 0 ? Runtime.getRuntime().availableProcessors() : threads);
  }

  private List<T> run(int threads) {
    List<Thread> helpers = new ArrayList<>();
    for (int index = 1; index < Math.min(threads, count); index++) {
      Thread thread = new Thread(this::work, "backshift-" + index);
      thread.setDaemon(true);
      thread.start();
      helpers.add(thread);
    }
    work();
    helpers.forEach(this::await);
    if (failure instanceof RuntimeException exception) {
      throw exception;
    }
    if (failure instanceof Error error) {
      throw error;
    }
    return IntStream.range(0, count).mapToObj(results::get).toList();
  }

  private void work() {
    for (int index = next.getAndIncrement(); index < stopAt; index = next.getAndIncrement()) {
      try {
        Progress own = progressOf(index);
        own.checkCancelled();
        results.set(index, task.apply(index, own));
        countDone();
      } catch (RuntimeException | Error thrown) {
        stop(index, thrown);
      }
    }
  }

  private Progress progressOf(int index) {
    return () -> {
      if (index > stopAt) {
        throw new CancelledException();
      }
      progress.checkCancelled();
    };
  }

  private synchronized void stop(int index, Throwable thrown) {
    if (index < stopAt) {
      stopAt = index;
      failure = thrown;
    }
  }

  private synchronized void countDone() {
    done++;
    if (done % Math.max(1, count / PROGRESS_STEPS) == 0) {
      progress.report(
          (double) done / count, Words.count(done) + " of " + Words.count(count) + " series done");
    }
  }

  /** A host may cancel by interrupting. The helpers then stop at their next check. */
  private void await(Thread thread) {
    boolean interrupted = false;
    while (thread.isAlive()) {
      try {
        thread.join();
      } catch (InterruptedException interruption) {
        interrupted = true;
        stop(-1, new CancelledException());
      }
    }
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
