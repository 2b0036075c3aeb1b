package org.dynamicgp.analysis.steady;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.analysis.steady.Systems.matrix;
import static org.dynamicgp.analysis.steady.Systems.random;

import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.dynamicgp.analysis.internal.matrix.OrthonormalSpan;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class StabilityTest {
  /** A Jordan block at 1, two equal oscillations that grow, and a mode that decays. */
  private static DMatrixRMaj blocks() {
    DMatrixRMaj blocks = CommonOps_DDRM.diag(1, 1, 0, 0, 0, 0, 0.5);
    blocks.set(0, 1, 1);
    CommonOps_DDRM.insert(matrix(2, 0.75, -1, 1, 0.75), blocks, 2, 2);
    CommonOps_DDRM.insert(matrix(2, 0.75, -1, 1, 0.75), blocks, 4, 4);
    return blocks;
  }

  @Property(seed = "5", tries = 25)
  void theHiddenModesAreFoundInAnyCoordinatesAndUnits(@ForAll long seed) {
    Random random = new Random(seed);
    double[] units = random.doubles(7, -6, 6).map(power -> Math.pow(10, power)).toArray();
    DMatrixRMaj rotation = OrthonormalSpan.of(random(7, 7, random));
    DMatrixRMaj to = Matrices.build(7, 7, (i, j) -> units[i] * rotation.get(i, j));
    DMatrixRMaj from = Matrices.build(7, 7, (i, j) -> rotation.get(j, i) / units[j]);
    Stability stability = Stability.of(Algebra.times(to, Algebra.times(blocks(), from)));
    DMatrixRMaj enough = matrix(2, 1, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0);
    DMatrixRMaj velocityAndSum = matrix(1, 0, 1, 1, 0, 1, 0, 0);

    List<Mode> modes = stability.undetectable(Algebra.times(velocityAndSum, from));

    assertThat(stability.radius()).isCloseTo(1.25, within(1e-12));
    assertThat(stability.undetectable(Algebra.times(enough, from))).isEmpty();
    assertThat(modes).extracting(mode -> mode.shapes().numCols).containsExactly(2, 1);
    assertThat(modes.get(0).angle()).isCloseTo(Math.acos(0.6), within(1e-10));
    assertThat(modes.get(1).modulus()).isCloseTo(1, within(1e-9));
    DMatrixRMaj position =
        OrthonormalSpan.of(Algebra.transposed(Algebra.times(from, modes.get(1).shapes())));
    assertThat(Math.abs(position.get(0))).isCloseTo(1, within(1e-10));
  }

  @Test
  void aDisturbedVelocityReachesThePositionButNotTheOtherWayRound() {
    Stability stability = Stability.of(matrix(2, 1, 1, 0, 1));
    assertThat(stability.unstabilizable(CommonOps_DDRM.diag(0, 1))).isEmpty();
    List<Mode> modes = stability.unstabilizable(CommonOps_DDRM.diag(1, 0));
    assertThat(modes).hasSize(1);
    assertThat(modes.get(0).shapes().get(0)).isZero();
  }

  @Property(seed = "6", tries = 4)
  void aLargeMatrixHasTheRadiusOfItsEigenvalues(@ForAll long seed, @ForAll boolean positive) {
    Random random = new Random(seed);
    Stability stability =
        Stability.of(
            Matrices.build(120, 120, (i, j) -> random.nextGaussian() + (positive ? 1 : 0)));
    assertThat(stability.radius()).isCloseTo(stability.moduli()[0], withinPercentage(1e-10));
  }

  @Test
  void aLongShiftThatEmptiesHasRadiusZero() {
    assertThat(Stability.of(Matrices.build(150, 150, (i, j) -> i == j + 1 ? 1 : 0)).radius())
        .isZero();
  }

  @Test
  void aCyclicShiftAndAMatrixOfOnesHaveTheirRadius() {
    assertThat(Stability.of(Matrices.build(24, 24, (i, j) -> (i + 1) % 24 == j ? 1 : 0)).radius())
        .isCloseTo(1, within(1e-12));
    assertThat(Stability.of(Matrices.build(110, 110, (i, j) -> 1)).radius())
        .isCloseTo(110, within(1e-10));
  }
}
