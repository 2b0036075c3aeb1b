package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.quadrature.Antiderivatives;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Field;
import org.jspecify.annotations.Nullable;

/** A known field with one function for each component: the prior mean, or an input's shape. */
final class KnownMean {
  /** Slopes are differences over about this share of the axis. */
  private static final double DIFFERENCE = 4e-6;

  private final String name;
  private final List<Field> fields;
  private final QuadratureMesh mesh;
  private final Map<Integer, Antiderivatives> primitives = new HashMap<>();
  private double @Nullable [] coefficients;

  KnownMean(String name, List<Field> fields, QuadratureMesh mesh) {
    this.name = name;
    this.fields = fields;
    this.mesh = mesh;
  }

  /** Returns its coefficients on the mesh. Do not change them. */
  double[] coefficients() {
    if (coefficients == null) {
      coefficients =
          mesh.projection()
              .part(
                  name,
                  on ->
                      fields.stream()
                          .map(on::coefficients)
                          .flatMapToDouble(Arrays::stream)
                          .toArray());
    }
    return coefficients;
  }

  /** Returns what a sensor reads of it. */
  double read(Sensor sensor) {
    return named(() -> sensor.read(mesh.model.domain(), fields));
  }

  /** Returns what atoms read of it. */
  double read(List<Atom> atoms) {
    return named(() -> atoms.stream().mapToDouble(atom -> atom.weight() * at(atom.site())).sum());
  }

  private double at(EvaluationSite site) {
    Field field = fields.get(site.component);
    return switch (site.order) {
      case EvaluationSite.VALUE -> Finite.require(field.value(site.x), site.x);
      case EvaluationSite.SLOPE -> slope(field, site.x[0]);
      default ->
          primitives
              .computeIfAbsent(site.component, c -> new Antiderivatives(mesh.axis(), field))
              .upTo(site.x[0]);
    };
  }

  /** Takes the smaller of the slopes from both sides, which is the one that crosses no jump. */
  private double slope(Field field, double x) {
    Axis axis = mesh.axis();
    double step =
        Math.scalb(1.0, Math.getExponent(DIFFERENCE * axis.length() + 100 * axis.roundOff()));
    DoubleUnaryOperator f = s -> Finite.require(field.value(new double[] {s}), s);
    double slope = Double.POSITIVE_INFINITY;
    for (double h : new double[] {step, -step}) {
      if (axis.contains(x + 2 * h)) {
        double side =
            (4 * f.applyAsDouble(x + h) - 3 * f.applyAsDouble(x) - f.applyAsDouble(x + 2 * h))
                / (2 * h);
        slope = Math.abs(side) < Math.abs(slope) ? side : slope;
      }
    }
    return slope;
  }

  private double named(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (InputException e) {
      throw new PartException(name, e);
    }
  }
}
