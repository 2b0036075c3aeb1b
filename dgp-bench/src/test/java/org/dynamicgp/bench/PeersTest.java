package org.dynamicgp.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.assertj.core.data.Offset;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

class PeersTest {
  @Test
  void thePeersGiveTheLibrarysAnswerAndKeepRunning() {
    Scenario fixed = new Scenario("dense-13-5-fixed");
    PeerFilter ejml = new EjmlFilter(fixed).checked();
    PeerFilter commons = new CommonsMathFilter(fixed).checked();
    for (int step = 0; step < 100; step++) {
      ejml.step();
      commons.step();
    }
    assertThat(commons.mean()).containsExactly(ejml.mean(), Offset.offset(1e-12));
  }

  @Test
  void aPeerThatGivesAnotherAnswerIsRefused() {
    PeerFilter wrong =
        new EjmlFilter(new Scenario("kronecker-3x4-2")) {
          @Override
          DMatrixRMaj covariance() {
            DMatrixRMaj p = super.covariance().copy();
            p.set(0, 0, p.get(0, 0) * (1 + 1e-7));
            return p;
          }
        };
    assertThatThrownBy(wrong::checked).hasMessageContaining("another covariance");
  }

  @Test
  void sensorsMoveUnlessTheNameFixesThem() {
    Scenario moving = new Scenario("diagonal-3x4-2");
    Scenario fixed = new Scenario("diagonal-3x4-2-fixed");
    assertThat(moving.probe(1).matrix().data).isNotEqualTo(moving.probe(0).matrix().data);
    assertThat(fixed.probe(1).matrix().data).isEqualTo(fixed.probe(0).matrix().data);
    assertThatThrownBy(() -> new Scenario("kronecker-12-2")).hasMessageContaining("DENSE");
  }
}
