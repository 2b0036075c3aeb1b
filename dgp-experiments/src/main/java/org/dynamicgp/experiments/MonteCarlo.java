package org.dynamicgp.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.io.Progress;

/**
 * Runs independent replicates on all cores. Each has its own random stream, derived from the seed
 * and its index, so the results do not depend on the number of threads or of runs. Immutable.
 */
public final class MonteCarlo {
  private static final int MOST_THREADS = 1024;

  private final int runs;
  private final long seed;
  private final int threads;
  private final String task;
  private final Progress progress;

  private MonteCarlo(int runs, long seed, int threads, String task, Progress progress) {
    this.runs = Require.atLeast("the number of runs", runs, 1);
    this.seed = seed;
    this.threads = Require.atLeast("the number of threads", threads, 1);
    this.task = task;
    this.progress = progress;
  }

  /** Returns a study of this many runs. */
  public static MonteCarlo of(int runs, long seed) {
    return new MonteCarlo(
        runs, seed, Runtime.getRuntime().availableProcessors(), "runs", Progress.NONE);
  }

  /** Returns the same study on a given number of threads. */
  public MonteCarlo withThreads(int threads) {
    return new MonteCarlo(runs, seed, threads, task, progress);
  }

  /** Returns the same study, reporting its progress under a name. */
  public MonteCarlo withProgress(String task, Progress progress) {
    return new MonteCarlo(runs, seed, threads, task, progress);
  }

  /** Returns the random stream of one replicate, to repeat it alone. */
  public static RandomGenerator stream(long seed, int index) {
    // Splitting hashes both the state and the increment, so neighbouring indices are unrelated.
    return new SplittableRandom(new SplittableRandom(seed).nextLong() + index).split();
  }

  /**
   * Returns the result of every replicate, in order. If one throws, the study stops and throws the
   * same. The function is called from several threads at once.
   */
  public <T> List<T> run(Function<RandomGenerator, T> replicate) {
    ExecutorService pool =
        Executors.newFixedThreadPool(Math.min(Math.min(threads, MOST_THREADS), runs));
    try {
      List<Future<T>> pending =
          IntStream.range(0, runs)
              .mapToObj(index -> pool.submit(() -> replicate.apply(stream(seed, index))))
              .toList();
      List<T> results = new ArrayList<>();
      for (Future<T> result : pending) {
        results.add(result.get());
        progress.report(task, results.size(), runs);
      }
      return results;
    } catch (ExecutionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : new IllegalStateException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("the study was interrupted", e);
    } finally {
      pool.shutdownNow();
    }
  }
}
