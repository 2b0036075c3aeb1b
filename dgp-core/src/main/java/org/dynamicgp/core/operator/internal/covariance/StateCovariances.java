package org.dynamicgp.core.operator.internal.covariance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Semidefinite;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.internal.kernel.SeparableKernel;
import org.ejml.data.DMatrixRMaj;

/** The implementations that {@link StateCovariance} offers. */
public final class StateCovariances {
  private StateCovariances() {}

  public record Independent(List<Covariance> parts) implements StateCovariance {
    @Override
    public int components() {
      return parts.size();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      return i == j ? parts.get(i).value(x, y) : 0;
    }
  }

  public record Mixed(List<StateCovariance.Source> sources) implements StateCovariance {
    public Mixed {
      if (sources.stream().map(source -> source.loadings().size()).distinct().count() != 1) {
        throw new InputException("a mix needs sources that agree on the number of components");
      }
    }

    @Override
    public int components() {
      return sources.get(0).loadings().size();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      double sum = 0;
      for (StateCovariance.Source source : sources) {
        double weight = source.loadings().get(i) * source.loadings().get(j);
        sum += weight == 0 ? 0 : weight * source.covariance().value(x, y);
      }
      return sum;
    }
  }

  /** Returns a source for each column of a square root of the matrix. */
  public static List<StateCovariance.Source> sources(double[][] matrix, Covariance shape) {
    int count = matrix.length;
    if (count == 0 || Arrays.stream(matrix).anyMatch(row -> row.length != count)) {
      throw new InputException("the matrix must be square, with a row for each component");
    }
    DMatrixRMaj root = Semidefinite.root(new DMatrixRMaj(matrix), 1);
    List<StateCovariance.Source> sources = new ArrayList<>();
    for (int k = 0; k < Math.max(1, root.numCols); k++) {
      int column = k;
      IntFunction<Double> loading = i -> column < root.numCols ? root.get(i, column) : 0;
      sources.add(
          new StateCovariance.Source(IntStream.range(0, count).mapToObj(loading).toList(), shape));
    }
    return sources;
  }

  public record Given(SeparableKernel separable) implements StateCovariance {
    @Override
    public int components() {
      return separable.components();
    }

    @Override
    public double value(int i, double[] x, int j, double[] y) {
      return separable.value(i, x, j, y);
    }

    @Override
    public DMatrixRMaj project(Projector projector) {
      return separable.on(projector);
    }
  }
}
