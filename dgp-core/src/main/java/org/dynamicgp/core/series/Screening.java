package org.dynamicgp.core.series;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.check.Rejection;
import org.jspecify.annotations.Nullable;

/**
 * What a run does with a frame between the prediction and the update. The readings are predicted
 * once for all who need that: the rejection, the checks and the watches.
 */
final class Screening {
  final Rejection rejection;
  final @Nullable RunChecks checks;
  private final PredictedFrame.Predictor predictor;
  private final List<Consumer<PredictedFrame>> observers;

  /** The error in deviations beyond which readings are rejected. */
  double limit = Double.POSITIVE_INFINITY;

  Screening(
      Estimator estimator, TimeGrid grid, Stop last, Rejection rejection, List<Watch> watches) {
    this.rejection = rejection;
    predictor = new PredictedFrame.Predictor(estimator.model());
    observers = watches.stream().flatMap(watch -> watch.predictionObserver().stream()).toList();
    List<Consumer<Warning>> listeners =
        watches.stream().flatMap(watch -> watch.warningListener().stream()).toList();
    checks =
        listeners.isEmpty()
            ? null
            : new RunChecks(
                estimator, grid, last, warning -> listeners.forEach(each -> each.accept(warning)));
  }

  /** Returns the readings that the update is to use. */
  List<Reading> screen(
      Pass pass, double time, List<Reading> readings, Supplier<Posterior> estimate) {
    if (checks == null && observers.isEmpty() && limit == Double.POSITIVE_INFINITY) {
      return readings;
    }
    List<Reading> present = Reading.present(readings);
    if (present.isEmpty()) {
      return present;
    }
    PredictedFrame all = pass.predict(predictor, time, present, estimate);
    PredictedFrame used = limit == Double.POSITIVE_INFINITY ? all : rejection.screen(all, limit);
    if (checks != null) {
      checks.predicted(all, used, estimate);
    }
    observers.forEach(observer -> observer.accept(used));
    return used.readings();
  }
}
