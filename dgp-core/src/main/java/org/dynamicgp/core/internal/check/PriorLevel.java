package org.dynamicgp.core.internal.check;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Transform;
import org.jspecify.annotations.Nullable;

/**
 * Compares the first readings with the prior. Later ones are no fair test of it, because the field
 * may wander any distance from where it started.
 */
final class PriorLevel {
  private static final double FAR = 4;

  /** Among so many readings, a few faulty ones do not decide the median. */
  private static final int ENOUGH = 9;

  private record Compared(double value, double mean, double sd, double error) {}

  private final Transform transform;
  private final PredictedFrame.Predictor predictor;
  private final List<Compared> compared = new ArrayList<>();

  /** The estimate from no readings, for as long as the first ones are far from it. */
  private @Nullable Posterior prior;

  private boolean started;

  PriorLevel(Model model) {
    transform = model.transform();
    predictor = new PredictedFrame.Predictor(model);
  }

  void add(PredictedFrame frame, Supplier<Posterior> predicted) {
    if (!started) {
      started = true;
      compare(frame);
      if (isFar()) {
        prior = predicted.get();
      } else {
        compared.clear();
      }
    } else if (prior != null) {
      compare(predictor.predict(frame.time(), frame.readings(), prior));
    }
    if (compared.size() >= ENOUGH) {
      prior = null;
    }
  }

  private void compare(PredictedFrame frame) {
    for (int i = 0; i < frame.size(); i++) {
      compared.add(
          new Compared(
              transform.apply(frame.readings().get(i).value()),
              frame.mean(i),
              frame.sd(i),
              frame.standardisedError(i)));
    }
  }

  private boolean isFar() {
    return !compared.isEmpty() && median(each -> Math.abs(each.error)) > FAR;
  }

  private double median(ToDoubleFunction<Compared> number) {
    return compared.stream().mapToDouble(number).sorted().toArray()[(compared.size() - 1) / 2];
  }

  Optional<Warning> warning() {
    if (!isFar()) {
      return Optional.empty();
    }
    double typical = median(Compared::value);
    String level = Text.number(transform.invert(typical), 4);
    String expected = ", where the prior expects " + expectation();
    String onScale =
        transform.isNone()
            ? ""
            : ", which is " + Text.number(typical, 3) + " on the " + transform.type() + " scale";
    String distance = Text.number(median(each -> Math.abs(each.error)), 2) + " prior sds";
    double offset = median(each -> each.value - each.mean);
    boolean oneLevel =
        median(each -> Math.abs(each.value - each.mean - offset)) < 0.5 * Math.abs(offset);
    return Optional.of(
        Warning.Kind.LEVEL.with(
            oneLevel
                ? "baseline: the first readings are near "
                    + level
                    + expected
                    + ". They are "
                    + distance
                    + " away, so the estimate between the sensors is wrong. Set baseline to their"
                    + " level"
                    + onScale
                    + ", or check that they are in the model's unit"
                : "prior: the first readings lie about "
                    + distance
                    + " to either side of the prior's mean, so the estimate between the sensors is"
                    + " wrong. Check that they are in the model's unit, or raise the variance of"
                    + " prior.covariance"));
  }

  /** Returns the range of one sd around the prior's mean, in the readings' unit. */
  private String expectation() {
    double mean = median(Compared::mean);
    double sd = median(Compared::sd);
    return transform.isNone()
        ? Text.number(mean, 4) + " ± " + Text.number(sd, 2)
        : Text.number(transform.invert(mean - sd), 3)
            + " to "
            + Text.number(transform.invert(mean + sd), 3);
  }
}
