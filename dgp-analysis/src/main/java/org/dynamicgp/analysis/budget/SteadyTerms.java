package org.dynamicgp.analysis.budget;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.analysis.internal.grid.ComponentSums;
import org.dynamicgp.analysis.internal.grid.OrthonormalModel;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.stationary.ErrorDynamics;
import org.dynamicgp.analysis.internal.stationary.StationaryField;

/**
 * The terms of a steady budget that depend on the fine grid. The figures come in this order: each
 * component's truncation gap, each component's error outside the basis, and then those that {@link
 * Extra} names.
 *
 * @param reported for each component, what the filter reports
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record SteadyTerms(
    OrthonormalModel orthonormal,
    double[] reported,
    Optional<StationaryField.Field> field,
    Optional<ErrorDynamics.Gap> gap)
    implements GridRefinement.Figures {

  enum Extra {
    LEAKAGE,
    NORM,
    SOURCE_NORM
  }

  static int count(int components) {
    return 2 * components + Extra.values().length;
  }

  static int index(int components, Extra extra) {
    return 2 * components + List.of(Extra.values()).indexOf(extra);
  }

  @Override
  public double[] values() {
    int count = orthonormal.components;
    double[] values = ComponentSums.unknown(count(count));
    field.ifPresent(found -> System.arraycopy(found.outOfSubspace(), 0, values, count, count));
    gap.ifPresent(
        found -> {
          System.arraycopy(orthonormal.traces(found.whole()), 0, values, 0, count);
          values[index(count, Extra.LEAKAGE)] = found.leakage();
          values[index(count, Extra.NORM)] = Eigenvalues.symmetricNorm(found.whole());
          values[index(count, Extra.SOURCE_NORM)] = Eigenvalues.symmetricNorm(found.source());
        });
    return values;
  }

  @Override
  public double[] scales() {
    int count = orthonormal.components;
    double[] gaps =
        gap.map(found -> orthonormal.traces(found.whole()))
            .orElseGet(() -> ComponentSums.unknown(count));
    double[] outside =
        field
            .map(StationaryField.Field::outOfSubspace)
            .orElseGet(() -> ComponentSums.unknown(count));
    double[] scales = new double[count(count)];
    for (int c = 0; c < count; c++) {
      scales[c] = ComponentSums.ofKnown(reported[c], gaps[c], outside[c]);
      scales[count + c] = scales[c];
    }
    Arrays.fill(
        scales, 2 * count, scales.length, ComponentSums.ofKnown(Arrays.copyOf(scales, count)));
    return scales;
  }
}
