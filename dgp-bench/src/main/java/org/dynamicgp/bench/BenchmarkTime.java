package org.dynamicgp.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.stream.Collectors;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.util.Statistics;

/**
 * One measured time, in microseconds. What is unknown is NaN.
 *
 * @param benchmark the class and the method
 * @param parameters the values of the parameters
 * @param error half the width of the error bar
 * @param bytes the allocation of one operation
 */
record BenchmarkTime(String benchmark, String parameters, double time, double error, double bytes) {
  /** Takes a result in JMH's throughput or one of its time modes. */
  static BenchmarkTime of(RunResult run) {
    BenchmarkParams params = run.getParams();
    Result<?> result = run.getPrimaryResult();
    double micros = params.getTimeUnit().toNanos(1) / 1e3;
    double time =
        params.getMode() == Mode.Throughput
            ? micros / result.getScore()
            : micros * result.getScore();
    Result<?> allocation = run.getSecondaryResults().get("gc.alloc.rate.norm");
    return new BenchmarkTime(
        params.getBenchmark().substring(BenchmarkTime.class.getPackageName().length() + 1),
        params.getParamsKeys().stream().map(params::getParam).collect(Collectors.joining(" ")),
        time,
        time * result.getScoreError() / result.getScore(),
        allocation == null ? Double.NaN : allocation.getScore());
  }

  /** Takes the mean of some timings, with its interval at a level of confidence. */
  static BenchmarkTime of(
      String benchmark, String parameters, Statistics timings, double confidence) {
    return new BenchmarkTime(
        benchmark, parameters, timings.getMean(), timings.getMeanErrorAt(confidence), Double.NaN);
  }

  /** Returns a multiple of this time, as for another unit. */
  BenchmarkTime times(double factor) {
    return new BenchmarkTime(benchmark, parameters, factor * time, factor * error, bytes);
  }

  /** Returns how many times as fast this is as another, with the two errors in quadrature. */
  String timesAsFastAs(BenchmarkTime other) {
    double ratio = other.time / time;
    double theirs = Double.isNaN(other.error) ? 0 : other.error / other.time;
    return withError(ratio, ratio * Math.hypot(error / time, theirs));
  }

  String timeWithError() {
    return withError(time, error);
  }

  private static String withError(double value, double error) {
    return digits(value, 3) + (Double.isNaN(error) ? "" : " ± " + digits(error, 2));
  }

  /** Rounds to significant digits; what is unknown is blank. */
  static String digits(double value, int count) {
    return Double.isFinite(value)
        ? new BigDecimal(value).round(new MathContext(count)).toPlainString()
        : "";
  }
}
