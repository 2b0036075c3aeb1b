package org.dynamicgp.core.filter;

import org.ejml.data.DMatrixRMaj;

/** What some sensors read of a filter's state x: rows · x + offsets + independent parts. */
final class Design {
  final DMatrixRMaj rows;
  final double[] offsets;

  /** The variance of what each sensor reads of the field beyond the state. */
  final double[] variances;

  Design(DMatrixRMaj rows, double[] offsets, double[] variances) {
    this.rows = rows;
    this.offsets = offsets;
    this.variances = variances;
  }

  /** Returns the design for a field that is its coefficients and nothing else. */
  static Design of(Probe probe) {
    return new Design(probe.rows, probe.offsets, new double[probe.offsets.length]);
  }
}
