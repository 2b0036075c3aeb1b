package org.dynamicgp.experiments;

import java.util.List;
import java.util.Map;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.Trajectory;
import org.dynamicgp.core.time.TimeStep;

/** A history that takes the steps of the filter's own state. */
class TrajectoryHistory implements HistorySource.History {
  private final Trajectory trajectory;

  TrajectoryHistory(Trajectory trajectory) {
    this.trajectory = trajectory;
  }

  @Override
  public void advance(TimeStep step) {
    trajectory.advance(step);
  }

  @Override
  public double[] coefficients() {
    return trajectory.coefficients();
  }

  @Override
  public double effects(Sensor sensor) {
    return trajectory.effects(sensor);
  }

  @Override
  public double[] offsets(List<Sensor> sensors) {
    return trajectory.offsets(sensors);
  }

  @Override
  public Map<String, Double> signals() {
    return trajectory.signals();
  }
}
