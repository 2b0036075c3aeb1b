package org.dynamicgp.core.operator.internal.transport;

import java.util.Arrays;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Field;

/** The checked coefficients of a flow. Beyond the domain they keep their values at the edge. */
public record TransportCoefficients(Transport flow) {
  public double diffusivityAt(int axis, double[] x) {
    double value = at("diffusivity", flow.diffusivity().get(axis), x);
    if (value < 0) {
      throw new InputException(
          "the diffusivity is "
              + Text.number(value, 3)
              + " at "
              + where(x)
              + ", but must not be negative");
    }
    return value;
  }

  public double velocityAt(int axis, double[] x) {
    return at("velocity", flow.velocity().get(axis), x);
  }

  public double decayAt(double[] x) {
    return at("decay", flow.decay(), x);
  }

  private double at(String name, Field coefficient, double[] x) {
    double value = coefficient.value(inside(x));
    if (!Double.isFinite(value)) {
      throw new InputException("the " + name + " has no finite value at " + where(x));
    }
    return value;
  }

  private double[] inside(double[] x) {
    double[] nearest = new double[x.length];
    Arrays.setAll(
        nearest,
        a ->
            Math.max(flow.domain().axis(a).lower(), Math.min(flow.domain().axis(a).upper(), x[a])));
    return nearest;
  }

  private String where(double[] x) {
    return Text.point(
        Arrays.stream(inside(x)).map(c -> Double.parseDouble(Text.number(c, 7))).toArray());
  }
}
