package org.dynamicgp.core.operator.internal.rescale;

import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.time.TimeStep;

/** Dynamics that are stated in lengths, on a box whose axes have other units. */
public record RescaledDynamics(Dynamics stated, AxisScales scales) implements Dynamics {
  @Override
  public Operator step(Domain domain, double dt) {
    Box box = (Box) domain;
    return RescaledOperator.of(stated.step(scales.toLengths(box), dt), box, scales);
  }

  @Override
  public Dynamics within(Walls walls) {
    return scales.rescaleDynamics(stated.within(new Walls(Geometry.FLAT, walls.all())));
  }

  @Override
  public Dynamics during(TimeStep step) {
    return scales.rescaleDynamics(stated.during(step));
  }

  @Override
  public List<String> components() {
    return stated.components();
  }

  @Override
  public boolean continuousTime() {
    return stated.continuousTime();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return stated.boundaryCondition();
  }

  @Override
  public int componentsAtWalls() {
    return stated.componentsAtWalls();
  }

  @Override
  public BasisType simulationBasis() {
    return stated.simulationBasis();
  }

  @Override
  public boolean changesInTime() {
    return stated.changesInTime();
  }

  @Override
  public Optional<String> definition() {
    return stated.definition();
  }

  @Override
  public Optional<NonlinearEquation> nonlinearEquation() {
    return stated.nonlinearEquation();
  }
}
