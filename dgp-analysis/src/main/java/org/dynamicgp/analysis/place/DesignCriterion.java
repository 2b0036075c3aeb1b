package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.ejml.data.DMatrixRMaj;

/** An expected squared L2 error J, as a function of where the new sensors are. */
abstract class DesignCriterion {
  final PlacementSystem system;
  final List<Sensor> installed;
  private final double[] noiseFloors;

  DesignCriterion(PlacementSystem system, List<Sensor> installed, DMatrixRMaj typicalCovariance) {
    this.system = system;
    this.installed = installed;
    noiseFloors = system.noiseFloors(typicalCovariance);
  }

  /** The filter with one set of sensors. */
  interface Outcome {
    /** Returns J. */
    double error();

    /** Returns the steps that make up J, of which there is one in a steady state. */
    List<FilteredStep> steps();

    /**
     * Visits the steps from the last to the first, each with Ω = ∂J/∂P⁺: the weight of an error at
     * that step, with all that it causes later.
     */
    void backwards(BiConsumer<FilteredStep, DMatrixRMaj> visitor);
  }

  /** Runs the filter on the installed sensors followed by these; empty if J is not finite. */
  abstract Optional<Outcome> solve(List<Sensor> added);

  /** Returns the number of steps over which the error is averaged; none in a steady state. */
  abstract OptionalInt horizon();

  /** Returns about how many floating-point operations {@link #solve} takes. */
  abstract double cost(int sensors);

  /** Returns J, which may be infinite. */
  double error(List<Sensor> added) {
    return solve(added).map(Outcome::error).orElse(Double.POSITIVE_INFINITY);
  }

  final List<Sensor> withInstalled(List<Sensor> added) {
    return Stream.concat(installed.stream(), added.stream()).toList();
  }

  final DMatrixRMaj noise(List<Sensor> sensors) {
    return system.noise(sensors, noiseFloors);
  }
}
