package org.dynamicgp.analysis.fit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.model.Model;

/** The models that some code builds, with the parameters that it asks for when it first runs. */
final class ModelFamily {
  private record Declaration(int index, double start, Range range) {}

  private final Function<Unknowns, Model> builder;
  private final Map<String, Declaration> declared = new LinkedHashMap<>();
  private final Model first;

  ModelFamily(Function<Unknowns, Model> builder) {
    this.builder = builder;
    first = builder.apply(this::declare);
    if (declared.isEmpty()) {
      throw new InputException("the model has no free parameter to fit");
    }
  }

  private double declare(String name, double start, Range range) {
    Declaration earlier =
        declared.putIfAbsent(
            name, new Declaration(declared.size(), range.check(name, start), range));
    if (earlier != null && (earlier.start != start || !earlier.range.equals(range))) {
      throw new InputException(name + " is declared twice, with different starts or ranges");
    }
    return start;
  }

  /** Returns the model at the starting values. */
  Model first() {
    return first;
  }

  List<String> names() {
    return List.copyOf(declared.keySet());
  }

  List<Range> ranges() {
    return declared.values().stream().map(Declaration::range).toList();
  }

  double[] start() {
    return declared.values().stream().mapToDouble(Declaration::start).toArray();
  }

  Model at(double[] values) {
    return builder.apply(
        (name, start, range) -> {
          Declaration declaration = declared.get(name);
          if (declaration == null) {
            throw new InputException(
                name + " was not asked for at the start; ask for every parameter each time");
          }
          return values[declaration.index];
        });
  }
}
