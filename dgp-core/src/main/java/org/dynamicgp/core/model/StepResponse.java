package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/** Finds out what one step does to a field, by applying it to a few random ones. */
final class StepResponse {
  /** A pattern that keeps this share of its size is erased. */
  private static final double ERASED = 1e-6;

  /** A step that carries the field this many times across the domain is not meant. */
  private static final double CROSSINGS = 20;

  private static final int DRAWS = 8;

  private final ProjectedModel projected;
  private final Model model;
  private final Random random = new Random(1);

  StepResponse(ProjectedModel projected) {
    this.projected = projected;
    model = projected.model();
  }

  /** Only dynamics with continuous time have rates, and not all of those have one step. */
  private boolean hasRates() {
    return model.dynamics().continuousTime() && model.hasOneTransition();
  }

  Optional<Warning> warning(Box box) {
    if (!hasRates()) {
      return Optional.empty();
    }
    String effect =
        erases()
            ? "flattens or removes every pattern of the field"
            : crosses(box) ? "carries the field across the domain many times" : "";
    return effect.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Warning.Kind.RATES.with(
                "dynamics: one step of dt = "
                    + Text.number(model.dt(), 6)
                    + " "
                    + effect
                    + ", so a rate is probably in another unit of time or length than the model."
                    + " With timestamps, rates are per second unless time-unit names another unit,"
                    + " as in time-unit: d"));
  }

  /** Returns whether no more patterns survive than the means of the components. */
  private boolean erases() {
    int components = model.components().size();
    List<double[]> survivors = new ArrayList<>();
    while (survivors.size() <= components) {
      double[] before = draw();
      double[] after = projected.transition().apply(before);
      // The measure is the largest input or output, so that the round-off of growth does not count.
      double size = Math.max(dot(before, before), dot(after, after));
      survivors.forEach(
          other ->
              Dense.axpy(-dot(after, other) / dot(other, other), other, 0, after, 0, after.length));
      if (!(dot(after, after) > ERASED * ERASED * size)) {
        return projected.basis().size() > 2;
      }
      survivors.add(after);
    }
    return false;
  }

  private boolean crosses(Box box) {
    for (Shift shift : model.dynamics().step(box, model.dt()).shifts()) {
      for (int k = 0; k < shift.legs().size(); k++) {
        if (Math.abs(shift.legs().get(k).lag()) > CROSSINGS * box.axis(k).length()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns how much a step shrinks the leading patterns of the disturbance. */
  double retention() {
    if (!hasRates()) {
      return 1;
    }
    DMatrixRMaj disturbance = projected.disturbance();
    double before = 0;
    double after = 0;
    for (int draw = 0; draw < DRAWS; draw++) {
      double[] pattern = Dense.multiply(disturbance, draw());
      double[] moved = projected.transition().apply(pattern);
      before += dot(pattern, pattern);
      after += dot(moved, moved);
    }
    return before > 0 ? Math.min(1, after / before) : 1;
  }

  private double[] draw() {
    double[] coefficients = new double[projected.size()];
    Arrays.setAll(coefficients, i -> random.nextGaussian());
    return coefficients;
  }

  private static double dot(double[] x, double[] y) {
    return Dense.dot(x, 0, y, 0, x.length);
  }
}
