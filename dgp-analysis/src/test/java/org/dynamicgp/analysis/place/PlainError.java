package org.dynamicgp.analysis.place;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.Combinations;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Projector;
import org.ejml.data.DMatrixRMaj;

/**
 * The error of some sensors by the textbook recursion, and the best by trying all, as references.
 */
final class PlainError {
  private final Model model;
  private final Basis basis;
  private final RealMatrix a;
  private final RealMatrix q;
  private final RealMatrix gram;
  RealMatrix start;
  int components;

  PlainError(Model model, Basis basis) {
    this.model = model;
    this.basis = basis;
    ProjectedModel projected = model.project(basis);
    a = convert(projected.transition().toMatrix());
    q = convert(projected.disturbance());
    start = convert(projected.priorCovariance());
    gram = convert(new Projector(basis, warning -> {}).gram());
    components = model.components().size();
  }

  static RealMatrix convert(DMatrixRMaj matrix) {
    return MatrixUtils.createRealMatrix(matrix.get2DData());
  }

  double steady(List<Sensor> sensors) {
    DoubleSupplier errors = errors(sensors);
    for (double last = 0, now = errors.getAsDouble(); ; last = now, now = errors.getAsDouble()) {
      if (Math.abs(now - last) < 1e-9 * now) {
        return now;
      }
    }
  }

  double mean(List<Sensor> sensors, int steps) {
    return DoubleStream.generate(errors(sensors)).limit(steps).average().orElseThrow();
  }

  private DoubleSupplier errors(List<Sensor> sensors) {
    int m = basis.size();
    RealMatrix c = MatrixUtils.createRealMatrix(sensors.size(), a.getRowDimension());
    for (int i = 0; i < sensors.size(); i++) {
      double[] values = new double[m];
      basis.evaluate(sensors.get(i).position(), values);
      c.setSubMatrix(new double[][] {values}, i, sensors.get(i).component() * m);
    }
    RealMatrix r =
        convert(model.noise().covariance(sensors.stream().map(Sensor::position).toList()));
    RealMatrix counted = MatrixUtils.createRealMatrix(a.getRowDimension(), a.getRowDimension());
    for (int k = 0; k < components; k++) {
      counted.setSubMatrix(gram.getData(), k * m, k * m);
    }
    RealMatrix[] p = {start};
    return () -> {
      RealMatrix seen = c.multiply(p[0]);
      RealMatrix after =
          p[0].subtract(
              seen.transpose()
                  .multiply(
                      new LUDecomposition(seen.multiply(c.transpose()).add(r), 0)
                          .getSolver()
                          .solve(seen)));
      RealMatrix next = a.multiply(after).multiply(a.transpose()).add(q);
      p[0] = next.add(next.transpose()).scalarMultiply(0.5);
      return after.multiply(counted).getTrace();
    };
  }

  static double least(List<Sensor> candidates, int count, ToDoubleFunction<List<Sensor>> error) {
    double least = Double.POSITIVE_INFINITY;
    for (int[] subset : new Combinations(candidates.size(), count)) {
      least =
          Math.min(
              least, error.applyAsDouble(Arrays.stream(subset).mapToObj(candidates::get).toList()));
    }
    return least;
  }
}
