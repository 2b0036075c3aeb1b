package org.dynamicgp.core.operator.internal;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.dynamicgp.core.internal.quadrature.Integral;
import org.dynamicgp.core.internal.quadrature.LagTerm;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.MethodOfImages;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.internal.rescale.AxisScales;
import org.dynamicgp.core.operator.internal.rescale.RescaledProjector;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What the projections of this module need of a {@link Projector} on one axis, and users do not.
 * The projector hands these methods over when its class is loaded, so that they stay out of its
 * API.
 */
public interface ProjectorInternals {
  /** Returns the basis as piecewise Legendre series. */
  LegendrePanels panels();

  /** Turns integrals against the basis, one column each, into coefficients. */
  DMatrixRMaj solve(Integral integral);

  /** Returns the transition of a kernel of the lag, with its images beyond the boundary. */
  Transition convolve(List<LagTerm> terms, MethodOfImages images);

  /** Returns the projector on the same basis with positions in lengths, on any number of axes. */
  RescaledProjector rescaled(AxisScales scales);

  static ProjectorInternals of(Projector projector) {
    return Objects.requireNonNull(Access.lookup).apply(projector);
  }

  /** Holds the way from a projector to its internals. */
  final class Access {
    private static @Nullable Function<Projector, ProjectorInternals> lookup;

    private Access() {}

    public static void grant(Function<Projector, ProjectorInternals> internals) {
      lookup = internals;
    }
  }
}
