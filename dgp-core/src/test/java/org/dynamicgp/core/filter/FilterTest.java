package org.dynamicgp.core.filter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.covariance;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.times;
import static org.dynamicgp.core.Checks.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FilterTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Covariance ROUGH = (x, y) -> 0.3 * Math.exp(-Math.abs(x[0] - y[0]) / 0.05);

  /** A separable model with two coupled components on a basis that is not orthogonal. */
  private static ProjectedModel model(int size, Noise noise, Random random) {
    Basis basis = BasisType.HAT.on(LINE, size);
    return Model.on(LINE)
        .dynamics(
            Dynamics.of(
                List.of("a", "b"), Operator.separable(basis, random(2 * size, 2 * size, random))))
        .priorMean(x -> x[0], x -> -1)
        .priorCovariance(StateCovariance.separable(basis, covariance(2 * size, 2 * size, random)))
        .disturbance(StateCovariance.separable(basis, covariance(2 * size, size, random)))
        .noise(noise)
        .build()
        .project(basis);
  }

  @Property(seed = "4", tries = 60)
  void equalsThePlainFilterForAnyObservationMatrixAndNoise(
      @ForAll @IntRange(min = 2, max = 12) int size,
      @ForAll @IntRange(min = 1, max = 70) int most,
      @ForAll boolean correlated) {
    Random random = new Random(100L * size + most);
    ProjectedModel model =
        model(size, correlated ? Noise.correlated(ROUGH) : Noise.white(0.3), random);
    Filter filter = new Filter(model);
    PlainFilter plain = new PlainFilter(model.priorMean(), model.priorCovariance());
    for (int count : new int[] {most, 0, 1, most}) {
      List<double[]> points = random.doubles(count).mapToObj(x -> new double[] {x}).toList();
      double[] y = random.doubles(count, -2, 2).toArray();
      List<Reading> readings = new ArrayList<>();
      if (count > 0) {
        DMatrixRMaj phi = random(count, 2 * count, random);
        for (Sensor sensor : Sensor.rows(phi, points)) {
          Reading reading = sensor.reads(y[readings.size()]);
          readings.add(readings.size() % 3 == 2 ? reading.withSd(2) : reading);
        }
        DMatrixRMaj u =
            new DMatrixRMaj(
                points.stream().map(x -> values(model.basis(), x)).toArray(double[][]::new));
        DMatrixRMaj w =
            Matrices.build(
                count,
                count,
                (i, j) ->
                    i % 3 == 2 || j % 3 == 2
                        ? (i == j ? 4 : 0)
                        : correlated || i == j ? ROUGH.value(points.get(i), points.get(j)) : 0);
        plain.update(times(phi, CommonOps_DDRM.kron(CommonOps_DDRM.identity(2), u, null)), w, y);
      }
      filter.update(readings);
      plain.assertSameAs(filter, 1e-6);
      filter.predict();
      plain.predict(model.transition().toMatrix(), model.disturbance());
    }
  }

  @Test
  void aFiniteDomainGivesTheTextbookKalmanFilter() {
    Random random = new Random(5);
    DMatrixRMaj a = random(4, 4, random);
    DMatrixRMaj q = covariance(4, 2, random);
    DMatrixRMaj p = covariance(4, 4, random);
    PointSet states = Domain.points(IntStream.range(0, 4).mapToObj(i -> new double[] {i}).toList());
    Model model =
        Model.on(states)
            .dynamics(Dynamics.of((x, s) -> a.get((int) x[0], (int) s[0])))
            .priorMean(x -> x[0])
            .priorCovariance((x, y) -> p.get((int) x[0], (int) y[0]))
            .disturbance((x, y) -> q.get((int) x[0], (int) y[0]))
            .noise(Noise.white(0.5))
            .build();
    Filter filter = new Filter(model.project(Basis.indicators(states)));
    PlainFilter plain = new PlainFilter(new double[] {0, 1, 2, 3}, p);

    for (int step = 0; step < 30; step++) {
      double[] y = {random.nextGaussian(), random.nextGaussian()};
      filter.update(Sensor.at(1).reads(y[0]), Sensor.at(0).plus(-2, Sensor.at(3)).reads(y[1]));
      plain.update(
          new DMatrixRMaj(new double[][] {{0, 1, 0, 0}, {1, 0, 0, -2}}),
          CommonOps_DDRM.diag(0.5, 0.5),
          y);
      plain.assertSameAs(filter, 1e-11);
      assertThat(filter.estimate().mean(2)).isCloseTo(plain.mean.get(2), within(1e-10));
      filter.predict();
      plain.predict(a, q);
    }
    assertThatThrownBy(() -> filter.update(Sensor.at(0.5).reads(1)))
        .hasMessageContaining("outside the domain");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1e-5})
  void sharpReadingsAmongOrdinaryOnesEqualThePlainFilter(double sharp) {
    Random random = new Random(6);
    ProjectedModel model = model(5, Noise.white(1), random);
    Filter filter = new Filter(model);
    PlainFilter plain = new PlainFilter(model.priorMean(), model.priorCovariance());
    for (int step = 0; step < 24; step++) {
      double x = random.nextDouble();
      double y = random.nextGaussian();
      // Long enough in the square-root form for its factor to grow and be narrowed.
      double sd = step % 8 < 6 ? sharp : 1;
      filter.update(Sensor.at(x).reads(y).withSd(sd));
      plain.update(
          DMatrixRMaj.wrap(1, 10, Arrays.copyOf(values(model.basis(), x), 10)),
          CommonOps_DDRM.diag(sd * sd),
          new double[] {y});
      plain.assertSameAs(filter, 1e-9);
      filter.predict();
      plain.predict(model.transition().toMatrix(), model.disturbance());
    }
  }

  @Test
  void anEstimateGivesMomentsOfAnyComponentAndNeverChanges() {
    ProjectedModel model = model(3, Noise.white(0.1), new Random(7));
    Filter filter = new Filter(model);
    Estimate estimate = filter.update(Sensor.at(0.2).reads(1)).estimate();
    double[] z = estimate.coefficients();
    DMatrixRMaj psi = estimate.coefficientCovariance();
    filter.predict();
    filter.update(Sensor.at(0.7).reads(5));
    estimate.coefficients()[0] = 99;

    // On hats, the coefficients are the values at the nodes 0, 0.5 and 1.
    Sensor second = Sensor.of(1, new double[] {1});
    assertThat(estimate.mean(0.25)).isCloseTo((z[0] + z[1]) / 2, within(1e-14));
    assertThat(estimate.mean(second)).isEqualTo(z[5]);
    assertThat(second.read(model.model(), model.basis(), z)).isEqualTo(z[5]);
    assertThat(estimate.sd(0.5)).isCloseTo(Math.sqrt(psi.get(1, 1)), within(1e-14));
    assertThat(estimate.covariance(Sensor.at(0), second)).isCloseTo(psi.get(0, 5), within(1e-14));
  }

  @Test
  void noiseSharedByAllSensorsLeavesTheirDifferencesExact() {
    Model model =
        Model.on(LINE).priorCovariance(ROUGH).noise(Noise.correlated((x, y) -> 2)).build();
    Filter filter = new Filter(model.project(BasisType.BINS.on(LINE, 4)));

    Estimate estimate =
        filter
            .update(Sensor.at(0.1).reads(1), Sensor.at(0.9).reads(4), Sensor.at(0.1).reads(1))
            .estimate();

    Sensor difference = Sensor.at(0.9).plus(-1, Sensor.at(0.1));
    assertThat(estimate.mean(difference)).isCloseTo(3, within(1e-12));
    assertThat(estimate.variance(difference)).isLessThan(1e-24);
    assertThat(estimate.variance(0.1)).isGreaterThan(0.01);
  }

  @Property(seed = "9", tries = 100)
  void underCorrelatedNoiseARepeatedReadingAddsNothing(
      @ForAll @IntRange(min = 1, max = 8) int count,
      @ForAll @IntRange(min = 0, max = 50) int seed) {
    Random random = new Random(seed);
    ProjectedModel model =
        model(
            9, Noise.correlated((x, y) -> 0.7 * Math.exp(-30 * Math.pow(x[0] - y[0], 2))), random);
    List<Reading> once =
        IntStream.range(0, count)
            .mapToObj(
                i ->
                    Sensor.at((i + 0.5 * random.nextDouble()) / count).reads(random.nextGaussian()))
            .toList();
    List<Reading> twice = Stream.concat(once.stream(), once.stream()).toList();

    assertClose(
        new Filter(model).update(twice).estimate().coefficientCovariance(),
        new Filter(model).update(once).estimate().coefficientCovariance(),
        1e-9);
  }

  @Test
  void aRefusedStepLeavesTheFilterAsItWas() {
    Filter filter = new Filter(model(3, Noise.white(0.1), new Random(8)));
    double[] before = filter.estimate().coefficients();
    List<Reading> readings = new ArrayList<>(Collections.nCopies(40, Sensor.at(0.5).reads(1)));
    readings.add(Sensor.at(1.5).reads(1));

    assertThatThrownBy(() -> filter.update(readings))
        .hasMessageContaining("1.5 is outside the domain");
    assertThatThrownBy(() -> filter.update(Sensor.at(0.5).reads(1e200)))
        .hasMessageContaining("overflows");
    assertThat(filter.estimate().coefficients()).isEqualTo(before);
    assertThat(filter.logLikelihood()).isZero();
  }

  @Test
  void aHundredThousandReadingsInOneStepNeedNoMatrixOfThatSize() {
    Model model = Model.on(LINE).priorCovariance((x, y) -> 1).noise(Noise.white(4)).build();
    Filter filter = new Filter(model.project(BasisType.COSINE.on(LINE, 3)));

    Estimate estimate =
        filter.update(Collections.nCopies(100_000, Sensor.at(0.3).reads(2))).estimate();

    assertThat(estimate.variance(0.9)).isCloseTo(1 / 25_001.0, withinPercentage(1e-6));
    assertThat(estimate.mean(0.9)).isCloseTo(2 * 25_000 / 25_001.0, within(1e-9));
  }
}
