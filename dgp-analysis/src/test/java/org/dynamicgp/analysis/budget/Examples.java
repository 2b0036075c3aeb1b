package org.dynamicgp.analysis.budget;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.SquaredExponential;

/** Models and sensors that the tests share. */
final class Examples {
  static final Box ROD = Domain.interval(0, 1);
  static final List<Sensor> THREE = sensors(0.2, 0.5, 0.8);

  private Examples() {}

  static List<Sensor> sensors(double... positions) {
    return Arrays.stream(positions).mapToObj(Sensor::at).toList();
  }

  static Model.Builder rod(Dynamics dynamics) {
    return Model.on(ROD)
        .dt(0.1)
        .dynamics(dynamics)
        .priorCovariance(SquaredExponential.of(1, 0.2))
        .disturbance(SquaredExponential.of(0.01, 0.15))
        .noise(Noise.white(0.01));
  }

  /** Returns the three parts of the error, and the exact DGP's. */
  static double[] terms(Split split) {
    return Stream.of(
            split.noiseLimited(), split.truncationGap(), split.outOfSubspace(), split.exactTotal())
        .mapToDouble(OptionalDouble::orElseThrow)
        .toArray();
  }
}
