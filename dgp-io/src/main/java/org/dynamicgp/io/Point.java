package org.dynamicgp.io;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.dynamicgp.core.filter.Sensor;
import org.jspecify.annotations.Nullable;

/**
 * A place at which the field is wanted, or a box around it: at one time or at all, and of one
 * component or of all.
 *
 * <p>Users do not need it unless they read a file of points with times through {@link Points},
 * because an estimate takes plain coordinates or a {@link Sensor}.
 */
public final class Point {
  private final double[] position;
  private final @Nullable Sensor box;
  private final double time;
  private final int component;
  private final Map<String, Double> covariates;

  /** Makes a point for every time and component. */
  public Point(double... position) {
    this(position.clone(), null, Double.NaN, -1);
  }

  /** A time of NaN and a component of -1 stand for all. */
  Point(double[] position, @Nullable Sensor box, double time, int component) {
    this(position, box, time, component, Map.of());
  }

  private Point(
      double[] position,
      @Nullable Sensor box,
      double time,
      int component,
      Map<String, Double> covariates) {
    this.covariates = covariates;
    this.box = box;
    this.position = position;
    this.time = time;
    this.component = component;
  }

  Point at(double when) {
    return new Point(position, box, when, component, covariates);
  }

  Point withCovariates(Map<String, Double> values) {
    return new Point(position, box, time, component, values);
  }

  /** Returns what is wanted of one component: its value, or its mean or total over the box. */
  public Sensor sensor(int wanted) {
    Sensor sensor = box == null ? Sensor.of(wanted, position) : box.withComponent(wanted);
    return covariates.isEmpty() ? sensor : sensor.withCovariates(covariates);
  }

  boolean isBox() {
    return box != null && !box.isPointwise();
  }

  /** Returns the coordinates. */
  public double[] position() {
    return position.clone();
  }

  /** Returns the time, unless the point is for all. */
  public OptionalDouble time() {
    return Double.isNaN(time) ? OptionalDouble.empty() : OptionalDouble.of(time);
  }

  /** Returns the component, counted from 0, unless the point is for all. */
  public OptionalInt component() {
    return component < 0 ? OptionalInt.empty() : OptionalInt.of(component);
  }
}
