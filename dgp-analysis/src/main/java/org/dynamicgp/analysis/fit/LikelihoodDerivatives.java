package org.dynamicgp.analysis.fit;

import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * The gradient and the Fisher information at a point, in the transformed coordinates. Both are zero
 * for a parameter that has no effect there.
 */
@SuppressWarnings("ArrayRecordComponent")
record LikelihoodDerivatives(
    TrialPoint trial,
    List<ParameterTransform> transforms,
    double[] gradient,
    DMatrixRMaj information) {
  int size() {
    return gradient.length;
  }

  boolean flat(int index) {
    return information.get(index, index) == 0;
  }

  /** Returns the indices of the parameters that have an effect and are on no bound. */
  int[] inner() {
    return IntStream.range(0, size())
        .filter(j -> !flat(j) && !transforms.get(j).onBound())
        .toArray();
  }

  /** Returns the values after a multiple of a move. */
  double[] at(double[] move, double times) {
    return ParameterTransform.at(transforms, move, times);
  }
}
