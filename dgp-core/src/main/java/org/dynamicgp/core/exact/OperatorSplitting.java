package org.dynamicgp.core.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** The steps of one mesh, split into shifts and a rest. */
final class OperatorSplitting {
  private final QuadratureMesh mesh;
  private final OperatorStructure route;
  private final Map<Double, Move> known = new HashMap<>();

  OperatorSplitting(QuadratureMesh mesh, OperatorStructure route) {
    this.mesh = mesh;
    this.route = route;
  }

  /** Returns the number of weights that a functional has on the mesh. */
  int width() {
    return route.usesMesh() ? mesh.size : 0;
  }

  /** Returns the step over a share of dt. */
  Move of(double share) {
    return known.computeIfAbsent(share, Move::new);
  }

  /** One step. */
  final class Move {
    private final Characteristics shifts;

    /** The transitions of K and R, which have no rows if there is no rest. */
    private final DMatrixRMaj whole;

    private final DMatrixRMaj rest;

    private Move(double share) {
      Model model = mesh.model;
      shifts =
          new Characteristics(
              (Box) model.domain(), OperatorStructure.shifts(model, share * model.dt()));
      whole = route.smooths() ? mesh.transition(share).toMatrix() : new DMatrixRMaj(0, 0);
      rest = whole.copy();
      if (route.smooths()) {
        Operator moved = shifts.operator(model.components().size());
        CommonOps_DDRM.subtractEquals(
            rest, mesh.projection().part("dynamics", moved::project).toMatrix());
      }
    }

    double numbers() {
      return 2.0 * whole.getNumElements();
    }

    /** Takes functionals one step back: replaces their atoms, and returns their new weights. */
    DMatrixRMaj back(List<List<Atom>> atoms, DMatrixRMaj weights) {
      if (!route.smooths()) {
        atoms.replaceAll(shifts::back);
        return weights;
      }
      DMatrixRMaj all = weights.copy();
      DMatrixRMaj rows = new DMatrixRMaj(weights.numRows, weights.numCols);
      for (int i = 0; i < atoms.size(); i++) {
        List<Atom> followed = atoms.get(i).stream().filter(a -> shifts.follows(a.site())).toList();
        mesh.addRow(atoms.get(i).stream().filter(a -> !shifts.follows(a.site())).toList(), all, i);
        mesh.addRow(followed, rows, i);
        atoms.set(i, shifts.back(followed));
      }
      DMatrixRMaj next = Dense.multiply(all, whole);
      Dense.multiplyAdd(1, MatrixView.of(rows), MatrixView.of(rest), MatrixView.of(next));
      return next;
    }
  }
}
