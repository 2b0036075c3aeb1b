package org.dynamicgp.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.formula.Formula;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;

/** Turns the sections of a model file into the parts of a model. */
final class ModelParts {
  private static final List<String> COLUMNS = List.of("t", "value", "component", "sd", "mean");

  private ModelParts() {}

  static Box domain(Node node) {
    List<Axis> axes = new ArrayList<>();
    Set<String> taken = new HashSet<>(COLUMNS);
    node.entries()
        .forEach(
            (name, range) -> {
              // The name heads a column of results, where a spreadsheet would run "=..." as a
              // formula.
              if (!name.matches("[\\p{L}_]\\P{Cc}*")) {
                throw node.error(
                    "the axis " + Names.quote(name) + " needs a name that starts with a letter");
              }
              if (!taken.add(name.toLowerCase(Locale.ROOT))) {
                throw range.error(
                    "an axis cannot share its name with another, or with "
                        + String.join(", ", COLUMNS));
              }
              double[] ends = range.numbers();
              if (ends.length != 2) {
                throw range.error("expected the two ends of the axis, such as [0, 1]");
              }
              axes.add(range.blame(() -> new Axis(name, ends[0], ends[1])));
            });
    return node.blame(() -> new Box(axes));
  }

  static Basis basis(Node node, Box domain) {
    node.allow(List.of("type", "size"));
    BasisType type = node.required("type").choice(List.of(BasisType.values()));
    Node size = node.required("size");
    double[] sizes = size.numbers();
    if (Arrays.stream(sizes).anyMatch(count -> count != (int) count)) {
      throw size.error("expected whole numbers below 2^31");
    }
    return size.blame(
        () -> type.on(domain, Arrays.stream(sizes).mapToInt(count -> (int) count).toArray()));
  }

  static Field field(Node node, Box domain) {
    OptionalDouble number = Decimals.parse(node.text());
    return number.isPresent()
        ? Field.constant(number.getAsDouble())
        : node.blame(() -> Formula.compile(node.text(), domain.names()));
  }

  /** Reads one entry for all components, or one for each. */
  static <T> List<T> perComponent(Node node, List<String> components, Function<Node, T> reader) {
    List<Node> entries = node.oneOrMore();
    if (entries.size() != 1 && entries.size() != components.size()) {
      throw node.error(
          entries.size()
              + " entries do not fit the state ("
              + String.join(", ", components)
              + "); give one for each component or one for all");
    }
    return entries.stream().map(reader).toList();
  }

  static Noise noise(Node node, Box domain) {
    if (node.optional("type").isPresent()) {
      return Noise.correlated(covariance(node, domain));
    }
    node.allow(List.of("variance", "type"));
    Node variance = node.required("variance");
    return variance.blame(() -> Noise.white(variance.number()));
  }

  static Covariance covariance(Node node, Box domain) {
    return fromCatalog(node, Catalog.covariances(), domain);
  }

  static <T> T fromCatalog(Node node, List<Entry<T>> catalog, Box domain) {
    if (node.optional("type").isEmpty()) {
      // A misspelt "type" is better reported as such than as missing.
      node.allow(keys(catalog.stream()));
    }
    List<String> types = catalog.stream().map(Entry::type).toList();
    Entry<T> entry = catalog.get(types.indexOf(node.required("type").choice(types)));
    node.allow(keys(Stream.of(entry)));
    return node.blame(() -> entry.factory().apply(new Given(node, domain)));
  }

  private static <T> List<String> keys(Stream<Entry<T>> entries) {
    return Stream.concat(
            Stream.of("type"),
            entries.flatMap(entry -> entry.parameters().stream()).map(Parameter::name))
        .distinct()
        .toList();
  }

  private record Given(Node section, Box domain) implements Entry.Arguments {
    @Override
    public <V> V get(Parameter<V> parameter) {
      V fallback = parameter.fallback();
      if (fallback != null && section.optional(parameter.name()).isEmpty()) {
        return fallback;
      }
      Node node = section.required(parameter.name());
      V value = node.blame(() -> parameter.kind().read(node));
      if (value instanceof PerAxis perAxis) {
        node.blame(() -> perAxis.get(0, domain.dimension()));
      }
      return value;
    }
  }
}
