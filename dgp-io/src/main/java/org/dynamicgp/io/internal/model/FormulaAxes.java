package org.dynamicgp.io.internal.model;

import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;

/**
 * The axes as the catalog's entries and their formulas see them. On geographic axes an entry works
 * in km, and a formula that it evaluates there still sees degrees.
 */
record FormulaAxes(Box domain, Geometry geometry) {
  FormulaAxes {
    if (geometry == Geometry.GEOGRAPHIC) {
      geometry.requireFit(domain);
    }
  }

  /** Returns the box on which dynamics and covariances work. */
  Box inLengths() {
    return geometry.inLengths(domain);
  }

  /** Returns a formula of coordinates as one whose variables of position are lengths. */
  Field takingLengths(Field formula, List<String> variables) {
    return converted(formula, variables.stream().mapToInt(domain.names()::indexOf));
  }

  /** Does the same for a kernel, which also has a source, as in s_lon or s_x. */
  Field kernelTakingLengths(Field formula, List<String> variables) {
    return converted(formula, variables.stream().mapToInt(this::axisInKernel));
  }

  /** Takes the axis of each variable, or −1 for one that is no position. */
  private Field converted(Field formula, IntStream axes) {
    if (geometry != Geometry.GEOGRAPHIC || formula instanceof Field.Constant) {
      return formula;
    }
    double[] scales = geometry.scales(domain);
    double[] units = axes.mapToDouble(k -> k < 0 ? 1 : scales[k]).toArray();
    return values -> {
      double[] converted = values.clone();
      for (int i = 0; i < Math.min(units.length, values.length); i++) {
        converted[i] /= units[i];
      }
      return formula.value(converted);
    };
  }

  private int axisInKernel(String variable) {
    int named = domain.names().indexOf(variable);
    if (named >= 0 || !variable.startsWith("s_")) {
      return named;
    }
    int source = domain.names().indexOf(variable.substring(2));
    return source >= 0 ? source : List.of("s_x", "s_y").indexOf(variable);
  }
}
