package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Projects the prior mean and the inputs' shapes on the fine basis. That can take longer than a run
 * of the filter, and the trials of a fit share their functions, so each function's last result is
 * kept for as long as the function is.
 */
final class FineShapeCache {
  private static final Map<Field, Kept> KEPT = Collections.synchronizedMap(new WeakHashMap<>());

  private FineShapeCache() {}

  /** Returns the coefficients of the prior mean, and of each input's shape, in one column each. */
  static DMatrixRMaj of(ProjectedModel coarse, Projection projection, Basis fine) {
    Model model = coarse.model();
    int size = coarse.basis().size();
    DMatrixRMaj shapes = coarse.inputShapes();
    DMatrixRMaj columns =
        new DMatrixRMaj(fine.size() * model.components().size(), 1 + shapes.numCols);
    for (int j = 0; j < columns.numCols; j++) {
      String name = j == 0 ? "prior.mean" : "inputs." + model.inputs().get(j - 1).name();
      List<Field> fields = j == 0 ? model.priorMean() : model.inputs().get(j - 1).shape();
      double[] all =
          j == 0 ? coarse.priorMean() : CommonOps_DDRM.extractColumn(shapes, j - 1, null).data;
      for (int i = 0; i < fields.size(); i++) {
        Field field = fields.get(i);
        double[] mark = Arrays.copyOfRange(all, i * size, (i + 1) * size);
        Kept kept = KEPT.get(field);
        if (kept == null || !kept.basis.equals(fine) || !Arrays.equals(kept.mark, mark)) {
          kept = new Kept(fine, mark, projection.part(name, on -> on.coefficients(field)));
          KEPT.put(field, kept);
        }
        CommonOps_DDRM.insert(
            DMatrixRMaj.wrap(fine.size(), 1, kept.coefficients), columns, i * fine.size(), j);
      }
    }
    return columns;
  }

  private static final class Kept {
    final Basis basis;

    /** The coefficients on the model's basis, which show if the function has changed. */
    final double[] mark;

    final double[] coefficients;

    Kept(Basis basis, double[] mark, double[] coefficients) {
      this.basis = basis;
      this.mark = mark;
      this.coefficients = coefficients;
    }
  }
}
