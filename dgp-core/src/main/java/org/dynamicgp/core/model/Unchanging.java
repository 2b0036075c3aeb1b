package org.dynamicgp.core.model;

import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Domain;

/** The dynamics of a model that states none. They suit any geometry, and have no use for ends. */
record Unchanging() implements Dynamics {
  @Override
  public Operator step(Domain domain, double dt) {
    return Operator.identity();
  }

  @Override
  public Dynamics within(Walls walls) {
    return walls.areOpen() ? this : Dynamics.super.within(walls);
  }
}
