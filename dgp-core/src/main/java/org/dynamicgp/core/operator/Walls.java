package org.dynamicgp.core.operator;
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
