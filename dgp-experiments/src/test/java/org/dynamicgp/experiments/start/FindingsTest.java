package org.dynamicgp.experiments.start;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.model.Transform;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.io.ReadOptions;
import org.dynamicgp.io.ReadingsSurvey;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fields here are sums of random waves, whose covariance is the squared exponential. */
class FindingsTest {
  private static final int WAVES = 300;
  private static final double LENGTH = 25;
  private static final double PERSISTENCE = 0.7;
  private static final double NOISE_SD = 0.3;

  @TempDir Path folder;

  /** Turns the field at a place and a time into a reading. */
  private interface Observer {
    double read(double field, double[] x, int step);
  }

  /** Returns the readings of 40 stations over 200 steps, with all coordinates times a unit. */
  private StationRecord record(int seed, double[] velocity, double unit, Observer observer)
      throws IOException {
    Random random = new Random(seed);
    List<double[]> places =
        Stream.generate(() -> random.doubles(2, 0, 100).toArray()).limit(40).toList();
    double[][] waves = new double[WAVES][4];
    Arrays.setAll(waves, k -> DoubleStream.generate(random::nextGaussian).limit(4).toArray());
    StringBuilder csv = new StringBuilder("t,x,y,value\n");
    for (int step = 0; step < 200; step++) {
      for (double[] x : places) {
        double field = 0;
        for (double[] wave : waves) {
          double phase =
              (wave[0] * (x[0] - velocity[0] * step) + wave[1] * (x[1] - velocity[1] * step))
                  / LENGTH;
          field += (wave[2] * Math.cos(phase) + wave[3] * Math.sin(phase)) / Math.sqrt(WAVES);
        }
        double value = observer.read(field + NOISE_SD * random.nextGaussian(), x, step);
        csv.append(step + "," + unit * x[0] + "," + unit * x[1] + "," + value + "\n");
      }
      for (double[] wave : waves) {
        for (int i = 2; i < 4; i++) {
          wave[i] =
              PERSISTENCE * wave[i]
                  + Math.sqrt(1 - PERSISTENCE * PERSISTENCE) * random.nextGaussian();
        }
      }
    }
    return read(csv);
  }

  private StationRecord read(CharSequence csv) throws IOException {
    Path file = Files.writeString(folder.resolve("readings.csv"), csv);
    return new StationRecord(ReadingsSurvey.read(file, ReadOptions.none(), List.of(), List.of()));
  }

  private StationRecord resting(int seed, Observer observer) throws IOException {
    return record(seed, new double[2], 1, observer);
  }

  @Test
  void aFieldAtRestShowsItsCovarianceAndItsPersistenceAndNothingElse() throws IOException {
    StationRecord record = resting(1, (field, x, step) -> 20 + field);

    Findings found = Findings.of(record, TransformChoice.of(record));

    assertThat(found.transform()).isEqualTo(Transform.NONE);
    assertThat(found.space().smoothness()).isInfinite();
    assertThat(found.space().lengths()).containsExactly(new double[] {LENGTH, LENGTH}, within(2.5));
    assertThat(found.space().variance()).isCloseTo(1, within(0.15));
    assertThat(found.space().nugget()).isCloseTo(NOISE_SD * NOISE_SD, within(0.015));
    assertThat(found.time().persistence()).isCloseTo(PERSISTENCE, within(0.05));
    assertThat(found.time().shift()).containsExactly(new double[2], within(0.06));
    assertThat(found.regression().coefficients)
        .hasSize(3)
        .allMatch(each -> each.seasons().isEmpty());
    assertThat(found.regression().rise).isZero();
    assertThat(record.warnings).isEmpty();
  }

  @Test
  void aTrendDoesNotPassForAFieldThatPersists() throws IOException {
    Findings found =
        Findings.of(resting(1, (field, x, step) -> field - 0.05 * step), Transform.NONE);

    assertThat(found.regression().rise).isCloseTo(-10, within(1.0));
    assertThat(found.time().persistence()).isCloseTo(PERSISTENCE, within(0.05));
  }

  /** Returns a record of 10 stations on a line, whose field is white noise. */
  private StationRecord line(IntStream steps, Observer observer) throws IOException {
    Random random = new Random(1);
    StringBuilder csv = new StringBuilder("t,x,value\n");
    for (int step : steps.toArray()) {
      for (int x = 0; x < 10; x++) {
        double value = observer.read(random.nextGaussian(), new double[] {x}, step);
        csv.append(step + "," + x + "," + value + "\n");
      }
    }
    return read(csv);
  }

  @ParameterizedTest
  @CsvSource({"-9999, 50", "1e4, 7", "-20, 3"})
  void wildValuesAreLeftOut(double code, int every) throws IOException {
    StationRecord record =
        line(
            IntStream.range(0, 50),
            (field, x, step) -> x[0] == 2 && step % every == 0 ? code : field);

    assertThat(record.values).hasSize(500 - (49 / every + 1)).doesNotContain(code);
    assertThat(record.warnings).extracting(Warning::kind).containsExactly(Warning.Kind.OUTLIER);
  }

  @Test
  void aSummitALongTailAndDryStationsAreNoFaults() throws IOException {
    List<Observer> observers =
        List.of(
            (field, x, step) -> x[0] == 2 ? 500 + step % 2 : field,
            (field, x, step) -> Math.exp(1.5 * field),
            (field, x, step) -> x[0] < 2 ? 0 : Math.max(0, field - 1));
    for (Observer observer : observers) {
      StationRecord record = line(IntStream.range(0, 50), observer);

      assertThat(record.size()).isEqualTo(500);
      assertThat(record.warnings).isEmpty();
    }
  }

  @Test
  void candidatesAreComparedOnAFullStretchWithoutTheGap() throws IOException {
    IntStream steps = IntStream.concat(IntStream.range(0, 20), IntStream.range(9000, 9050));

    Series trial = TrialReadings.of(line(steps, (field, x, step) -> field));

    assertThat(trial.frames()).hasSize(50);
    assertThat(trial.end() - trial.start()).isEqualTo(49);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1e5})
  void aFlowShowsItsVelocityInAnyUnit(double unit) throws IOException {
    StationRecord record =
        record(2, new double[] {30, -10}, unit, (field, x, step) -> unit * field);

    Findings found = Findings.of(record, Transform.NONE);

    double length = found.space().lengths()[0] / unit;
    assertThat(Arrays.stream(found.time().shift()).map(shift -> shift * length).toArray())
        .containsExactly(new double[] {30, -10}, within(3.0));
    assertThat(found.time().gain()).isCloseTo(PERSISTENCE, within(0.1));
    Axis east =
        Discretisation.of(found, DynamicsStart.of("advection-diffusion", found).get(0))
            .domain()
            .axis(0);
    assertThat(-east.lower() / unit)
        .as("the margin upwind")
        .isGreaterThan(2 * (east.upper() / unit - 100))
        .isGreaterThan(60);
  }

  @Test
  void skewedReadingsGetTheTransformThatMadeThem() throws IOException {
    Transform log = TransformChoice.of(resting(3, (field, x, step) -> Math.exp(3 + 0.6 * field)));
    Transform root = TransformChoice.of(resting(3, (field, x, step) -> Math.pow(5 + field, 2)));
    Transform rain =
        TransformChoice.of(resting(3, (field, x, step) -> Math.pow(Math.max(0, field), 2)));

    assertThat(log.type()).isEqualTo(Transform.Type.LOG);
    assertThat(log.shift()).isBetween(0.0, 1.0);
    assertThat(root.type()).isEqualTo(Transform.Type.SQRT);
    assertThat(rain).isEqualTo(Transform.sqrt(0));
  }

  @Test
  void aSeasonShowsItsPeriodItsHarmonicsAndWhereItIsStronger() throws IOException {
    double turn = 2 * Math.PI / 37.5;
    StationRecord record =
        resting(
            4,
            (field, x, step) ->
                field
                    + (1 + x[1] / 25) * Math.cos(turn * step)
                    + 1.5 * Math.sin(2 * turn * step)
                    + x[0] / 10);

    List<Regression.Coefficient> found = new Regression(record, Transform.NONE).coefficients;

    assertThat(found)
        .extracting(each -> each.seasons().stream().map(Season::harmonics).toList())
        .containsExactly(List.of(2), List.of(), List.of(1));
    assertThat(found.get(0).seasons().get(0).period()).isCloseTo(37.5, within(0.4));
    assertThat(found.get(1).mean() / found.get(1).regressor().scale())
        .isCloseTo(0.1, within(0.005));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.7, 0.95, 1})
  void aSeriesThatOnlyPersistsHasNoSeasonAndNoTrend(double persistence) {
    int found = 0;
    for (int seed = 0; seed < 40; seed++) {
      Random random = new Random(seed);
      double[] series =
          DoubleStream.iterate(0, last -> persistence * last + random.nextGaussian())
              .limit(300)
              .toArray();
      SeasonSearch search = new SeasonSearch(series);
      found += search.amongAndBeyond(List.of(7.0)).size() + (search.hasTrend(List.of()) ? 1 : 0);
    }
    assertThat(found).isLessThanOrEqualTo(1);
  }
}
