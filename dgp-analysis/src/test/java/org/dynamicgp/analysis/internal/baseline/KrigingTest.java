package org.dynamicgp.analysis.internal.baseline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class KrigingTest {
  private static final Model PLANE =
      Model.on(Domain.box(new Axis("x", -1e9, 1e9), new Axis("y", -1e9, 1e9)))
          .priorCovariance((Covariance) (x, y) -> 1)
          .noise(Noise.white(1))
          .build();

  private static List<Location> scattered(int count, Random random) {
    return Location.of(
        PLANE,
        Stream.generate(() -> Sensor.at(random.nextDouble(), random.nextDouble()))
            .limit(count)
            .toList());
  }

  @Test
  void theWeightsSolveTheTextbookEquationsWithMultipliers() {
    List<Location> all = scattered(10, new Random(1));
    int n = 9;
    DMatrixRMaj left = new DMatrixRMaj(n + 3, n + 3);
    DMatrixRMaj right = new DMatrixRMaj(n + 3, 1);
    for (int j = 0; j <= n; j++) {
      double[] x = all.get(j).x;
      double[] drift = {1, x[0], x[1]};
      for (int i = 0; i < n + 3; i++) {
        double entry =
            i < n
                ? Math.exp(-Math.hypot(x[0] - all.get(i).x[0], x[1] - all.get(i).x[1]) / 0.4)
                : drift[i - n];
        if (j == n) {
          right.set(i, 0, entry);
        } else {
          left.set(i, j, entry + (i == j ? 0.2 : 0));
          left.set(j, i, left.get(i, j));
        }
      }
    }
    DMatrixRMaj solution = new DMatrixRMaj(n + 3, 1);
    CommonOps_DDRM.solve(left, right, solution);
    KrigingSystem system =
        new KrigingSystem(new KrigingModel(false, 0.4, 0.2, true), all.subList(0, n));
    assertThat(system.weights(all.get(n)))
        .containsExactly(Arrays.copyOf(solution.data, n), within(1e-10));
  }

  @Test
  void theTreeFindsWhatAFullSearchFinds() {
    Random random = new Random(2);
    List<Location> all = scattered(500, random);
    NearestNeighbours tree = new NearestNeighbours(all);
    for (Location point : scattered(50, random)) {
      assertThat(tree.of(point, 7))
          .containsExactly(
              IntStream.range(0, all.size())
                  .boxed()
                  .sorted(Comparator.comparingDouble(i -> point.squaredDistance(all.get(i))))
                  .limit(7)
                  .mapToInt(i -> i)
                  .sorted()
                  .toArray());
    }
  }

  /** Kriges a point from sensors on one line, with lengths and values in some unit. */
  private static double predict(double unit, double origin) {
    Random random = new Random(3);
    List<Frame> frames = new ArrayList<>();
    for (int t = 0; t < 20; t++) {
      List<Reading> readings = new ArrayList<>();
      for (int i = 0; i < 15; i++) {
        double value = Math.sin(t + i / 2.0) + 0.1 * random.nextGaussian();
        double x = origin + unit * i;
        readings.add(Sensor.at(x, x).reads(origin + unit * value));
      }
      frames.add(new Frame(t, readings));
    }
    SpatialInterpolation kriging = SpatialInterpolation.kriging(PLANE, new TimeGrid(0, 1), frames);
    kriging.learn(frames.get(0));
    double x = origin + unit * 4.5;
    return (kriging.predict(0, List.of(Sensor.at(x, x).reads(0)))[0] - origin) / unit;
  }

  @Test
  void theResultDependsOnNoUnitOrOrigin() {
    double plain = predict(1, 0);
    assertThat(plain).isCloseTo(Math.sin(2.25), within(0.2));
    assertThat(predict(1e4, 5e8)).isCloseTo(plain, within(1e-7));
    assertThat(predict(1e-9, 0)).isCloseTo(plain, within(1e-7));
  }
}
