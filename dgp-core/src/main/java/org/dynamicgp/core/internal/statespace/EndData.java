package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Drive;
import org.dynamicgp.core.model.Effects;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The datum of one component at one end, as coefficients on the basis functions of the other axes.
 * Its first column is what is known, and each further one multiplies an unknown signal less its
 * mean.
 */
final class EndData {
  /**
   * Coefficients that differ by this share of their size differ by the round-off of finding them.
   */
  private static final double ROUND_OFF = 1e-11;

  final int wall;
  final int component;

  private final String key;
  private final Drive drive;
  private final SignalStates signals;
  private final List<double[]> points;
  private final double[] baseline;
  private final Effects effects;

  /** For each axis, the matrix that turns values at its nodes into coefficients. */
  private final List<DMatrixRMaj> fits = new ArrayList<>();

  private DMatrixRMaj lastPerSignal = new DMatrixRMaj(0, 0);

  /** The datum at one time. Its matrix is the same object for as long as it does not change. */
  @SuppressWarnings("ArrayRecordComponent")
  record Datum(double[] known, DMatrixRMaj perSignal) {}

  /** Returns the data of all driven ends, by wall and then by component. */
  static List<EndData> all(Model model, Basis basis, SignalStates signals) {
    List<EndData> all = new ArrayList<>();
    for (int wall = 0; wall < model.ends().size(); wall++) {
      for (int component = 0; component < model.ends().get(wall).drives().size(); component++) {
        all.add(new EndData(model, basis, signals, wall, component));
      }
    }
    return all;
  }

  private EndData(Model model, Basis basis, SignalStates signals, int wall, int component) {
    this.wall = wall;
    this.component = component;
    this.signals = signals;
    End end = model.ends().get(wall);

    drive = end.drives().get(component);
    Axis normal = basis.factors().get(wall / 2).axis();
    key = "dynamics.boundary." + normal.name() + "." + wall % 2;
    List<double[]> nodes = new ArrayList<>();
    for (AxisBasis axis : basis.factors()) {
      if (nodes.size() == wall / 2) {
        nodes.add(new double[] {wall % 2 == 0 ? normal.lower() : normal.upper()});
        fits.add(Algebra.identity(1));
      } else {
        AxisFit fit = new AxisFit(axis);
        nodes.add(fit.places);
        fits.add(fit.coefficients());
      }
    }
    points = Grids.product(nodes);
    // Values include the baseline, which the field does not. A flux has no level.
    boolean level = component == 0 && end.wall().kind() != Wall.Kind.FLUX;
    baseline = points.stream().mapToDouble(x -> level ? model.baseline().value(x) : 0).toArray();
    effects = model.effects().filter(any -> level).orElse((x, t, values) -> 0);
  }

  /** Returns the datum at a time since the start, given the step that has the known signals. */
  Datum at(TimeStep step, double t) {
    try {
      int count = signals.names.size();
      DMatrixRMaj values = new DMatrixRMaj(points.size(), 1 + count);
      for (int i = 0; i < points.size(); i++) {
        System.arraycopy(
            linearForm(points.get(i), step, t), 0, values.data, i * (1 + count), 1 + count);
        values.add(i, 0, -baseline[i]);
      }
      DMatrixRMaj all = Matrices.kroneckerTimes(fits, values);
      DMatrixRMaj perSignal = Matrices.build(all.numRows, count, (i, j) -> all.get(i, j + 1));
      if (differsFromLast(perSignal)) {
        lastPerSignal = perSignal;
      }
      return new Datum(CommonOps_DDRM.extractColumn(all, 0, null).data, lastPerSignal);
    } catch (InputException e) {
      throw new PartException(key, e);
    }
  }

  /** Compares each signal's column on its own, because the signals have their own units. */
  private boolean differsFromLast(DMatrixRMaj perSignal) {
    if (perSignal.numRows != lastPerSignal.numRows) {
      return true;
    }
    for (int j = 0; j < perSignal.numCols; j++) {
      double size = 0;
      double change = 0;
      for (int i = 0; i < perSignal.numRows; i++) {
        size = Math.max(size, Math.abs(perSignal.get(i, j)));
        change = Math.max(change, Math.abs(perSignal.get(i, j) - lastPerSignal.get(i, j)));
      }
      if (change > ROUND_OFF * size) {
        return true;
      }
    }
    return false;
  }

  /** Returns the drive's value with each unknown signal at its mean, and then its slope in each. */
  private double[] linearForm(double[] x, TimeStep step, double t) {
    return signals.linearForm.at(
        x,
        t,
        all -> drive.at(x, t, all) - effects.at(x, t, all),
        name -> step.signal(name).applyAsDouble(t));
  }
}
