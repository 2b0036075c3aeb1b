package org.dynamicgp.analysis.score;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dynamicgp.analysis.internal.baseline.PlainPredictor;
import org.dynamicgp.analysis.internal.baseline.SensorHistories;
import org.dynamicgp.analysis.internal.baseline.SpatialInterpolation;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;

/**
 * The plain methods of one set of scores. They know only the readings that they have been shown.
 */
final class Rivals {
  private final Set<PlainMethod> wanted;
  private final Map<PlainMethod, PlainPredictor> predictors = new EnumMap<>(PlainMethod.class);
  private final List<Consumer<Frame>> learners = new ArrayList<>();

  /** Starts with no method, and will take on only these. */
  Rivals(Set<PlainMethod> wanted) {
    this.wanted = wanted;
  }

  /** Adds the methods that use a sensor's own past, given the periods of the record's cycles. */
  Rivals fromThePast(Supplier<double[]> periods) {
    boolean climate = wanted.contains(PlainMethod.CLIMATOLOGY);
    if (climate || wanted.contains(PlainMethod.PERSISTENCE)) {
      SensorHistories histories = new SensorHistories(climate ? periods.get() : new double[0]);
      learners.add(histories::learn);
      predictors.put(PlainMethod.PERSISTENCE, histories.persistence());
      predictors.put(PlainMethod.CLIMATOLOGY, histories.climatology());
      predictors.keySet().retainAll(wanted);
    }
    return this;
  }

  /** Adds the methods that use other sensors of the same time, which come from these frames. */
  Rivals fromOtherSensors(Model model, TimeGrid grid, List<Frame> training) {
    add(PlainMethod.INVERSE_DISTANCE, SpatialInterpolation.inverseDistance(model, grid));
    add(PlainMethod.KRIGING, SpatialInterpolation.kriging(model, grid, training));
    return this;
  }

  private void add(PlainMethod method, SpatialInterpolation interpolation) {
    if (wanted.contains(method)) {
      learners.add(interpolation::learn);
      predictors.put(method, interpolation);
    }
  }

  /** Shows them the next frame that the model may use. */
  void learn(Frame frame) {
    learners.forEach(learner -> learner.accept(frame));
  }

  Map<PlainMethod, PlainPredictor> predictors() {
    return predictors;
  }
}
