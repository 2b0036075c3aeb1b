package org.dynamicgp.io.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;
import org.jspecify.annotations.Nullable;

/** Turns the sections of a model file into the parts of a model. */
public final class ModelParts {
  private static final List<String> COLUMNS = List.of("t", "value", "component", "sd", "mean");

  public final Box domain;
  final FormulaAxes axes;
  private final Catalog catalog;
  private final ModelPartCache cache;
  private final Consumer<ModelNumber> continuous;

  /** Reads coefficients that change in time; null in sections that cannot have any. */
  final @Nullable ChangingCoefficients changing;

  /** The listener is told of each number that may vary continuously, defaults included. */
  public ModelParts(
      Box domain, Catalog catalog, ModelPartCache cache, Consumer<ModelNumber> continuous) {
    this(new FormulaAxes(domain, Geometry.FLAT), catalog, cache, continuous, null);
  }

  private ModelParts(
      FormulaAxes axes,
      Catalog catalog,
      ModelPartCache cache,
      Consumer<ModelNumber> continuous,
      @Nullable ChangingCoefficients changing) {
    this.changing = changing;
    this.cache = cache;
    this.axes = axes;
    domain = axes.domain();
    this.catalog = catalog;
    this.continuous = continuous;
  }

  public static Box domain(YamlNode node) {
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

  public static Basis basis(YamlNode node, Box domain) {
    node.allow(List.of("type", "size"));
    BasisType type = node.required("type").choice(List.of(BasisType.values()));
    YamlNode size = node.required("size");
    int[] sizes = wholeNumbers(size);
    return size.blame(() -> type.on(domain, sizes));
  }

  static int[] wholeNumbers(YamlNode node) {
    double[] numbers = node.numbers();
    if (Arrays.stream(numbers).anyMatch(count -> count != (int) count)) {
      throw node.error("expected whole numbers below 2^31");
    }
    return Arrays.stream(numbers).mapToInt(count -> (int) count).toArray();
  }

  /** Reads a number that may vary continuously. */
  double number(YamlNode node, Range range) {
    return number(new ModelNumber(node, range, 1, List.of()));
  }

  double number(ModelNumber number) {
    YamlNode node = number.node();
    if (changing != null
        && node.isText()
        && Decimals.parse(node.text()).isEmpty()
        && changing.isFormula(node.text())) {
      return node.blame(() -> changing.number(key(node), node.text(), number.range()));
    }
    double value = checked(node, number.range());
    continuous.accept(number);
    return value;
  }

  /** Returns a reader whose numbers cannot be fitted. */
  ModelParts fixed() {
    return new ModelParts(axes, catalog, cache, number -> {}, changing);
  }

  private ModelParts with(@Nullable ChangingCoefficients coefficients) {
    return new ModelParts(axes, catalog, cache, continuous, coefficients);
  }

  /** Returns a reader whose dynamics and covariances take positions in a geometry's lengths. */
  ModelParts in(Geometry geometry) {
    return new ModelParts(new FormulaAxes(domain, geometry), catalog, cache, continuous, changing);
  }

  static double checked(YamlNode node, Range range) {
    return node.blame(() -> range.check(key(node), node.number()));
  }

  private static String key(YamlNode node) {
    return node.path.substring(node.path.lastIndexOf('.') + 1);
  }

  public Field field(YamlNode node) {
    return cache.same(node, axes, new ModelValue(node, in(Geometry.FLAT)).field(Range.ANY));
  }

  /** Reads one entry for all components, or one for each. */
  public static <T> List<T> perComponent(
      YamlNode node, List<String> components, Function<YamlNode, T> reader) {
    List<YamlNode> entries = node.oneOrMore();
    if (entries.size() != 1 && entries.size() != components.size()) {
      throw node.error(
          entries.size()
              + " entries do not fit the state ("
              + String.join(", ", components)
              + "); give one for each component or one for all");
    }
    return entries.stream().map(reader).toList();
  }

  /** Reads known inputs by name: each has a shape, and optionally a gain. */
  public List<Input> inputs(YamlNode node, List<String> components) {
    Set<String> taken = new HashSet<>(Set.of("t"));
    List<Input> inputs = new ArrayList<>();
    node.entries()
        .forEach(
            (name, input) -> {
              if (!name.matches("[\\p{L}_][\\p{L}\\p{N}_ -]*")) {
                throw input.error(
                    "an input's name starts with a letter, and has only letters, digits, spaces, -"
                        + " and _");
              }
              if (!taken.add(name.toLowerCase(Locale.ROOT))) {
                throw input.error("an input cannot share its name with another, or with t");
              }
              if (input.isText() || input.isList()) {
                throw input.error(
                    "expected keys with values, as in {shape: \"exp(-x^2)\", gain: 1}");
              }
              input.allow(List.of("shape", "gain"));
              List<Field> shape = perComponent(input.required("shape"), components, this::field);
              inputs.add(new Input(name, shape, number(input.optional("gain", "1"), Range.ANY)));
            });
    return inputs;
  }

  public Noise noise(YamlNode node) {
    if (node.optional("type").isPresent()) {
      return Noise.correlated(covariance(node));
    }
    node.allow(List.of("variance", "type"));
    return Noise.white(number(node.required("variance"), Range.NON_NEGATIVE));
  }

  /** Reads dynamics, whose coefficients may use the time and these known signals. */
  public Dynamics dynamics(YamlNode node, List<String> signals, double dt) {
    Entry<Dynamics> entry = select(node, catalog.dynamics());
    node.allow(keys(List.of(entry)));
    ModelParts quiet = fixed();
    return cache.same(
        node,
        axes,
        ChangingCoefficients.dynamics(
            node,
            signals,
            dt,
            typical -> with(typical).build(node, entry),
            step -> quiet.with(step).build(node, entry)));
  }

  Covariance covariance(YamlNode node) {
    if (joint(node).isPresent()) {
      throw node.error(
          node.required("type").text()
              + " covers all components at once, so it must be the whole prior.covariance or"
              + " disturbance");
    }
    return with(null).create(node, select(node, catalog.covariances(), catalog.stateCovariances()));
  }

  /** Reads a covariance of all components at once, one for each, or one that each has alike. */
  public StateCovariance stateCovariance(YamlNode node, List<String> components) {
    Optional<Entry<StateCovariance>> joint =
        node.oneOrMore().contains(node) ? joint(node) : Optional.empty();
    if (joint.isEmpty()) {
      return StateCovariance.independent(perComponent(node, components, this::covariance));
    }
    StateCovariance covariance = create(node, joint.get());
    if (covariance.components() != components.size()) {
      throw node.error(
          covariance.components()
              + " components do not fit the state ("
              + String.join(", ", components)
              + ")");
    }
    return covariance;
  }

  private Optional<Entry<StateCovariance>> joint(YamlNode node) {
    return node.optional("type").flatMap(type -> named(type, catalog.stateCovariances()));
  }

  private static <T> Optional<Entry<T>> named(YamlNode type, List<Entry<T>> entries) {
    return entries.stream().filter(entry -> entry.type().equalsIgnoreCase(type.text())).findFirst();
  }

  private static <T> Entry<T> select(YamlNode node, List<Entry<T>> entries) {
    return select(node, entries, List.of());
  }

  /** Finds the entry of a section's type. The others only serve to suggest a spelling. */
  private static <T> Entry<T> select(
      YamlNode node, List<Entry<T>> entries, List<? extends Entry<?>> others) {
    List<Entry<?>> all = Stream.<Entry<?>>concat(entries.stream(), others.stream()).toList();
    if (node.optional("type").isEmpty()) {
      // A misspelt "type" is better reported as such than as missing.
      node.allow(keys(all));
    }
    List<String> types = all.stream().map(Entry::type).toList();
    YamlNode type = node.required("type");
    return named(type, entries)
        .orElseThrow(() -> type.error(Names.unknownType("value", type.text(), types)));
  }

  private <T> T create(YamlNode node, Entry<T> entry) {
    node.allow(keys(List.of(entry)));
    return cache.same(node, axes, build(node, entry));
  }

  private <T> T build(YamlNode node, Entry<T> entry) {
    return node.blame(() -> entry.factory().apply(new Given(node, this)));
  }

  private static List<String> keys(List<Entry<?>> entries) {
    return Stream.concat(
            Stream.of("type"),
            entries.stream().flatMap(entry -> entry.parameters().stream()).map(Parameter::name))
        .distinct()
        .toList();
  }

  private record Given(YamlNode section, ModelParts parts) implements Entry.Arguments {
    @Override
    public <V> V get(Parameter<V> parameter) {
      return find(parameter).orElseGet(() -> read(parameter, section.required(parameter.name())));
    }

    @Override
    public <V> Optional<V> find(Parameter<V> parameter) {
      return section
          .optional(parameter.name())
          .or(() -> parameter.fallback().map(text -> section.optional(parameter.name(), text)))
          .map(node -> read(parameter, node));
    }

    private <V> V read(Parameter<V> parameter, YamlNode node) {
      return node.blame(() -> parameter.read(new ModelValue(node, parts)));
    }

    @Override
    public Box domain() {
      return parts.axes.inLengths();
    }
  }
}
