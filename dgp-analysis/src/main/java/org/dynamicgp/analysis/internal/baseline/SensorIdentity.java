package org.dynamicgp.analysis.internal.baseline;

import java.util.Map;
import java.util.Objects;
import org.dynamicgp.core.filter.Sensor;
import org.jspecify.annotations.Nullable;

/**
 * What makes two readings those of one sensor: its name and component, or without a name, what it
 * measures and where. Covariates do not count, because they may change in time.
 */
public final class SensorIdentity {
  private static final int USUAL_LIMIT = 20_000;

  private final Sensor sensor;
  private final int hash;

  /** Takes the sensor of one reading. */
  public SensorIdentity(Sensor sensor) {
    this.sensor = sensor.covariates().isEmpty() ? sensor : sensor.withCovariates(Map.of());
    hash =
        31 * (sensor.name().isEmpty() ? sensor.hashCode() : sensor.name().hashCode())
            + sensor.component();
  }

  /**
   * Returns how many sensors a table may hold once it has seen a frame of some size. Any fixed
   * network fits, and sensors that are new at every time cannot fill the memory.
   */
  public static int limit(int frameSize) {
    return Math.max(USUAL_LIMIT, 2 * frameSize);
  }

  /** Returns the sensor, without covariates. */
  public Sensor sensor() {
    return sensor;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof SensorIdentity that
        && (sensor.name().isEmpty()
            ? Objects.equals(sensor, that.sensor)
            : sensor.name().equals(that.sensor.name())
                && sensor.component() == that.sensor.component());
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
