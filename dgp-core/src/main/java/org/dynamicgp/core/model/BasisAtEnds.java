package org.dynamicgp.core.model;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.space.Axis;

/** Makes sure that a basis can meet the conditions at the ends of a model. */
final class BasisAtEnds {
  private BasisAtEnds() {}

  /**
   * Returns a basis that can meet the conditions. Sines are zero at the ends, so they get a
   * straight line for each end that holds a value.
   */
  static Basis suit(Basis basis, List<End> ends) {
    if (ends.isEmpty()) {
      return basis;
    }
    if (basis.factors().isEmpty()) {
      throw new PartException(
          "basis", new InputException("a condition for each end needs a tensor-product basis"));
    }
    AxisBasis[] factors =
        IntStream.range(0, basis.factors().size())
            .mapToObj(k -> suit(basis.factors().get(k), ends.get(2 * k), ends.get(2 * k + 1)))
            .toArray(AxisBasis[]::new);
    return List.of(factors).equals(basis.factors()) ? basis : Basis.product(factors);
  }

  private static AxisBasis suit(AxisBasis basis, End lower, End upper) {
    BasisType type = basis.type().orElse(BasisType.HAT);
    List<End> both = List.of(lower, upper);
    boolean free =
        both.stream()
            .anyMatch(
                end ->
                    end.wall().kind() == Wall.Kind.FLUX || end.wall().kind() == Wall.Kind.EXCHANGE);
    boolean held = both.stream().anyMatch(End::holdsValue);
    boolean allValues = both.stream().allMatch(end -> end.wall().kind() == Wall.Kind.VALUE);
    if ((type == BasisType.SINE && (free || (held && !allValues)))
        || (type == BasisType.FOURIER && (free || held))) {
      throw new PartException(
          "basis.type",
          new InputException(
              "every function of the "
                  + type
                  + " basis is "
                  + (type == BasisType.SINE ? "zero" : "equal")
                  + " at the two ends of "
                  + basis.axis().name()
                  + ", so it cannot meet the conditions there; use hat or cosine"));
    }
    return type == BasisType.SINE && held
        ? new LiftedBasis(basis, lower.holdsValue(), upper.holdsValue())
        : basis;
  }

  /**
   * A basis, followed by a straight line that is not zero at the lower end, the upper end, or each.
   */
  private record LiftedBasis(AxisBasis basis, boolean lower, boolean upper) implements AxisBasis {
    @Override
    public Axis axis() {
      return basis.axis();
    }

    @Override
    public int size() {
      return basis.size() + (lower ? 1 : 0) + (upper ? 1 : 0);
    }

    @Override
    public void evaluate(double x, double[] values) {
      basis.evaluate(x, values);
      // The lines are about as high as the sines, so that all coefficients have one unit.
      double height = 1 / Math.sqrt(axis().length());
      double share = (x - axis().lower()) / axis().length();
      int next = basis.size();
      if (lower) {
        values[next++] = height * (1 - share);
      }
      if (upper) {
        values[next] = height * share;
      }
    }
  }
}
