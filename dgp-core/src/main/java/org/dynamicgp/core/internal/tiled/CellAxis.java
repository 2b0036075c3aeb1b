package org.dynamicgp.core.internal.tiled;

import java.util.Optional;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Axis;

/**
 * One axis of a local basis, whose functions are called cells here. Positions along it are counted
 * in cells.
 *
 * @param periodic whether the last cell is a neighbour of the first
 */
record CellAxis(AxisBasis basis, boolean periodic) {
  int size() {
    return basis.size();
  }

  boolean hasHats() {
    return basis.type().equals(Optional.of(BasisType.HAT));
  }

  /** Returns how many cells make the length of the axis. */
  int span() {
    return hasHats() ? size() - 1 : size();
  }

  double spacing() {
    return basis.axis().length() / span();
  }

  /** Returns the coordinate of a position, which is a cell's centre if it is whole. */
  double coordinate(double position) {
    return basis.axis().lower() + (hasHats() ? position : position + 0.5) * spacing();
  }

  /** Returns a difference of positions, by the shorter way if the axis is a ring. */
  double shortest(double difference) {
    return periodic ? difference - size() * Math.rint(difference / size()) : difference;
  }

  /** Returns the first cells of the axis as a basis of their own. */
  AxisBasis first(int count) {
    Axis axis = basis.axis();
    return count == size()
        ? basis
        : basis
            .type()
            .orElseThrow()
            .on(
                new Axis(
                    axis.name(),
                    axis.lower(),
                    axis.lower() + (hasHats() ? count - 1 : count) * spacing()),
                count);
  }
}
