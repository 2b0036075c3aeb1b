package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.experiments.MonteCarlo;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.Progress;

/**
 * How to run the experiments.
 *
 * <p>Users do not need it unless they call {@link Reproduction#run}, because {@code dgp reproduce}
 * fills it in from its options.
 *
 * @param runs the number of Monte Carlo runs, in place of each experiment's own
 */
public record Settings(long seed, OptionalInt runs, int threads, Progress progress) {
  /** Checks the counts. */
  public Settings {
    Require.atLeast("the number of runs", runs.orElse(1), 1);
    Require.atLeast("the number of threads", threads, 1);
    // A run's errors are kept until the quartiles are taken.
    Heap.require(4000.0 * runs.orElse(1), runs.orElse(1) + " runs", "choose fewer");
  }

  /** Runs a study whose replicates give several series, and returns the quartiles of each. */
  List<List<Quartiles>> study(
      String name, int count, Function<RandomGenerator, List<double[]>> replicate) {
    List<List<double[]>> results =
        MonteCarlo.of(count, seed).withThreads(threads).withProgress(name, progress).run(replicate);
    return IntStream.range(0, results.get(0).size())
        .mapToObj(k -> Quartiles.byStep(results.stream().map(run -> run.get(k)).toList()))
        .toList();
  }
}
