package org.dynamicgp.core.internal.statespace;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.signal.LinearForm;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.time.UnknownSignal;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The states s of a model's unknown signals, one after another. The signals are means + weights ·
 * s.
 */
final class SignalStates {
  final List<String> names;
  final double[] means;
  final DMatrixRMaj weights;
  final LinearForm linearForm;

  /** The signals as a datum with one number for each. */
  final EndData.Datum themselves;

  private final List<UnknownSignal> signals;
  private final StepCache<LinearStep> steps = new StepCache<>();

  SignalStates(Model model) {
    names = List.copyOf(model.signals().keySet());
    signals = List.copyOf(model.signals().values());
    means = signals.stream().mapToDouble(UnknownSignal::mean).toArray();
    linearForm = new LinearForm(model.signals(), model.dt());
    themselves = new EndData.Datum(means, Algebra.identity(means.length));
    weights = new DMatrixRMaj(signals.size(), signals.stream().mapToInt(UnknownSignal::size).sum());
    for (int k = 0, start = 0; k < signals.size(); start += signals.get(k++).size()) {
      System.arraycopy(
          signals.get(k).weights(),
          0,
          weights.data,
          weights.getIndex(k, start),
          signals.get(k).size());
    }
  }

  int size() {
    return weights.numCols;
  }

  DMatrixRMaj priorCovariance() {
    return diagonal(UnknownSignal::priorVariances);
  }

  LinearStep step(double length) {
    return steps.get(
        List.of(length),
        () -> {
          DMatrixRMaj transition = new DMatrixRMaj(size(), size());
          for (int k = 0, start = 0; k < signals.size(); start += signals.get(k++).size()) {
            CommonOps_DDRM.insert(signals.get(k).transition(length), transition, start, start);
          }
          return new LinearStep(
              Transition.of(transition), diagonal(signal -> signal.gainedVariances(length)));
        });
  }

  private DMatrixRMaj diagonal(Function<UnknownSignal, double[]> variances) {
    return CommonOps_DDRM.diag(
        signals.stream().map(variances).flatMapToDouble(Arrays::stream).toArray());
  }
}
