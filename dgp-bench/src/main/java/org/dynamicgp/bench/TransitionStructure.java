package org.dynamicgp.bench;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transition.Structure;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;

/**
 * Says which structure a model's transition has, or why it has none. The reasons come from trials
 * on the model, so they hold for a plug-in's dynamics too.
 */
final class TransitionStructure {
  /** The relative error of the projection's quadrature stays below this. */
  private static final double NEGLIGIBLE = 1e-6;

  /** The functions on each axis of a trial basis. */
  private static final int TRIAL_SIZE = 5;

  private final Model model;
  private final Basis basis;
  private final TimeStep first;
  private final Transition transition;

  private TransitionStructure(Scenario scenario) {
    model = scenario.model.model();
    basis = scenario.model.basis();
    first = scenario.firstStep();
    transition =
        formed(
            model.dynamics().changesInTime()
                ? new Projection(model, basis).transition(first)
                : scenario.model.transition());
  }

  /** A filter forms the matrix of an implicit transition, and uses the zeros that it has. */
  private static Transition formed(Transition transition) {
    return transition.structure() == Structure.IMPLICIT
        ? Transition.of(transition.toMatrix())
        : transition;
  }

  static String name(Scenario scenario) {
    return name(
        isNonlinear(scenario)
            ? Structure.DENSE
            : new TransitionStructure(scenario).transition.structure());
  }

  private static boolean isNonlinear(Scenario scenario) {
    return scenario.model.model().dynamics().nonlinearEquation().isPresent();
  }

  private static String name(Structure structure) {
    return switch (structure) {
      case DIAGONAL -> "diagonal";
      case BLOCK_DIAGONAL -> "block-diagonal";
      case KRONECKER -> "Kronecker";
      case DENSE, IMPLICIT -> "dense";
    };
  }

  static String explain(Scenario scenario) {
    if (isNonlinear(scenario)) {
      return "The dynamics are nonlinear, so each step solves the equation and forms a dense"
          + " transition of its own. That takes longer for a rougher field, so the readings are"
          + " made to agree with their predictions.";
    }
    TransitionStructure structure = new TransitionStructure(scenario);
    return structure.explain()
        + (structure.model.dynamics().changesInTime()
            ? " The dynamics change in time, so this describes the first step. Projecting each"
                + " step's transition counts in the time of the step."
            : "");
  }

  private String explain() {
    return switch (transition.structure()) {
      case DIAGONAL -> "The transition is diagonal: a step only scales each basis function.";
      case BLOCK_DIAGONAL ->
          "The transition is block-diagonal: a step mixes coefficients only within separate"
              + " groups.";
      case KRONECKER ->
          "The transition is a Kronecker product: a step acts along each axis on its own."
              + betterBasis().map(advice -> " " + advice).orElse("");
      case DENSE, IMPLICIT ->
          "The transition is dense: no structure was found. "
              + whyNotKronecker()
              + " "
              + betterBasis().orElseGet(this::whyNotDiagonal);
    };
  }

  /** Projects on each family of waves, in search of a transition with zeros. */
  private Optional<String> betterBasis() {
    for (BasisType type : List.of(BasisType.COSINE, BasisType.SINE, BasisType.FOURIER)) {
      if (basis.factors().get(0).type().equals(Optional.of(type))) {
        continue;
      }
      try {
        Basis trial = type.on((Box) model.domain(), TRIAL_SIZE);
        Basis suited = model.ends().isEmpty() ? trial : model.project(trial).basis();
        Structure found = formed(new Projection(model, suited).transition(first)).structure();
        if (found == Structure.DIAGONAL || found == Structure.BLOCK_DIAGONAL) {
          return Optional.of(
              "The basis does not match the boundary: with `basis.type: %s` the transition is %s."
                  .formatted(type, name(found)));
        }
      } catch (InputException unsuitable) {
        // The model cannot have this basis, so it is no advice.
      }
    }
    return Optional.empty();
  }

  private String whyNotDiagonal() {
    if (model.dynamics().during(first).step(model.domain(), model.dt()) instanceof Kernel) {
      return "It is not diagonal, because the kernel is given by its values K(x, s) alone and is"
          + " integrated numerically. A kernel that depends only on x − s can be a `Convolution`"
          + " with a spectrum, which is diagonal or block-diagonal on the basis that matches its"
          + " boundary.";
    }
    if (model.ends().isEmpty()
        && model.dynamics().boundaryCondition().equals(Optional.of(Boundary.OPEN))) {
      return "It is not diagonal, because the boundary is open and no basis matches that. Constant"
          + " coefficients can give zeros with a periodic boundary on the fourier basis, a neumann"
          + " one on cosine, or a dirichlet one on sine.";
    }
    return "It is not diagonal on the cosine, sine or fourier basis either, wherever the model can"
        + " have those. That needs constant coefficients, a flat domain, one plain boundary for all"
        + " ends, and no flow against a wall.";
  }

  private String whyNotKronecker() {
    if (model.domain().dimension() == 1) {
      return "It is no Kronecker product, because the domain has only one axis.";
    }
    int[] shape =
        IntStream.concat(
                IntStream.of(model.components().size()),
                basis.factors().stream().mapToInt(AxisBasis::size))
            .toArray();
    double misfit = kroneckerMisfit(transition.toMatrix(), shape);
    if (misfit <= NEGLIGIBLE) {
      return "Its entries do form a Kronecker product, but the dynamics do not declare that they"
          + " are separable. `heat` and `advection-diffusion` do if their coefficients are numbers,"
          + " and a plug-in does by returning `Operator.product` of an operator for each axis.";
    }
    return "It is no Kronecker product, because the dynamics do not act along each axis on its own:"
        + " the product through its largest entry misses others by "
        + Text.number(100 * misfit, 2)
        + "% of that entry. A coefficient that varies across an axis has this effect, as do a"
        + " kernel that is no product over the axes, and components that move differently.";
  }

  /**
   * Returns how far a matrix is from a Kronecker product, relative to its largest entry. In such a
   * product, the slices through one entry determine all others.
   */
  static double kroneckerMisfit(DMatrixRMaj a, int... shape) {
    int top = 0;
    for (int e = 0; e < a.getNumElements(); e++) {
      top = Math.abs(a.get(e)) > Math.abs(a.get(top)) ? e : top;
    }
    int row = top / a.numCols;
    int column = top % a.numCols;
    double worst = 0;
    for (int i = 0; i < a.numRows; i++) {
      for (int j = 0; j < a.numCols; j++) {
        double product = 1;
        int stride = a.numRows;
        for (int count : shape) {
          stride /= count;
          int down = (i / stride % count - row / stride % count) * stride;
          int across = (j / stride % count - column / stride % count) * stride;
          product *= a.get(row + down, column + across) / a.get(top);
        }
        worst = Math.max(worst, Math.abs(product - a.get(i, j) / a.get(top)));
      }
    }
    return worst;
  }
}
