package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.quadrature.Primitives;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.space.Field;
import org.jspecify.annotations.Nullable;

/** A known field with one function for each component: the prior mean, or an input's shape. */
final class Mean {
  private final String name;
  private final List<Field> fields;
  private final Mesh mesh;
  private final Map<Integer, Primitives> primitives = new HashMap<>();
  private double @Nullable [] coefficients;

  Mean(String name, List<Field> fields, Mesh mesh) {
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
    return named(() -> sum(atoms));
  }

  private double sum(List<Atom> atoms) {
    double sum = 0;
    for (Atom atom : mesh.values(atoms)) {
      Site site = atom.site();
      sum += atom.weight() * Finite.require(fields.get(site.component).value(site.x), site.x);
    }
    for (Atom atom : atoms) {
      Site site = atom.site();
      if (site.order == Site.INTEGRAL) {
        Primitives integral =
            primitives.computeIfAbsent(
                site.component, c -> new Primitives(mesh.axis(), fields.get(c)));
        sum += atom.weight() * integral.upTo(site.x[0]);
      }
    }
    return sum;
  }

  private double named(DoubleSupplier value) {
    try {
      return value.getAsDouble();
    } catch (InputException e) {
      throw new PartException(name, e);
    }
  }
}
