package org.dynamicgp.core.filter;

import java.util.IdentityHashMap;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Multiplies by transitions from the right, and keeps the transposes of the last few for that. */
final class Transposes {
  private static final int KEPT = 4;

  private final IdentityHashMap<Transition, Transition> transposes = new IdentityHashMap<>();

  /** Returns rows · A. */
  DMatrixRMaj times(DMatrixRMaj rows, Transition transition) {
    if (transposes.size() >= KEPT && !transposes.containsKey(transition)) {
      transposes.clear();
    }
    Transition transposed =
        transposes.computeIfAbsent(
            transition, a -> Transition.of(CommonOps_DDRM.transpose(a.toMatrix(), null)));
    return CommonOps_DDRM.transpose(transposed.apply(CommonOps_DDRM.transpose(rows, null)), null);
  }
}
