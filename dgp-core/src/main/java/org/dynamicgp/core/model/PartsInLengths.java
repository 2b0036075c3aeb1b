package org.dynamicgp.core.model;

import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.internal.covariance.WhiteCovariance;
import org.dynamicgp.core.operator.internal.rescale.AxisScales;
import org.dynamicgp.core.operator.internal.rescale.RescaledDynamics;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Geometry;

/** Turns the parts of a model that have lengths into functions of its domain's coordinates. */
record PartsInLengths(AxisScales scales) {
  /** Refuses a domain that cannot have the geometry. */
  static PartsInLengths of(Domain domain, Geometry geometry) {
    return PartException.naming(
        "geometry",
        () -> {
          geometry.requireFit(domain);
          return new PartsInLengths(
              geometry == Geometry.GEOGRAPHIC
                  ? AxisScales.of(geometry.scales((Box) domain))
                  : AxisScales.NONE);
        });
  }

  /** Converts dynamics whose coefficients take positions in lengths already, or in coordinates. */
  Dynamics dynamics(Dynamics given, boolean takeLengths) {
    return scales.rescaleDynamics(
        takeLengths || given instanceof RescaledDynamics || scales.equals(AxisScales.NONE)
            ? given
            : given.withCoefficientsAt(scales::toCoordinates));
  }

  StateCovariance covariance(StateCovariance given) {
    return scales.rescale(given);
  }

  Noise noise(Noise given) {
    return given instanceof Noise.Correlated correlated
        ? Noise.correlated(betweenSensors(correlated.function()))
        : given;
  }

  Offsets offsets(Offsets given) {
    return new Offsets(betweenSensors(given.covariance()), given.decay(), given.distancePer());
  }

  /** Between sensors, unlike over a box, white noise has no length. */
  private Covariance betweenSensors(Covariance given) {
    return given instanceof WhiteCovariance ? given : scales.rescale(given);
  }
}
