package org.dynamicgp.core.series;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.Warning.Kind;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** How often the checks err on clean readings, and how often they name a fault in them. */
@Tag("one-path")
class ReadingChecksTest {
  private static final int RUNS = Integer.getInteger("dgp.check.runs", 100);

  @Test
  void cleanReadingsAreLeftInPeace() {
    List<Warning> warnings = new ArrayList<>();
    for (int seed = 0; seed < 2 * RUNS; seed++) {
      // From 100 to 100,000 readings, with most runs short.
      int readings = (int) Math.round(100 * Math.pow(1000, Math.pow(seed / (2 * RUNS - 1.0), 3)));
      warnings.addAll(new SimulatedLog(seed, readings, true).check());
    }
    assertThat(warnings).hasSizeLessThanOrEqualTo(RUNS / 50);
  }

  /** Puts a fault into each of many logs, and requires that the first warning names it in 95%. */
  private static void assertNamed(
      boolean mayMove, Function<SimulatedLog, Predicate<Warning>> fault) {
    List<String> missed = new ArrayList<>();
    for (int seed = 0; seed < RUNS; seed++) {
      SimulatedLog log = new SimulatedLog(1000 + seed, 100 << (seed % 4), mayMove);
      Predicate<Warning> names = fault.apply(log);
      List<Warning> warnings = log.check();
      if (warnings.isEmpty() || !names.test(warnings.get(0))) {
        missed.add(
            seed + " with " + log.sensors + " sensors: " + Warning.messages(warnings) + "\n");
      }
    }
    assertThat(missed).hasSizeLessThanOrEqualTo(RUNS / 20);
  }

  @Test
  void aSentinelIsNamedWithItsLineAndItsOption() {
    assertNamed(
        true,
        log -> {
          int step = log.random.nextInt(log.steps);
          int sensor = log.random.nextInt(log.sensors);
          log.change(sensor, step, step + 1, value -> -9999);
          return warning ->
              warning.kind().equals(Kind.OUTLIER)
                  && warning.message().startsWith(log.line(step, sensor))
                  && warning.message().contains("--missing -9999")
                  && !warning.message().contains("readings are that far");
        });
  }

  @Test
  void recurringSentinelsAreCounted() {
    assertNamed(
        false,
        log -> {
          int sensor = log.random.nextInt(log.sensors);
          log.change(sensor, 2, 3, value -> 999.9);
          log.change(sensor, 5, 11, value -> 999.9);
          return warning ->
              warning.message().contains("--missing 999.9")
                  && warning.message().contains("(7 readings");
        });
  }

  @Test
  void aSpikeOfTenDeviationsIsNamedWithItsLine() {
    assertNamed(
        true,
        log -> {
          int step = log.random.nextInt(log.steps);
          int sensor = log.random.nextInt(log.sensors);
          double spike = (log.random.nextBoolean() ? 10 : -10) * log.sd(step, sensor);
          log.change(sensor, step, step + 1, value -> value + spike);
          return warning ->
              warning.kind().equals(Kind.OUTLIER)
                  && warning.message().startsWith(log.line(step, sensor));
        });
  }

  @Test
  void aStuckSensorIsNamed() {
    assertNamed(
        false,
        log -> {
          int step = log.random.nextInt(log.steps / 2);
          int sensor = log.random.nextInt(log.sensors);
          double held = log.value(step, sensor);
          log.change(sensor, step, step + log.steps / 2 + 1, value -> held);
          return warning ->
              warning.message().contains("stuck") && warning.message().contains(log.place(sensor));
        });
  }

  @ParameterizedTest
  @CsvSource({"1, 273.15", "1.8, 32", "10, 0", "1000, 0", "0.1, 0", "0.001, 0"})
  void aWrongUnitOfAllReadingsIsNamed(double factor, double offset) {
    assertNamed(
        true,
        log -> {
          for (int sensor = 0; sensor < log.sensors; sensor++) {
            log.change(sensor, 0, log.steps, value -> factor * value + offset);
          }
          return warning -> warning.message().contains("unit");
        });
  }

  @ParameterizedTest
  @CsvSource({"1, 273.15, 0", "1.8, 32, 0", "1, 273.15, 0.5", "1000, 0, 0", "0.001, 0, 0"})
  void aWrongUnitOfOneSensorIsNamed(double factor, double offset, double from) {
    DoubleUnaryOperator unit = value -> factor * value + offset;
    assertNamed(
        false,
        log -> {
          int sensor = log.random.nextInt(log.sensors);
          log.change(sensor, (int) (from * log.steps), log.steps, unit);
          return warning ->
              warning.message().contains("unit")
                  && (log.sensors == 1 || warning.message().contains(log.place(sensor)));
        });
  }

  @ParameterizedTest
  @CsvSource({"3", "10", "0.03"})
  void errorsOfTheWrongSizeAreReportedAsAWhole(double factor) {
    assertNamed(
        true,
        log -> {
          double level = log.model.model().baseline().value(new double[1]);
          for (int sensor = 0; sensor < log.sensors; sensor++) {
            log.change(sensor, 0, log.steps, value -> level + factor * (value - level));
          }
          return warning ->
              warning.kind().equals(Kind.SPREAD)
                  || warning.message().contains("the first readings");
        });
  }
}
