package org.dynamicgp.analysis.place;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/** An expected squared L2 error J, as a function of where the new sensors are. */
abstract class DesignCriterion {
  private static final int REMEMBERED = 1000;

  final PlacementSystem system;
  final List<Sensor> installed;
  private final double[] noiseFloors;
  private final Map<List<?>, Double> recent = new ConcurrentHashMap<>();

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

    /** Returns how J depends on the sensors' rows and noise. */
    default Sensitivity sensitivity() {
      DMatrixRMaj byRows = steps().get(0).rows().createLike();
      DMatrixRMaj byNoise = new DMatrixRMaj(byRows.numRows, byRows.numRows);
      backwards(
          (filtered, weight) -> {
            MatrixView weighted = MatrixView.of(Dense.multiply(filtered.gains(), weight));
            Dense.multiplyAdd(
                1, weighted, MatrixView.of(filtered.covariance()), MatrixView.of(byRows));
            Dense.multiplyAdd(
                1, weighted, MatrixView.of(filtered.gains()).transpose(), MatrixView.of(byNoise));
          });
      return new Sensitivity(byRows, byNoise);
    }
  }

  /**
   * The derivatives of J at a fixed gain K.
   *
   * @param byRows −½ ∂J/∂C, the sum of Kᵀ Ω P⁺ over the steps
   * @param byNoise ∂J/∂R, that of Kᵀ Ω K
   */
  record Sensitivity(DMatrixRMaj byRows, DMatrixRMaj byNoise) {}

  /** Runs the filter on the installed sensors followed by these; empty if J is not finite. */
  abstract Optional<Outcome> solve(List<Sensor> added);

  /** Returns the number of steps over which the error is averaged; none in a steady state. */
  abstract OptionalInt horizon();

  /** Returns about how many floating-point operations {@link #solve} takes. */
  abstract double cost(int sensors);

  /** Returns J, which may be infinite. Searches ask again for recent sensors, so those are kept. */
  final double error(List<Sensor> added) {
    // Sensors that differ only in their sd are equal.
    List<?> key = List.of(List.copyOf(added), added.stream().map(Sensor::sd).toList());
    Double known = recent.get(key);
    if (known != null) {
      return known;
    }
    double error = computeError(added);
    if (recent.size() >= REMEMBERED) {
      recent.clear();
    }
    recent.put(key, error);
    return error;
  }

  double computeError(List<Sensor> added) {
    return solve(added).map(Outcome::error).orElse(Double.POSITIVE_INFINITY);
  }

  final List<Sensor> withInstalled(List<Sensor> added) {
    return Stream.concat(installed.stream(), added.stream()).toList();
  }

  final DMatrixRMaj noise(List<Sensor> sensors) {
    return system.noise(sensors, noiseFloors);
  }
}
