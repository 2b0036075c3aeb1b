package org.dynamicgp.core.operator.internal.wave;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.space.Axis;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;

/**
 * The modes of −∂²/∂x² among the functions of one axis's basis that are zero at each wall with a
 * value. A wall's lift is the smallest function that is 1 there and 0 at the other such wall, so it
 * is orthogonal to the modes. All integrals are in the measure of the geometry.
 */
public final class StandingWaves {
  /** A function that is below this share of its typical size counts as zero at a point. */
  private static final double ZERO = 1e-7;

  /** The squared wavenumber of each mode, in rising order. A wall can make the first negative. */
  public final double[] squares;

  /** The coefficients of the modes, one in each column. */
  public final DMatrixRMaj synthesis;

  /** Takes a field's coefficients to the amplitudes of the modes. */
  final DMatrixRMaj analysis;

  private final Axis axis;
  private final Walls walls;
  private final Cholesky mass;

  // These three are in coordinates in which the basis is orthonormal.
  private final DMatrixRMaj stiffness;
  private final DMatrixRMaj modes;
  private final List<DMatrixRMaj> atWalls = new ArrayList<>();

  /** The size that a function of norm 1 typically has. */
  private final double typical;

  StandingWaves(Projector projector, Axis axis, Walls walls) {
    this(ProjectorInternals.of(projector).panels(), axis, walls, List.of(0.0, 0.0));
  }

  /** Takes for each wall without a value the κ of its condition ∂u/∂n = κ u. */
  public StandingWaves(LegendrePanels panels, Axis axis, Walls walls, List<Double> robin) {
    this.axis = axis;
    this.walls = walls;
    NodalMesh mesh = panels.exactMesh();
    DMatrixRMaj values = mesh.values(panels);
    requireContinuous(mesh, values);
    double[] roots = new double[mesh.nodes.length];
    Arrays.setAll(roots, i -> Math.sqrt(mesh.weights[i] * walls.geometry().weight(mesh.nodes[i])));
    typical = 1 / Math.sqrt(Dense.dot(roots, 0, roots, 0, roots.length));
    DMatrixRMaj slopes = mesh.slopes(values);
    CommonOps_DDRM.multRows(roots, slopes);
    atWalls.add(atEnd(values, 0, mesh.atLower));
    atWalls.add(atEnd(values, mesh.cells() - 1, mesh.atUpper));
    CommonOps_DDRM.multRows(roots, values);
    mass =
        Cholesky.of(Algebra.gram(values))
            .orElseThrow(
                () -> new InputException("the basis's functions are not linearly independent"));
    atWalls.forEach(mass::solveLower);
    DMatrixRMaj orthonormal = Algebra.transposed(slopes);
    mass.solveLower(orthonormal);
    stiffness = Dense.outer(orthonormal);
    for (int side = 0; side < 2; side++) {
      CommonOps_DDRM.addEquals(
          stiffness, -robin.get(side) * area(side), Dense.outer(atWalls.get(side)));
    }

    // The directions that break a condition get a negative eigenvalue, which sets them apart.
    DMatrixRMaj broken = projectorOnto(conditions());
    DMatrixRMaj free = Algebra.minus(Algebra.identity(broken.numRows), broken);
    double shift = 4 * Algebra.rowNorm(stiffness) + 1 / (axis.length() * axis.length());
    EigenDecomposition_F64<DMatrixRMaj> eigen =
        DecompositionFactory_DDRM.eig(broken.numRows, true, true);
    if (!eigen.decompose(
        Algebra.symmetric(
            Algebra.minus(Algebra.scaled(1 / shift, Algebra.sandwich(free, stiffness)), broken)))) {
      throw new InputException("the modes of this basis were not found; try another size");
    }
    int[] kept =
        IntStream.range(0, broken.numRows)
            .filter(k -> eigen.getEigenvalue(k).real > -0.5)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> eigen.getEigenvalue(k).real))
            .mapToInt(k -> k)
            .toArray();
    if (kept.length == 0) {
      throw new InputException(
          "the basis has no function that is zero at the ends of "
              + axis.name()
              + "; make it larger");
    }
    double least = Collections.max(robin) > 0 ? -1 : 0;
    squares =
        Arrays.stream(kept)
            .mapToDouble(k -> shift * Math.max(least, eigen.getEigenvalue(k).real))
            .toArray();
    modes =
        Matrices.build(broken.numRows, kept.length, (i, k) -> eigen.getEigenVector(kept[k]).get(i));
    synthesis = modes.copy();
    mass.solveUpper(synthesis);
    analysis = Algebra.transposedTimes(synthesis, Algebra.gram(values));
  }

  /** Returns the values of the functions at one end of a cell, as a column. */
  private static DMatrixRMaj atEnd(DMatrixRMaj values, int cell, double[] end) {
    return Dense.multiply(
        MatrixView.of(values).rows(cell * end.length, end.length).transpose(),
        MatrixView.of(end, 0, end.length, 1));
  }

  private static void requireContinuous(NodalMesh mesh, DMatrixRMaj values) {
    double least = 1e-4 * Algebra.largest(values);
    for (int cell = 1; cell < mesh.cells(); cell++) {
      if (Algebra.largest(
              Algebra.minus(
                  atEnd(values, cell, mesh.atLower), atEnd(values, cell - 1, mesh.atUpper)))
          > least) {
        throw new InputException(
            "a wave between these ends needs a basis without jumps; use hat or cosine");
      }
    }
  }

  /** Returns the vectors to which every mode is orthogonal. */
  private List<DMatrixRMaj> conditions() {
    return walls.lower(0).kind() == Wall.Kind.PERIODIC
        ? List.of(Algebra.minus(atWalls.get(0), atWalls.get(1)))
        : IntStream.range(0, 2).filter(this::holdsAValue).mapToObj(atWalls::get).toList();
  }

  private double area(int side) {
    return walls.geometry().weight(side == 0 ? axis.lower() : axis.upper());
  }

  /** Returns what each mode gains from a flux of 1 through a wall. */
  public DMatrixRMaj inflow(int side) {
    return Algebra.scaled(area(side), Algebra.transposedTimes(modes, atWalls.get(side)));
  }

  private boolean holdsAValue(int side) {
    return walls.all().get(side).kind() == Wall.Kind.VALUE;
  }

  /** Returns the orthogonal projector on the span of some conditions, less any that always hold. */
  private DMatrixRMaj projectorOnto(List<DMatrixRMaj> conditions) {
    DMatrixRMaj projector = stiffness.createLike();
    for (DMatrixRMaj condition : conditions) {
      DMatrixRMaj rest = Algebra.minus(condition, Dense.multiply(projector, condition));
      double norm = NormOps_DDRM.normF(rest);
      if (norm > ZERO * typical) {
        CommonOps_DDRM.addEquals(projector, Dense.outer(Algebra.scaled(1 / norm, rest)));
      }
    }
    return projector;
  }

  private DMatrixRMaj orthonormalLift(int side) {
    DMatrixRMaj other =
        projectorOnto(holdsAValue(1 - side) ? List.of(atWalls.get(1 - side)) : List.of());
    DMatrixRMaj rest = Algebra.minus(atWalls.get(side), Dense.multiply(other, atWalls.get(side)));
    double norm = NormOps_DDRM.normF(rest);
    if (norm <= ZERO * typical) {
      throw new InputException(
          "the basis cannot take a value of its own at an end of "
              + axis.name()
              + "; use hat or cosine");
    }
    return Algebra.scaled(1 / norm / norm, rest);
  }

  /** Returns the coefficients of the lift of the lower (0) or the upper (1) wall. */
  public DMatrixRMaj lift(int side) {
    DMatrixRMaj lift = orthonormalLift(side);
    mass.solveUpper(lift);
    return lift;
  }

  /** Returns −∫ φ′ ℓ′ for each mode φ, which is how a wall's lift ℓ pulls on it. */
  public DMatrixRMaj pull(int side) {
    return Algebra.scaled(
        -1, Algebra.transposedTimes(modes, Dense.multiply(stiffness, orthonormalLift(side))));
  }
}
