package org.dynamicgp.core.operator.internal.transport;

import java.util.Arrays;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.InputException;
import java.util.List;
import org.ejml.dense.row.NormOps_DDRM;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.Walls;
/**
 * One step of components that each follow a flow and turn into each other, between walls.
 *
 * @param flows the coefficients of each component; the walls replace their boundaries
 * @param coupling the rate at which the component of each column makes that of each row
 * @param driven whether the responses to data at the walls may be asked for
 */
public record TransportProblem(List<Transport> flows, DMatrixRMaj coupling, Walls walls, boolean driven) {
  public TransportProblem {
    if (flows.isEmpty() || coupling.numRows != flows.size() || coupling.numCols != flows.size()) {
      throw new InputException("coupling needs a row and a column for each component's flow");
    }
    for (Transport flow : flows) {
      if (!flow.domain().equals(flows.get(0).domain()) || flow.dt() != flows.get(0).dt()) {
        throw new InputException("the flows of all components need the same domain and dt");
      }
    }
    Arrays.stream(coupling.data).forEach(rate -> Require.finite("coupling", rate));
  }

  /** Returns the problem of one flow with its own boundary. */
  public static TransportProblem of(Transport flow) {
    return new TransportProblem(
        List.of(flow), new DMatrixRMaj(1, 1), Walls.of(flow.boundary(), flow.domain().dimension()), false);
  }

  public Box domain() {
    return flows.get(0).domain();
  }

  double dt() {
    return flows.get(0).dt();
  }

  int components() {
    return flows.size();
  }

  /** Returns a bound on the rates at which the components turn into each other. */
  double reactionRate() {
    return NormOps_DDRM.inducedPInf(coupling);
  }
}
