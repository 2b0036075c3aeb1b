package org.dynamicgp.core.operator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.dynamicgp.core.Checks.assertClose;
import static org.dynamicgp.core.Checks.random;
import static org.dynamicgp.core.Checks.strict;
import static org.dynamicgp.core.Checks.values;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class FieldProjectionTest {
  private static final Box LINE = Domain.interval(-1, 1);
  private static final Box SQUARE = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));
  private static final Box CUBE =
      Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1), new Axis("z", 0, 1));

  @ParameterizedTest
  @CsvSource({"-0.05,0.05", "0.3,0.3007", "-0.99999,0.123456"})
  void aMeanWithJumpsHasItsExactCosineSeries(double from, double to) {
    double[] expected = new double[40];
    Arrays.setAll(
        expected,
        k ->
            k == 0
                ? (to - from) / Math.sqrt(2)
                : (Math.sin(k * Math.PI * (to + 1) / 2) - Math.sin(k * Math.PI * (from + 1) / 2))
                    * 2
                    / (k * Math.PI));

    double[] z =
        strict(BasisType.COSINE.on(LINE, 40)).coefficients(x -> x[0] > from && x[0] < to ? 1 : 0);

    assertClose(z, expected, 1e-10);
  }

  @ParameterizedTest
  @EnumSource(BasisType.class)
  void aFieldInTheSpanKeepsItsCoefficients(BasisType type) {
    for (Basis basis : List.of(type.on(LINE, 17), type.on(SQUARE, 4, 3))) {
      DMatrixRMaj z = random(1, basis.size(), new Random(1));
      Field field =
          x -> CommonOps_DDRM.dot(z, new DMatrixRMaj(1, basis.size(), true, values(basis, x)));

      assertClose(strict(basis).coefficients(field), z.data, 1e-9);
    }
  }

  @Test
  void aDiscHasItsAreaInEachQuarter() {
    double[] z =
        strict(BasisType.BINS.on(SQUARE, 2))
            .coefficients(x -> Math.hypot(x[0] - 0.5, x[1] - 0.5) < 0.3 ? 1 : 0);

    assertThat(z)
        .containsExactly(
            DoubleStream.generate(() -> Math.PI * 0.09).limit(4).toArray(), within(1e-7));
  }

  @Test
  void aBlockInThreeDimensionsHasItsShareOfEachBin() {
    double[] z =
        strict(BasisType.BINS.on(CUBE, 2, 1, 2))
            .coefficients(x -> x[0] < 0.37 && x[1] > 0.2 && x[2] > 0.41 ? 1 : 0);

    assertThat(z).containsExactly(new double[] {0.74 * 0.8 * 0.18, 0.74 * 0.8, 0, 0}, within(1e-9));
  }

  @Test
  void aKinkAndAnInfiniteSlopeAreResolved() {
    Projector one = strict(BasisType.BINS.on(LINE, 1));

    assertThat(one.coefficients(x -> Math.abs(x[0] - 0.3))[0])
        .isCloseTo((1.69 + 0.49) / 4, within(1e-11));
    assertThat(one.coefficients(x -> Math.sqrt(1 - x[0] * x[0]))[0])
        .isCloseTo(Math.PI / 4, within(1e-11));
  }

  @Test
  void quadratureThatMissesItsToleranceSaysSo() {
    List<String> warnings = new ArrayList<>();
    Projector projector = new Projector(BasisType.COSINE.on(LINE, 5), warnings::add);

    projector.coefficients(x -> 1 + 1e-4 * Math.sin(1e9 * x[0]));

    assertThat(warnings).singleElement().asString().contains("stopped short of its tolerance");
    assertThatThrownBy(() -> projector.coefficients(x -> Math.sin(1e9 * x[0])))
        .hasMessageContaining("stopped short");
    for (double pole : new double[] {-1, 0, 0.3}) {
      assertThatThrownBy(() -> projector.coefficients(x -> 1 / (x[0] - pole)))
          .isInstanceOf(InputException.class);
    }
    assertThatThrownBy(() -> projector.coefficients(x -> Math.log(x[0])))
        .hasMessageContaining("no finite value at -");
  }
}
