package org.dynamicgp.core.operator;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.internal.kernel.SeparableKernel;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The combinations that {@link Operator} offers. */
final class Operators {
  private Operators() {}

  record Identity() implements Operator {
    @Override
    public Transition project(Projector projector) {
      return Transition.identity(projector.basis().size());
    }

    @Override
    public List<Shift> shifts() {
      return List.of(new Shift(0, 0, 1, List.of()));
    }
  }

  record Sum(Operator first, Operator second) implements Operator {
    Sum {
      if (first.components() != second.components()) {
        throw new InputException("operators with different numbers of components have no sum");
      }
    }

    @Override
    public List<Shift> shifts() {
      return Stream.concat(first.shifts().stream(), second.shifts().stream()).toList();
    }

    @Override
    public Transition project(Projector projector) {
      DMatrixRMaj one = CommonOps_DDRM.identity(1);
      return OperatorMixture.sum(
          List.of(one, one), List.of(first.project(projector), second.project(projector)));
    }

    @Override
    public int components() {
      return first.components();
    }

    @Override
    public Optional<Kernel> kernel() {
      return first
          .kernel()
          .flatMap(a -> second.kernel().map(b -> (x, s) -> a.value(x, s) + b.value(x, s)));
    }
  }

  record Multiple(double factor, Operator operator) implements Operator {
    @Override
    public List<Shift> shifts() {
      return operator.shifts().stream()
          .map(s -> s.between(s.target(), s.source(), factor))
          .toList();
    }

    @Override
    public Transition project(Projector projector) {
      return operator.project(projector).times(factor);
    }

    @Override
    public int components() {
      return operator.components();
    }

    @Override
    public Optional<Kernel> kernel() {
      return operator.kernel().map(kernel -> (x, s) -> factor * kernel.value(x, s));
    }
  }

  record Product(List<Operator> axes) implements Operator {
    Product {
      requireScalar(axes);
    }

    @Override
    public List<Shift> shifts() {
      List<Shift> all = List.of(new Shift(0, 0, 1, List.of()));
      for (Operator axis : axes) {
        List<Shift> along = axis.shifts();
        all = all.stream().flatMap(first -> along.stream().map(first::beside)).toList();
      }
      return all;
    }

    @Override
    public Transition project(Projector projector) {
      if (axes.size() != projector.basis().domain().dimension()) {
        throw new InputException("a product of operators needs one for each axis of the domain");
      }
      List<Projector> along = projector.axes();
      if (along.isEmpty()) {
        return kernel()
            .orElseThrow(
                () -> new InputException("an operator with impulses needs a tensor-product basis"))
            .project(projector);
      }
      return Transition.kronecker(
          IntStream.range(0, axes.size())
              .mapToObj(k -> axes.get(k).project(along.get(k)))
              .toList());
    }

    @Override
    public Optional<Kernel> kernel() {
      List<Kernel> factors = axes.stream().flatMap(axis -> axis.kernel().stream()).toList();
      Kernel product =
          (x, s) -> {
            double value = 1;
            for (int k = 0; k < x.length; k++) {
              value *= factors.get(k).value(new double[] {x[k]}, new double[] {s[k]});
            }
            return value;
          };
      return factors.size() == axes.size() ? Optional.of(product) : Optional.empty();
    }
  }

  record Matrix(List<List<Operator>> rows) implements Operator {
    Matrix {
      for (List<Operator> row : rows) {
        requireScalar(row);
        if (row.size() != rows.size()) {
          throw new InputException("a matrix of operators must be square");
        }
      }
    }

    @Override
    public List<Shift> shifts() {
      int n = rows.size();
      return IntStream.range(0, n * n)
          .boxed()
          .flatMap(
              e ->
                  rows.get(e / n).get(e % n).shifts().stream().map(s -> s.between(e / n, e % n, 1)))
          .toList();
    }

    @Override
    public Transition project(Projector projector) {
      int n = rows.size();
      return OperatorMixture.sum(
          IntStream.range(0, n * n)
              .mapToObj(e -> Matrices.build(n, n, (i, j) -> i * n + j == e ? 1 : 0))
              .toList(),
          rows.stream().flatMap(List::stream).map(entry -> entry.project(projector)).toList());
    }

    @Override
    public int components() {
      return rows.size();
    }
  }

  record Given(SeparableKernel separable) implements Operator {
    @Override
    public Transition project(Projector projector) {
      // A = Λ (I ⊗ Λ_U): each run of M numbers in Λ is multiplied by the Gram matrix.
      DMatrixRMaj lambda = separable.on(projector);
      int size = projector.basis().size();
      MatrixView runs = MatrixView.of(lambda.data, 0, lambda.getNumElements() / size, size);
      DMatrixRMaj product = Dense.multiply(runs, MatrixView.of(projector.gram()));
      return Transition.of(DMatrixRMaj.wrap(lambda.numRows, lambda.numCols, product.data));
    }

    @Override
    public int components() {
      return separable.components();
    }

    @Override
    public Optional<Kernel> kernel() {
      return components() == 1
          ? Optional.of((x, s) -> separable.value(0, x, 0, s))
          : Optional.empty();
    }
  }

  private static void requireScalar(List<Operator> operators) {
    if (operators.stream().anyMatch(operator -> operator.components() != 1)) {
      throw new InputException("the parts of a product or matrix of operators must be scalar");
    }
  }
}
