package org.dynamicgp.io;

import java.util.OptionalDouble;
import java.util.OptionalInt;

/** A place at which the field is wanted: at one time or at all, and of one component or of all. */
public final class Point {
  private final double[] position;
  private final double time;
  private final int component;

  /** Makes a point for every time and component. */
  public Point(double... position) {
    this(position.clone(), Double.NaN, -1);
  }

  /** A time of NaN and a component of -1 stand for all. */
  Point(double[] position, double time, int component) {
    this.position = position;
    this.time = time;
    this.component = component;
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
