package org.dynamicgp.core.filter;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.GaussianState;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.Operation;
import org.dynamicgp.core.internal.kalman.ProcessNoise;
import org.dynamicgp.core.internal.statespace.SensorGroup;
import org.dynamicgp.core.internal.statespace.StateBlock;
import org.dynamicgp.core.internal.statespace.StateLayout;
import org.dynamicgp.core.model.Effects;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * One random history of a projected model: its field, its unknown signals and its sensors' offsets.
 * It takes the steps that the filter assumes, with dense matrices. Not safe for several threads.
 *
 * <p>Users do not need it, because a {@code Simulator} uses it for the models that call for it.
 */
public final class Trajectory {
  /** A state, with the generator of its random steps. */
  private static final class Draw {
    final RandomGenerator random;
    StateLayout layout;
    double[] state;

    Draw(StateLayout layout, RandomGenerator random) {
      this.layout = layout;
      this.random = random;
      GaussianState prior = layout.size() == 0 ? null : layout.prior().belief();
      state = prior == null ? new double[0] : prior.mean().clone();
      if (prior != null) {
        add(new ProcessNoise(prior.covariance()));
      }
    }

    void add(ProcessNoise noise) {
      DMatrixRMaj root = noise.root();
      double[] normal = new double[root.numCols];
      // A draw takes one number from the generator, however many directions round-off leaves.
      RandomGenerator own = new SplittableRandom(random.nextLong());
      Arrays.setAll(normal, i -> own.nextGaussian());
      Dense.axpy(1, Dense.multiply(root, normal), 0, state, 0, state.length);
    }

    void apply(Operation operation) {
      if (operation instanceof Operation.Insertion zeros) {
        state = zeros.apply(state);
      } else if (operation instanceof LinearStep step) {
        state = step.transition().apply(state);
        if (step.shift() != null) {
          Dense.axpy(1, step.shift(), 0, state, 0, state.length);
        }
        add(step.noise());
      }
    }

    void regroup(StateLayout.Regrouping regrouping) {
      regrouping.operations().forEach(this::apply);
      layout = regrouping.next();
    }

    void advance(TimeStep step) {
      if (state.length > 0) {
        StateLayout.Prediction prediction = layout.advanceKnown(step, state);
        apply(prediction.step());
        layout = prediction.next();
      }
    }
  }

  private final ProjectedModel model;
  private final Draw field;
  private final Draw offsets;

  /** The present time since the start, and the known signals then. */
  private double time;

  private Map<String, Double> known;

  /** The unknown signals then, once they have been asked for. */
  private @Nullable Map<String, Double> unknown;

  /**
   * Draws the start.
   *
   * @param first the first step, with its known signals
   */
  public Trajectory(ProjectedModel model, TimeStep first, RandomGenerator random) {
    this.model = model;
    // The offsets have their own generator, so that the field does not depend on the sensors.
    offsets =
        new Draw(StateLayout.ofOffsets(model.model()), new SplittableRandom(random.nextLong()));
    field = new Draw(StateLayout.ofField(model), random);
    field.regroup(field.layout.begin(first));
    time = first.from();
    known = first.signalsAt(time);
  }

  /** Draws the next step. */
  public void advance(TimeStep step) {
    field.advance(step);
    offsets.advance(step);
    time = step.from() + step.length();
    known = step.signalsAt(time);
    unknown = null;
  }

  /** Returns what a sensor now reads of the model's effects. */
  public double effects(Sensor sensor) {
    Model stated = model.model();
    Effects effects = stated.effects().orElse(null);
    if (effects == null) {
      return 0;
    }
    Map<String, Double> values = new HashMap<>(known);
    unknown = unknown == null ? quantities(field) : unknown;
    values.putAll(unknown);
    values.putAll(sensor.covariates());
    ToDoubleFunction<String> byName =
        name -> {
          Double value = values.get(name);
          if (value == null) {
            throw new InputException(
                "it uses " + name + ", which has no value at " + Text.point(sensor.position()));
          }
          return value;
        };
    Field now = x -> effects.at(x, time, byName);
    return sensor.functional().under(stated.geometry()).ofBaseline(now, stated.domain());
  }

  /** Returns a copy of the field's coefficients on the projected model's basis. */
  public double[] coefficients() {
    return Arrays.copyOf(field.state, model.size());
  }

  /** Returns the present offset of each sensor, and draws those of sensors that are new. */
  public double[] offsets(List<Sensor> sensors) {
    if (model.model().offsets().isEmpty()) {
      return new double[sensors.size()];
    }
    SensorGroup group = SensorSet.of(sensors).withOffsets();
    offsets.regroup(offsets.layout.admit(group));
    return offsets.layout.observe(group).means(offsets.state);
  }

  /** Returns the present value of each unknown signal, and of each offset so far, by name. */
  public Map<String, Double> signals() {
    Map<String, Double> values = quantities(field);
    values.putAll(quantities(offsets));
    return values;
  }

  /** Returns the warnings about the field's steps so far. */
  public List<Warning> diagnostics() {
    return field.layout.diagnostics();
  }

  private static Map<String, Double> quantities(Draw draw) {
    Map<String, Double> values = new LinkedHashMap<>();
    for (StateBlock.Quantities quantities : draw.layout.quantities()) {
      double[] each = quantities.design().means(draw.state);
      for (int i = 0; i < each.length; i++) {
        values.put(quantities.names().get(i), each[i]);
      }
    }
    return values;
  }
}
