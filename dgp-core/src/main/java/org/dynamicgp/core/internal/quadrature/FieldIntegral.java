package org.dynamicgp.core.internal.quadrature;

import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;

/** ∫ U(x) f(x) dx on a tensor basis, adaptive along each axis in turn, so f may have jumps. */
public final class FieldIntegral {
  /** By dimension, the samples along each axis that look for features before any splitting. */
  private static final int[] SCAN = {16384, 768, 96};

  private static final double[] TOLERANCE = {1e-12, 1e-9, 1e-6};
  private static final int[] BUDGET = {40000, 1000, 120};

  private final List<LegendrePanels> axes;
  private final Field field;
  private final double[] point;
  private final int[] widths;
  private final List<LegendreMoments> moments = new ArrayList<>();
  private final List<List<PanelPiece>> pieces = new ArrayList<>();

  private FieldIntegral(List<LegendrePanels> axes, Field field) {
    this.axes = axes;
    this.field = field;
    int last = axes.size() - 1;
    point = new double[axes.size()];
    widths = new int[axes.size()];
    for (int k = 0; k <= last; k++) {
      LegendrePanels axis = axes.get(k);
      widths[k] =
          axes.stream().skip(k + 1L).mapToInt(later -> later.size).reduce(1, (a, b) -> a * b);
      // An inner integral's error is noise to the outer one, so inner ones are tighter.
      moments.add(
          new LegendreMoments(
              axis.terms, widths[k], TOLERANCE[last] * Math.pow(0.1, k), BUDGET[last]));
      pieces.add(
          axis.pieces(
              field instanceof Field.Constant
                  ? 1
                  : SCAN[last] / LegendreMoments.nodes(axis.terms)));
    }
  }

  /** Returns the integrals as a column. */
  public static Integral of(List<LegendrePanels> axes, Field field) {
    FieldIntegral integral = new FieldIntegral(axes, field);
    DMatrixRMaj value = integral.from(0);
    value.reshape(value.getNumElements(), 1);
    return new Integral(value, integral.moments.stream().mapToDouble(LegendreMoments::error).sum());
  }

  /** Integrates over the axes from k on, with the earlier coordinates fixed. */
  private DMatrixRMaj from(int k) {
    LegendrePanels axis = axes.get(k);
    double[] sums = new double[axis.polynomials() * widths[k]];
    LobattoSamples.Integrand integrand =
        (x, out, offset) -> {
          point[k] = x;
          if (k == point.length - 1) {
            out[offset] = Finite.require(field.value(point), point);
          } else {
            System.arraycopy(from(k + 1).data, 0, out, offset, widths[k]);
          }
        };
    moments.get(k).add(integrand, pieces.get(k), axis.axis.roundOff(), sums);
    return axis.reduce(sums, widths[k]);
  }
}
