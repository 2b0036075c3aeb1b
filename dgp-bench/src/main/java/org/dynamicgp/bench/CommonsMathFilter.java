package org.dynamicgp.bench;

import org.apache.commons.math3.filter.DefaultMeasurementModel;
import org.apache.commons.math3.filter.DefaultProcessModel;
import org.apache.commons.math3.filter.KalmanFilter;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.BlockRealMatrix;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.ejml.data.DMatrixRMaj;

/**
 * The filter of Commons Math, on its faster kind of matrix. It takes its observation matrix once,
 * so it needs fixed sensors, but it reuses nothing for them.
 */
final class CommonsMathFilter extends PeerFilter {
  private final KalmanFilter filter;

  CommonsMathFilter(Scenario fixed) {
    super(fixed);
    filter =
        new KalmanFilter(
            new DefaultProcessModel(
                block(fixed.model.transition().toMatrix()),
                null,
                block(fixed.model.disturbance()),
                new ArrayRealVector(fixed.model.priorMean()),
                block(fixed.model.priorCovariance())),
            new DefaultMeasurementModel(
                new Symmetrising(block(matrices.get(0))),
                MatrixUtils.createRealIdentityMatrix(fixed.name.readings()).scalarMultiply(noise)));
  }

  private static RealMatrix block(DMatrixRMaj matrix) {
    return new BlockRealMatrix(matrix.get2DData());
  }

  @Override
  void step(int frame, double[] y) {
    filter.correct(y);
    filter.predict();
  }

  @Override
  double[] mean() {
    return filter.getStateEstimation();
  }

  @Override
  DMatrixRMaj covariance() {
    return new DMatrixRMaj(filter.getErrorCovariance());
  }

  /** A C for which C P Cᵀ + W is symmetric to the last bit. The filter throws if it is not. */
  private static final class Symmetrising extends BlockRealMatrix {
    private static final long serialVersionUID = 1L;

    Symmetrising(RealMatrix matrix) {
      super(matrix.getData());
    }

    @Override
    public BlockRealMatrix multiply(RealMatrix other) {
      return new Symmetrising(super.multiply(other));
    }

    @Override
    public BlockRealMatrix add(RealMatrix other) {
      BlockRealMatrix sum = super.add(other);
      return new BlockRealMatrix(sum.add(sum.transpose()).scalarMultiply(0.5).getData());
    }
  }
}
