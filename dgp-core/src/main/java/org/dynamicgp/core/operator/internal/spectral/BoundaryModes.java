package org.dynamicgp.core.operator.internal.spectral;

import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Cholesky;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.FourierIntegrals;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The first few waves that fit a boundary on one axis. They are orthonormal, and in the order of
 * the boundary's eigenbasis. An open boundary has the periodic waves of a longer axis.
 *
 * @param length the length of the axis
 * @param period that length, or for an open boundary a longer one
 */
public record BoundaryModes(Boundary boundary, double length, double period, int count) {
  /** A wave counts as resolved if the basis holds this share of its squared norm. */
  private static final double RESOLVED = 0.5;

  /** Returns the waves up to the first whose wavenumber is not below a limit. */
  public static BoundaryModes upTo(Boundary boundary, double length, double period, double limit) {
    boolean paired = new BoundaryModes(boundary, length, period, 0).paired();
    int last = (int) Math.max(2, Math.ceil(limit * period / (paired ? 2 * Math.PI : Math.PI)));
    return new BoundaryModes(boundary, length, period, paired ? 2 * last + 1 : last + 1);
  }

  /** Returns whether each wavenumber above zero has a sine, at an odd index, and then a cosine. */
  public boolean paired() {
    return boundary == Boundary.PERIODIC || boundary == Boundary.OPEN;
  }

  /** Returns the number of different wavenumbers. */
  int levels() {
    return level(count - 1) + 1;
  }

  public int level(int mode) {
    return paired() ? (mode + 1) / 2 : mode;
  }

  public double wavenumber(int level) {
    return Math.PI
        * (paired() ? 2 * level : boundary == Boundary.DIRICHLET ? level + 1 : level)
        / period;
  }

  /** Returns the other wave of the same wavenumber, or −1 if there is none. */
  int partner(int mode) {
    int other = mode % 2 == 1 ? mode + 1 : mode - 1;
    return paired() && other < count ? other : -1;
  }

  /** Returns the inner products C with a basis, which take its coefficients to the waves'. */
  public DMatrixRMaj analysis(LegendrePanels basis) {
    double[] wavenumbers =
        IntStream.range(0, count).mapToDouble(m -> wavenumber(level(m))).toArray();
    double[] phases = IntStream.range(0, count).mapToDouble(this::phase).toArray();
    DMatrixRMaj products = FourierIntegrals.against(basis, wavenumbers, phases, origin());
    for (int m = 0; m < count; m++) {
      CommonOps_DDRM.scaleRow(height(m), products, m);
    }
    return products;
  }

  /** Returns a derivative of one wave, at a distance from the lower end of the axis. */
  public double derivative(int mode, int order, double distance) {
    double k = wavenumber(level(mode));
    return height(mode)
        * Math.pow(k, order)
        * Math.cos(k * (distance - origin()) - phase(mode) + order * Math.PI / 2);
  }

  /** A wave is height · cos(k (x − origin) − phase). */
  private double height(int mode) {
    return Math.sqrt((wavenumber(level(mode)) == 0 ? 1 : 2) / period);
  }

  private double origin() {
    return paired() ? length / 2 : 0;
  }

  private double phase(int mode) {
    return (paired() ? mode % 2 == 1 : boundary == Boundary.DIRICHLET) ? Math.PI / 2 : 0;
  }

  /** Returns Λ_U⁻¹ Cᵀ, which takes waves to the coefficients of their projection. */
  public static DMatrixRMaj synthesis(Projector axis, DMatrixRMaj analysis) {
    return new GramMatrix(axis.gram()).solve(CommonOps_DDRM.transpose(analysis, null));
  }

  /** Returns as many of these waves as a basis resolves, in every combination. */
  public BoundaryModes resolvedBy(Projector axis) {
    DMatrixRMaj analysis = analysis(ProjectorInternals.of(axis).panels());
    DMatrixRMaj held = Dense.multiply(analysis, synthesis(axis, analysis));
    int low = 0;
    for (int high = count; low < high; ) {
      int n = (low + high + 1) / 2;
      if (Cholesky.of(Matrices.build(n, n, (i, j) -> held.get(i, j) - (i == j ? RESOLVED : 0)))
          .isPresent()) {
        low = n;
      } else {
        high = n - 1;
      }
    }
    if (low == 0) {
      throw new InputException(
          "the basis resolves none of the waves of a " + boundary + " boundary");
    }
    return new BoundaryModes(boundary, length, period, paired() && low % 2 == 0 ? low - 1 : low);
  }
}
