package org.dynamicgp.core.operator;

import org.dynamicgp.core.space.Box;
import java.util.Collections;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.space.Geometry;

import java.util.List;

/**
 * What encloses a field on a box: a wall at each end of each axis, and the geometry. At a radius of
 * 0 the wall is one of {@link Wall.Kind#FLUX} that never gets a datum.
 *
 * <p>Users need it only to write dynamics that override {@link Dynamics#within}.
 *
 * @param all the lower and the upper wall of the first axis, then those of the second, and so on
 */
public record Walls(Geometry geometry, List<Wall> all) {
  /** Copies the walls. */
  public Walls {
    all = List.copyOf(all);
  }

  /** Returns the walls that a boundary has on a flat box with this many axes. */
  public static Walls of(Boundary boundary, int dimension) {
    return new Walls(Geometry.FLAT, Collections.nCopies(2 * dimension, Wall.of(boundary)));
  }

  /** Returns the two walls of one axis, as those of an interval. */
  public Walls along(int axis) {
    return new Walls(axis == 0 ? geometry : Geometry.FLAT, List.of(lower(axis), upper(axis)));
  }

  /** Refuses a box that cannot have these walls. */
  public void requireFit(Box box) {
    geometry.requireFit(box);
    if (all.size() != 2 * box.dimension()) {
      throw new InputException("there are " + all.size() + " walls, but " + box + " has " + 2 * box.dimension() + " ends");
    }
    for (int a = 0; a < box.dimension(); a++) {
      boolean wraps = lower(a).kind() == Wall.Kind.PERIODIC;
      if (wraps != (upper(a).kind() == Wall.Kind.PERIODIC) || (wraps && along(a).geometry.isRadial())) {
        throw new InputException("periodic must hold for both ends of " + box.axis(a).name() + ", and cannot for a radius");
      }
    }
  }

  /** Returns the wall at the lower end of an axis. */
  public Wall lower(int axis) {
    return all.get(2 * axis);
  }

  /** Returns the wall at the upper end of an axis. */
  public Wall upper(int axis) {
    return all.get(2 * axis + 1);
  }

  /** Returns whether no wall has a condition, apart from the one at the first end of a radius. */
  public boolean areOpen() {
    return all.stream().skip(geometry.isRadial() ? 1 : 0).allMatch(wall -> wall.kind() == Wall.Kind.OPEN);
  }
}
