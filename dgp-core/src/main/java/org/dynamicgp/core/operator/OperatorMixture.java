package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The operator Σ Wⱼ ⊗ Kⱼ, where each Kⱼ is scalar and each matrix Wⱼ couples the components. */
record OperatorMixture(List<DMatrixRMaj> weights, List<Operator> operators) implements Operator {
  OperatorMixture {
    int size = weights.isEmpty() ? 0 : weights.get(0).numRows;
    if (size == 0
        || weights.size() != operators.size()
        || weights.stream().anyMatch(w -> w.numRows != size || w.numCols != size)
        || operators.stream().anyMatch(operator -> operator.components() != 1)) {
      throw new InputException(
          "a mixture needs scalar operators, each with a square matrix of the same size");
    }
  }

  @Override
  public List<Shift> shifts() {
    List<Shift> shifts = new ArrayList<>();
    int n = components();
    for (int j = 0; j < operators.size(); j++) {
      for (Shift shift : operators.get(j).shifts()) {
        for (int e = 0; e < n * n; e++) {
          shifts.add(shift.between(e / n, e % n, weights.get(j).get(e)));
        }
      }
    }
    return shifts;
  }

  @Override
  public int components() {
    return weights.get(0).numRows;
  }

  @Override
  public Transition project(Projector projector) {
    return sum(weights, operators.stream().map(operator -> operator.project(projector)).toList());
  }

  /** Returns Σ Wⱼ ⊗ Aⱼ. */
  static Transition sum(List<DMatrixRMaj> weights, List<Transition> terms) {
    int components = weights.get(0).numRows;
    int size = terms.get(0).size();
    if (components == 1 && terms.size() == 1) {
      return terms.get(0).times(weights.get(0).get(0));
    }
    if (components * size <= ImplicitTransition.SMALL) {
      return Transition.of(assemble(weights, terms));
    }
    return ImplicitTransition.of(
        components * size,
        x -> {
          int run = size * x.numCols;
          DMatrixRMaj y = new DMatrixRMaj(x.numRows, x.numCols);
          for (int source = 0; source < components; source++) {
            DMatrixRMaj part =
                CommonOps_DDRM.extract(x, source * size, (source + 1) * size, 0, x.numCols);
            for (int j = 0; j < terms.size(); j++) {
              add(weights.get(j), source, terms.get(j), part, y, run);
            }
          }
          return y;
        });
  }

  private static DMatrixRMaj assemble(List<DMatrixRMaj> weights, List<Transition> terms) {
    int components = weights.get(0).numRows;
    int size = terms.get(0).size();
    DMatrixRMaj sum = new DMatrixRMaj(components * size, components * size);
    for (int j = 0; j < terms.size(); j++) {
      DMatrixRMaj term = terms.get(j).toMatrix();
      for (int e = 0; e < components * components; e++) {
        for (int row = 0; weights.get(j).get(e) != 0 && row < size; row++) {
          int at = sum.getIndex(e / components * size + row, e % components * size);
          Dense.axpy(weights.get(j).get(e), term.data, row * size, sum.data, at, size);
        }
      }
    }
    return sum;
  }

  private static void add(
      DMatrixRMaj weight, int source, Transition term, DMatrixRMaj part, DMatrixRMaj y, int run) {
    if (IntStream.range(0, weight.numRows).anyMatch(target -> weight.get(target, source) != 0)) {
      DMatrixRMaj moved = term.apply(part);
      for (int target = 0; target < weight.numRows; target++) {
        Dense.axpy(weight.get(target, source), moved.data, 0, y.data, target * run, run);
      }
    }
  }

  @Override
  public Optional<Kernel> kernel() {
    List<Kernel> kernels = operators.stream().flatMap(term -> term.kernel().stream()).toList();
    if (components() > 1 || kernels.size() < operators.size()) {
      return Optional.empty();
    }
    return Optional.of(
        (x, s) ->
            IntStream.range(0, kernels.size())
                .mapToDouble(j -> weights.get(j).get(0) * kernels.get(j).value(x, s))
                .sum());
  }
}
