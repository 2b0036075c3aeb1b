package org.dynamicgp.core.exact;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * What a model's operator consists of, which decides how its field is represented.
 *
 * @param moves whether it has shifts
 * @param differentiates whether they take slopes and integrals
 * @param smooths whether it has a part besides its shifts
 */
record OperatorStructure(boolean moves, boolean differentiates, boolean smooths) {
  private static final double ROUND_OFF = 1e-10;

  static OperatorStructure of(Model model) {
    List<Shift> shifts = model.domain() instanceof Box ? shifts(model, model.dt()) : List.of();
    if (shifts.isEmpty()) {
      return new OperatorStructure(false, false, true);
    }
    boolean differentiates = shifts.stream().anyMatch(shift -> Characteristics.order(shift) != 0);
    // A slope within one component would pile up derivatives, which only the mesh can hold.
    boolean closed =
        shifts.stream().allMatch(s -> Characteristics.order(s) == 0 || s.target() != s.source());
    return closed
        ? new OperatorStructure(true, differentiates, hasRest(model, shifts))
        : new OperatorStructure(false, false, true);
  }

  static List<Shift> shifts(Model model, double length) {
    try {
      return Characteristics.of(model.dynamics().step(model.domain(), length));
    } catch (InputException e) {
      throw new PartException("dynamics", e);
    }
  }

  /** Compares K with S on a few functions, for each pair of components in its own unit. */
  private static boolean hasRest(Model model, List<Shift> shifts) {
    Box box = (Box) model.domain();
    Basis few = model.dynamics().simulationBasis().on(box, box.dimension() == 1 ? 16 : 5);
    Projection projection = new Projection(model, few);
    int count = model.components().size();
    DMatrixRMaj whole = projection.transition().toMatrix();
    Operator moved = new Characteristics(box, shifts).operator(count);
    DMatrixRMaj part = projection.part("dynamics", moved::project).toMatrix();
    double[] largest = new double[count * count];
    double[] rest = new double[count * count];
    for (int i = 0; i < whole.numRows; i++) {
      for (int j = 0; j < whole.numCols; j++) {
        int pair = i / few.size() * count + j / few.size();
        largest[pair] = Math.max(largest[pair], Math.abs(whole.get(i, j)));
        rest[pair] = Math.max(rest[pair], Math.abs(whole.get(i, j) - part.get(i, j)));
      }
    }
    // The geometric mean of a pair's two entries has no unit, and may be all round-off.
    return IntStream.range(0, rest.length)
        .anyMatch(
            pair -> {
              int opposite = pair % count * count + pair / count;
              boolean noise =
                  rest[pair] * rest[opposite] > 0
                      && rest[pair] * rest[opposite] < ROUND_OFF * ROUND_OFF;
              return rest[pair] > ROUND_OFF * largest[pair] && !noise;
            });
  }

  /** Returns whether any integral is taken on the mesh. */
  boolean usesMesh() {
    return smooths || differentiates;
  }

  /** Returns the prior on a mesh. */
  ConditionedField start(QuadratureMesh mesh) {
    return new ConditionedField(
        mesh,
        moves ? CharacteristicsLaw.start(mesh, this) : RecursiveLaw.start(mesh),
        WhitenedReadings.NONE);
  }
}
