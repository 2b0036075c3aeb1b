package org.dynamicgp.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.dynamicgp.core.fixture.Covariances.matern;

import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag("one-path")
class MissedVarianceTest {
  private static final Box LINE = Domain.interval(0, 1);
  private static final Covariance ROUGH = matern(0.5, 1, 0.2);

  @Test
  void ignoringMuchOfTheVarianceGivesOneWarningWithBothRemedies() {
    // The mean of exp(−|x − y| / 0.2) over a bin of width 0.2 is 2 / e, so 26% is missed.
    Model.Builder model =
        Model.on(LINE).priorCovariance(ROUGH).disturbance(ROUGH).noise(Noise.white(1));
    assertThat(model.build().project(BasisType.BINS.on(LINE, 5)).warnings())
        .singleElement()
        .asString()
        .contains("misses 26%", "basis.size", "residual: model");
    assertThat(model.build().project(BasisType.COSINE.on(LINE, 60)).warnings()).isEmpty();
    assertThat(
            model.residual(Residual.MODEL).build().project(BasisType.BINS.on(LINE, 5)).warnings())
        .isEmpty();
    Box plate = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 2));
    Covariance flat = matern(0.5, 1, 0.2, 1e9);
    assertThat(
            Model.on(plate)
                .priorCovariance(flat)
                .noise(Noise.white(1))
                .build()
                .project(
                    Basis.product(
                        BasisType.BINS.on(plate.axis(0), 5), BasisType.HAT.on(plate.axis(1), 3)))
                .warnings())
        .singleElement()
        .asString()
        .contains("misses 26%");
  }
}
