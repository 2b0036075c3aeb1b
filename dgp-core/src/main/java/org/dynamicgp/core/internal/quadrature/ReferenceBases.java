package org.dynamicgp.core.internal.quadrature;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;

/**
 * The fine bases that stand for the whole field: in the residual, the exact DGP, the error budget
 * and simulation. Each of those decides how fine a basis it can afford, and builds it here.
 */
public final class ReferenceBases {
  /** The families of waves, in the order in which they are tried. */
  public static final List<BasisType> TRIGONOMETRIC =
      List.of(BasisType.COSINE, BasisType.SINE, BasisType.FOURIER);

  private ReferenceBases() {}

  /**
   * Returns a family if it is trigonometric, and otherwise the cosines, which assume least of the
   * boundary.
   */
  public static BasisType trigonometric(BasisType preferred) {
    return TRIGONOMETRIC.contains(preferred) ? preferred : BasisType.COSINE;
  }

  /**
   * Returns a size, raised by one if a Fourier basis would otherwise have a sine without its
   * cosine.
   */
  public static int paired(BasisType family, int size) {
    return family == BasisType.FOURIER ? size | 1 : size;
  }

  /** Returns the basis that holds every field on a domain, which only a finite domain has. */
  public static Optional<Basis> complete(Domain domain) {
    return domain instanceof PointSet points
        ? Optional.of(Basis.indicators(points))
        : Optional.empty();
  }

  /** Returns whether a basis holds every field on its domain. */
  public static boolean isComplete(Basis basis) {
    return complete(basis.domain()).filter(whole -> whole.size() == basis.size()).isPresent();
  }

  /**
   * Returns the complete basis if the domain has one, and otherwise a family with sizes that suit
   * the box.
   */
  public static Basis on(Domain domain, BasisType family, Supplier<int[]> sizes) {
    return complete(domain).orElseGet(() -> family.on((Box) domain, sizes.get()));
  }
}
