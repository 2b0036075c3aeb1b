package org.dynamicgp.analysis.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The gradient and the Fisher information at a point, in the charts' coordinates. Both are zero for
 * a parameter that has no effect there.
 */
@SuppressWarnings("ArrayRecordComponent")
record Slopes(Trial trial, List<Chart> charts, double[] gradient, DMatrixRMaj information) {
  int size() {
    return gradient.length;
  }

  boolean flat(int index) {
    return information.get(index, index) == 0;
  }

  /** Returns the indices of the parameters that have an effect and are on no bound. */
  int[] inner() {
    return IntStream.range(0, size()).filter(j -> !flat(j) && !charts.get(j).onBound()).toArray();
  }

  /** Returns the values after a multiple of a move. */
  double[] at(double[] move, double times) {
    return Chart.at(charts, move, times);
  }
}
