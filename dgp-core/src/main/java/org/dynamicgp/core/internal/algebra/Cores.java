package org.dynamicgp.core.internal.algebra;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Shares the pieces of one large computation with idle cores. The caller works through the pieces
 * too, so it never waits for a helper that has not started. The property {@code dgp.threads} limits
 * the number of threads.
 */
public final class Cores {
  private static final int THREADS =
      Integer.getInteger("dgp.threads", Runtime.getRuntime().availableProcessors());

  /** With fewer multiplications for each thread, waking it costs more than it saves. */
  private static final long WORTHWHILE = 4_000_000;

  /** For this long after two threads took turns here, the callers count as parallel already. */
  private static final long CROWDED_NANOS = 500_000_000;

  private static final ThreadLocal<Boolean> SHARING = ThreadLocal.withInitial(() -> false);
  private static int lastCaller;
  private static long lastCall = System.nanoTime() - CROWDED_NANOS;
  private static long lastTurn = lastCall;

  private Cores() {}

  /** Returns how many threads should share this many multiplications; 1 if the cores are taken. */
  public static int available(long multiplications) {
    int threads = (int) Math.min(THREADS, multiplications / WORTHWHILE);
    return threads < 2 || ForkJoinTask.inForkJoinPool() || SHARING.get() || crowded() ? 1 : threads;
  }

  private static synchronized boolean crowded() {
    long now = System.nanoTime();
    int caller = System.identityHashCode(Thread.currentThread());
    if (caller != lastCaller && now - lastCall < CROWDED_NANOS) {
      lastTurn = now;
    }
    lastCaller = caller;
    lastCall = now;
    return now - lastTurn < CROWDED_NANOS;
  }

  /** Runs the pieces 0 to count − 1, which must be independent, and returns when all have ended. */
  public static void share(int threads, int count, IntConsumer piece) {
    if (threads < 2) {
      for (int i = 0; i < count; i++) {
        piece.accept(i);
      }
      return;
    }
    Job job = new Job(count, piece);
    for (int helper = 1; helper < Math.min(threads, count); helper++) {
      Helpers.POOL.execute(job);
    }
    job.run();
    job.await();
  }

  /** Not the common pool, which on later JDKs wipes the buffers that its threads keep. */
  private static final class Helpers {
    static final Executor POOL =
        Executors.newFixedThreadPool(
            Math.max(1, THREADS - 1),
            task -> {
              Thread thread = new Thread(task, "dgp-algebra");
              thread.setDaemon(true);
              return thread;
            });
  }

  private static final class Job implements Runnable {
    private static final int SPINS = 5000;

    private final int count;
    private final AtomicInteger next = new AtomicInteger();
    private final CountDownLatch unfinished;
    private volatile @Nullable IntConsumer piece;
    private volatile @Nullable Throwable failure;

    Job(int count, IntConsumer piece) {
      this.count = count;
      this.piece = piece;
      unfinished = new CountDownLatch(count);
    }

    @Override
    public void run() {
      IntConsumer work = piece;
      SHARING.set(true);
      for (int i = next.getAndIncrement(); work != null && i < count; i = next.getAndIncrement()) {
        try {
          work.accept(i);
        } catch (RuntimeException | Error e) {
          failure = e;
        }
        unfinished.countDown();
      }
      SHARING.set(false);
    }

    /** Helpers write into the caller's arrays, so an interrupt must not end the wait. */
    void await() {
      for (int spin = 0; spin < SPINS && unfinished.getCount() > 0; spin++) {
        Thread.onSpinWait();
      }
      boolean interrupted = false;
      while (unfinished.getCount() > 0) {
        try {
          unfinished.await();
        } catch (InterruptedException e) {
          interrupted = true;
        }
      }
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
      // A job that is still queued must not keep the matrices alive.
      piece = null;
      Throwable thrown = failure;
      if (thrown instanceof Error error) {
        throw error;
      }
      if (thrown instanceof RuntimeException exception) {
        throw exception;
      }
    }
  }
}
