package org.dynamicgp.core.internal.quadrature;

import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;

/** Integrals from the lower end of an axis up to any x. */
public final class Antiderivatives {
  private static final int CELLS = 1024;

  private final Axis axis;
  private final Field field;
  private final LegendrePanels whole;
  private final double[] edges;
  private final double[] sums = new double[CELLS + 1];

  /** Prepares for a field that may have jumps. */
  public Antiderivatives(Axis axis, Field field) {
    this.axis = axis;
    this.field = field;
    edges = axis.grid(CELLS + 1);
    whole = LegendrePanels.of(BasisType.BINS.on(axis, 1));
    double[] cells =
        FieldIntegral.of(List.of(LegendrePanels.of(new LegendreElements(axis, edges, 1))), field)
            .value()
            .data;
    for (int i = 0; i < CELLS; i++) {
      sums[i + 1] = sums[i] + cells[i] * Math.sqrt(edges[i + 1] - edges[i]);
    }
  }

  /** Returns the field's integral up to x. */
  public double upTo(double x) {
    int cell = (int) Math.max(0, Math.min(CELLS, (x - axis.lower()) / axis.length() * CELLS));
    DoubleBinaryOperator left = (end, s) -> s < end ? field.value(new double[] {s}) : 0;
    double rest = Math.max(0, x - edges[cell]);
    return sums[cell]
        + SectionIntegral.of(whole, left, new double[] {x}, rest, axis.length()).value().get(0);
  }

  /**
   * Returns the integral up to x of each function of {@link LegendreElements} or a trigonometric
   * basis.
   */
  public static double[] of(AxisBasis basis, double x) {
    if (basis instanceof LegendreElements elements) {
      return elements.integrals(x);
    }
    BasisType type = basis.type().orElseThrow();
    double length = basis.axis().length();
    double u = (x - basis.axis().lower()) / length;
    boolean fourier = type == BasisType.FOURIER;
    double origin = fourier ? 0.5 : 0;
    double[] integrals = new double[basis.size()];
    for (int i = 0; i < integrals.length; i++) {
      double angle = Math.PI * (fourier ? (i + 1) / 2 * 2 : type == BasisType.SINE ? i + 1 : i);
      double phase = (fourier ? i % 2 == 1 : type == BasisType.SINE) ? Math.PI / 2 : 0;
      integrals[i] =
          angle == 0
              ? u * Math.sqrt(length)
              : Math.sqrt(2 * length)
                  * (Math.sin(angle * (u - origin) - phase) + Math.sin(angle * origin + phase))
                  / angle;
    }
    return integrals;
  }
}
