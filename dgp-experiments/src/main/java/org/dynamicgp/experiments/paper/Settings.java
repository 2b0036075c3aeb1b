package org.dynamicgp.experiments.paper;

import java.util.OptionalInt;
import org.dynamicgp.core.Require;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.io.Progress;

/**
 * How to run the experiments.
 *
 * @param runs the number of Monte Carlo runs, in place of each experiment's own
 */
public record Settings(long seed, OptionalInt runs, int threads, Progress progress) {
  /** Checks the counts. */
  public Settings {
    Require.atLeast("the number of runs", runs.orElse(1), 1);
    Require.atLeast("the number of threads", threads, 1);
  }

  MonteCarlo study(String name, int usualRuns) {
    return MonteCarlo.of(runs.orElse(usualRuns), seed)
        .withThreads(threads)
        .withProgress(name, progress);
  }
}
