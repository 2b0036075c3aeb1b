package org.dynamicgp.core.operator.internal.rescale;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.quadrature.LegendreElements;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * The projector on the same functions as another's, with positions in lengths. A family stays that
 * family, so closed forms still apply. A transition is the same matrix on both bases.
 *
 * @param gains for each axis, the height of these functions over that of the original ones, which
 *     is not 1 for an orthonormal family. It takes coefficients back to the original basis.
 */
public record RescaledProjector(Projector projector, List<Double> gains) {
  static RescaledProjector of(Projector original, AxisScales scales) {
    return ProjectorInternals.of(original).rescaled(scales);
  }

  /** Prepares one anew. The original projector keeps it. */
  public static RescaledProjector create(Projector original, AxisScales scales) {
    Basis basis = original.basis();
    List<AxisBasis> factors = basis.factors();
    Basis rescaled =
        factors.isEmpty()
            ? new StretchedBasis(basis, scales.toLengths((Box) basis.domain()), scales)
            : Basis.product(
                IntStream.range(0, factors.size())
                    .mapToObj(k -> rescale(factors.get(k), scales, k))
                    .toArray(AxisBasis[]::new));
    return new RescaledProjector(
        new Projector(rescaled, original::warn),
        IntStream.range(0, factors.size())
            .mapToObj(k -> isOrthonormal(factors.get(k)) ? 1 / Math.sqrt(scales.along(k)) : 1)
            .toList());
  }

  /** Returns the gain of the whole basis. */
  double gain() {
    return gains.stream().reduce(1.0, (a, b) -> a * b);
  }

  private static boolean isOrthonormal(AxisBasis basis) {
    return basis instanceof LegendreElements
        || basis.type().filter(ReferenceBases.TRIGONOMETRIC::contains).isPresent();
  }

  private static AxisBasis rescale(AxisBasis basis, AxisScales scales, int k) {
    Axis axis = scales.toLengths(basis.axis(), k);
    StretchedAxisBasis stretched = new StretchedAxisBasis(basis, axis, scales.along(k));
    if (basis instanceof LegendreElements elements) {
      return new LegendreElements(axis, stretched.breakpoints(), elements.terms());
    }
    return basis.type().map(type -> type.on(axis, basis.size())).orElse(stretched);
  }

  private record StretchedAxisBasis(AxisBasis basis, Axis axis, double scale) implements AxisBasis {
    @Override
    public int size() {
      return basis.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      basis.evaluate(x / scale, values);
    }

    @Override
    public double[] breakpoints() {
      return Arrays.stream(basis.breakpoints()).map(x -> x * scale).toArray();
    }
  }

  private record StretchedBasis(Basis basis, Box domain, AxisScales scales) implements Basis {
    @Override
    public int size() {
      return basis.size();
    }

    @Override
    public void evaluate(double[] x, double[] values) {
      basis.evaluate(scales.toCoordinates(x), values);
    }
  }
}
