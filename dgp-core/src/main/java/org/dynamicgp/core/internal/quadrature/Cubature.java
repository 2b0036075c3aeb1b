package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleBiFunction;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Integrals that cannot be taken axis by axis. On a box, tensor Gauss rules of rising order run
 * until two agree; on a finite domain, the sum is exact.
 */
public final class Cubature {
  private static final double TOLERANCE = 1e-9;
  private static final int MOST_POINTS_FOR_A_KERNEL = 14_000;
  private static final int MOST_BASIS_VALUES = 10_000_000;
  private static final int MOST_NODES = 200;

  private final Basis basis;
  private final List<LegendrePanels> axes;

  /** Prepares for a basis, given its panels on each axis if it is a tensor product. */
  public Cubature(Basis basis, List<LegendrePanels> axes) {
    this.basis = basis;
    this.axes = axes;
  }

  /** Returns ∫ U Uᵀ. */
  public Integral gram() {
    return refine(PointRule::gram, MOST_BASIS_VALUES / basis.size());
  }

  /** Returns ∫ U f as a column. */
  public Integral field(Field field) {
    return refine(rule -> rule.field(field), MOST_BASIS_VALUES / basis.size());
  }

  /** Returns ∫∫ U(x) K(x, s) U(s)ᵀ. */
  public Integral kernel(ToDoubleBiFunction<double[], double[]> kernel) {
    return refine(rule -> rule.kernel(kernel), MOST_POINTS_FOR_A_KERNEL);
  }

  private Integral refine(Function<PointRule, DMatrixRMaj> integrate, int mostPoints) {
    if (basis.domain() instanceof PointSet set) {
      double[] ones = new double[set.size()];
      Arrays.fill(ones, 1);
      return new Integral(integrate.apply(new PointRule(basis, set.points(), ones)), 0);
    }
    List<LegendrePanels> cells = axes.isEmpty() ? cellsFor((Box) basis.domain()) : axes;
    double cellCount =
        cells.stream().mapToDouble(axis -> axis.list.size()).reduce(1, (a, b) -> a * b);
    int most =
        (int)
            Math.max(2, Math.min(MOST_NODES, Math.pow(mostPoints / cellCount, 1.0 / cells.size())));
    int terms = cells.stream().mapToInt(axis -> axis.terms).max().orElseThrow();
    int nodes = Math.min(terms / 2 + 1, most - 1);
    DMatrixRMaj value = integrate.apply(rule(cells, nodes));
    double error = Double.POSITIVE_INFINITY;
    while (error > TOLERANCE && nodes < most) {
      nodes = Math.min(most, nodes + 1 + nodes / 4);
      DMatrixRMaj finer = integrate.apply(rule(cells, nodes));
      double change = CommonOps_DDRM.elementMaxAbs(CommonOps_DDRM.subtract(finer, value, null));
      error = change == 0 ? 0 : change / CommonOps_DDRM.elementMaxAbs(finer);
      value = finer;
    }
    return new Integral(value, error);
  }

  /** A basis that does not factor gets the panels of a cosine basis of about its size. */
  private List<LegendrePanels> cellsFor(Box box) {
    int size = (int) Math.max(4, Math.ceil(Math.pow(basis.size(), 1.0 / box.dimension())));
    return box.axes().stream()
        .map(axis -> LegendrePanels.of(BasisType.COSINE.on(axis, size)))
        .toList();
  }

  private PointRule rule(List<LegendrePanels> cells, int nodes) {
    QuadratureRule gauss = QuadratureRule.gauss(nodes);
    List<double[]> places = new ArrayList<>();
    List<double[]> weights = new ArrayList<>();
    for (LegendrePanels axis : cells) {
      List<PanelPiece> pieces = axis.pieces(1);
      double[] x = new double[pieces.size() * nodes];
      double[] w = new double[x.length];
      Arrays.setAll(x, i -> pieces.get(i / nodes).at(gauss.nodes[i % nodes]));
      Arrays.setAll(w, i -> 0.5 * pieces.get(i / nodes).width() * gauss.weights[i % nodes]);
      places.add(x);
      weights.add(w);
    }
    double[] products =
        Grids.product(weights).stream()
            .mapToDouble(w -> Arrays.stream(w).reduce(1, (a, b) -> a * b))
            .toArray();
    return new PointRule(basis, Grids.product(places), products);
  }
}
