package org.dynamicgp.core.model;

import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Wall;

/**
 * The condition at one end of an axis. Here n is the outward normal and α the diffusivity, and
 * values are in the unit of the readings, baseline included. Where a method takes several drives,
 * give one for each component or one for all.
 *
 * @param drives the datum of each component; none if the wall has no datum
 */
public record End(Wall wall, List<Drive> drives) {
  /** Checks that only a wall that can have a datum has one. */
  public End {
    drives = List.copyOf(drives);
    if (!drives.isEmpty() && !wall.takesData()) {
      throw new InputException("only a value, a flux and an exchange can be driven");
    }
  }

  /** Returns u = V. The estimate at this end is V, whatever the prior and the disturbance. */
  public static End value(Drive... value) {
    return driven(new Wall(Wall.Kind.VALUE, 0), value);
  }

  /** Returns α ∂u/∂n = F, so that a positive F flows in. */
  public static End flux(Drive... flux) {
    return driven(new Wall(Wall.Kind.FLUX, 0), flux);
  }

  /** Returns α ∂u/∂n = h (V − u), for a coefficient h in length per time and an ambient value V. */
  public static End exchange(double coefficient, Drive... ambient) {
    return driven(new Wall(Wall.Kind.EXCHANGE, coefficient), ambient);
  }

  private static End driven(Wall wall, Drive... drives) {
    Require.atLeast("the number of values at an end", drives.length, 1);
    return new End(wall, List.of(drives));
  }

  /** Returns ∂u/∂n = 0. Unlike {@link Boundary#NEUMANN}, it lets a flow carry the field through. */
  public static End insulated() {
    return new End(new Wall(Wall.Kind.FLUX, 0), List.of());
  }

  /** Returns what a boundary does at each end. */
  public static End of(Boundary boundary) {
    return new End(Wall.of(boundary), List.of());
  }

  /** Returns whether it has a value, a flux or an ambient value. */
  boolean isDriven() {
    return !drives.isEmpty();
  }

  /** Returns whether the estimate is held at a given value here. */
  public boolean holdsValue() {
    return wall.kind() == Wall.Kind.VALUE && isDriven();
  }
}
