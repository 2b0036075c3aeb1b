package org.dynamicgp.bench;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * Pairs the measured time of each whole filter step with the times of other libraries' steps of the
 * same size.
 */
record PeerComparison(List<BenchmarkTime> scores) {
  /** The other filters, by the names of their benchmarks. */
  enum Rival {
    EJML("EJML", "Peers.ejml"),
    COMMONS_MATH("Commons Math", "Peers.commonsMath"),
    OPENBLAS("OpenBLAS", "OpenBlas.step"),
    NUMPY("NumPy", "numpy"),
    STATSMODELS("statsmodels", "statsmodels");

    final String label;
    final String benchmark;

    Rival(String label, String benchmark) {
      this.label = label;
      this.benchmark = benchmark;
    }
  }

  static Scenario.Name name(BenchmarkTime step) {
    return Scenario.Name.parse(step.parameters());
  }

  List<BenchmarkTime> of(String benchmark) {
    return scores.stream().filter(score -> score.benchmark().equals(benchmark)).toList();
  }

  /** Returns the steps that do all of a textbook step's work, as the peers do. */
  List<BenchmarkTime> steps() {
    return of("Step.dgp").stream().filter(step -> name(step).isComparable()).toList();
  }

  List<Rival> rivals() {
    return Stream.of(Rival.values()).filter(rival -> !of(rival.benchmark).isEmpty()).toList();
  }

  Optional<BenchmarkTime> of(String benchmark, String parameters) {
    return of(benchmark).stream().filter(score -> score.parameters().equals(parameters)).findAny();
  }

  /**
   * Returns a peer's step that was timed beside this one, or else any of the same size. The peers
   * use no structure.
   */
  Optional<BenchmarkTime> match(Rival rival, BenchmarkTime step) {
    return of(rival.benchmark, step.parameters())
        .or(
            () ->
                of(rival.benchmark).stream()
                    .filter(other -> name(other).coefficients() == name(step).coefficients())
                    .filter(other -> name(other).readings() == name(step).readings())
                    .findFirst());
  }

  /** Returns how many times as fast a step is as a peer's; blank if that was not timed. */
  String ratio(Rival rival, BenchmarkTime step) {
    return match(rival, step).map(step::timesAsFastAs).orElse("");
  }

  Optional<BenchmarkTime> fasterPython(BenchmarkTime step) {
    return Stream.of(Rival.NUMPY, Rival.STATSMODELS)
        .flatMap(rival -> match(rival, step).stream())
        .min(Comparator.comparingDouble(BenchmarkTime::time));
  }
}
