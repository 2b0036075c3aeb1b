package org.dynamicgp.core.filter;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.tiled.TileShape;
import org.dynamicgp.core.internal.tiled.TiledModel;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.model.Residual;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;

/**
 * A few numbers for each part of a projected model, which tell it from any other. They are compared
 * with a tolerance, since round-off differs between machines, and they are part of the format of
 * saved states.
 */
final class ModelSignature {
  private static final double TOLERANCE = 1e-6;
  private static final int POINTS = 64;

  /** The first part of any method but the dense one. */
  private static final String METHOD = "method";

  private static final int MOST_PARTS = 100_000;

  private final Map<String, double[]> parts = new LinkedHashMap<>();
  private final Model model;

  /** The random coefficients to which the model's matrices are applied. */
  private final double[] z;

  /** What a method's own matrices make of coefficients, or other numbers that stand for those. */
  @SuppressWarnings("ArrayRecordComponent")
  private record Projected(
      Basis basis,
      UnaryOperator<double[]> typicalStep,
      double[] priorMean,
      UnaryOperator<double[]> priorCovariance,
      UnaryOperator<double[]> disturbance,
      DMatrixRMaj inputShapes) {}

  ModelSignature(ProjectedModel projected) {
    this(
        projected.model(),
        Map.of(),
        new Projected(
            projected.basis(),
            z -> typicalStep(projected).apply(z),
            projected.priorMean(),
            z -> Dense.multiply(projected.priorCovariance(), z),
            z -> Dense.multiply(projected.disturbance(), z),
            projected.inputShapes()));
  }

  /** The tiled method has no whole covariances, so their functions are sampled. */
  ModelSignature(TiledModel tiled, TileShape asked) {
    this(
        tiled.model,
        Map.of(
            METHOD,
            Stream.of(asked.cores(), List.of(0), asked.halos())
                .flatMap(List::stream)
                .mapToDouble(size -> size)
                .toArray()),
        new Projected(
            tiled.basis,
            tiled::moved,
            tiled.priorMean,
            unused -> samples(tiled.model.priorCovariance(), tiled.basis),
            unused -> samples(tiled.model.disturbance(), tiled.basis),
            tiled.inputShapes));
  }

  private ModelSignature(Model model, Map<String, double[]> method, Projected projected) {
    this.model = model;
    Basis basis = projected.basis;
    // The sequence of java.util.Random is fixed by its specification.
    Random random = new Random(1);
    z =
        DoubleStream.generate(() -> random.nextDouble() - 0.5)
            .limit((long) basis.size() * model.components().size())
            .toArray();
    List<double[]> points = points(model.domain(), random);
    parts.putAll(method);
    parts.put("domain", geometry(model.domain()));
    parts.put("dt", new double[] {model.dt()});
    parts.put("basis", points.stream().mapToDouble(x -> field(basis, z, x)).toArray());
    parts.put("dynamics", dynamics(projected.typicalStep));
    parts.put("prior.mean", projected.priorMean);
    parts.put("prior.covariance", projected.priorCovariance.apply(z));
    parts.put("disturbance", projected.disturbance.apply(z));
    parts.put(
        "noise", model.noise().covariance(points.subList(0, Math.min(8, points.size()))).data);
    parts.put("baseline", points.stream().mapToDouble(model.baseline()::value).toArray());
    if (model.residual() == Residual.MODEL) {
      parts.put("residual", new double[0]);
    }
    if (!model.inputs().isEmpty()) {
      double[] amounts =
          model.inputAmounts(
              1, DoubleStream.generate(random::nextDouble).limit(model.inputs().size()).toArray());
      parts.put("inputs", Dense.multiply(projected.inputShapes, amounts));
    }
    parts.putAll(DriveSignature.parts(model, points));
  }

  private static Transition typicalStep(ProjectedModel projected) {
    Model model = projected.model();
    return model.hasOneTransition()
        ? projected.transition()
        : new Projection(model, projected.basis())
            .part("dynamics", on -> model.dynamics().step(model.domain(), model.dt()).project(on));
  }

  /** Returns a covariance between points that are from the whole domain to a 2000th of it apart. */
  private static double[] samples(StateCovariance covariance, Basis basis) {
    List<double[]> points = points(basis.domain(), new Random(1));
    return points.stream()
        .flatMapToDouble(
            x ->
                IntStream.range(0, 12 * x.length)
                    .mapToDouble(
                        k -> {
                          double[] y = x.clone();
                          int axis = k % x.length;
                          y[axis] += Math.scalb(points.get(0)[axis] - x[axis], -(k / x.length));
                          return covariance.value(0, x, 0, y);
                        }))
        .toArray();
  }

  /**
   * Returns the bytes of the definition of changing dynamics, or else the numbers of a nonlinear
   * equation, or else what a typical step makes of z. A last entry that is no number tells dynamics
   * that change from any fixed ones.
   */
  private double[] dynamics(UnaryOperator<double[]> typicalStep) {
    Dynamics dynamics = model.dynamics();
    double[] numbers =
        dynamics
            .definition()
            .filter(unused -> dynamics.changesInTime())
            .map(text -> text.getBytes(UTF_8))
            .map(bytes -> IntStream.range(0, bytes.length).mapToDouble(i -> bytes[i]).toArray())
            .or(
                () ->
                    dynamics
                        .nonlinearEquation()
                        .map(
                            equation ->
                                EquationSignature.of(
                                    equation, points(model.domain(), new Random(1)))))
            .orElseGet(() -> typicalStep.apply(z));
    return dynamics.changesInTime()
        ? DoubleStream.concat(Arrays.stream(numbers), DoubleStream.of(Double.NaN)).toArray()
        : numbers;
  }

  private static double field(Basis basis, double[] z, double[] x) {
    double[] values = new double[basis.size()];
    basis.evaluate(x, values);
    return Dense.dot(values, 0, z, 0, values.length);
  }

  /** Returns points of which the first few lie ever closer to the very first. */
  private static List<double[]> points(Domain domain, Random random) {
    if (!(domain instanceof Box box)) {
      return ((PointSet) domain).points().stream().limit(POINTS).toList();
    }
    return IntStream.range(0, POINTS)
        .mapToObj(
            i ->
                box.axes().stream()
                    .mapToDouble(
                        axis -> axis.at(i < 8 ? 0.3 + 0.6 * Math.pow(0.3, i) : random.nextDouble()))
                    .toArray())
        .toList();
  }

  private static double[] geometry(Domain domain) {
    return domain instanceof Box box
        ? box.axes().stream()
            .flatMapToDouble(axis -> DoubleStream.of(axis.lower(), axis.upper()))
            .toArray()
        : ((PointSet) domain).points().stream().flatMapToDouble(Arrays::stream).toArray();
  }

  void write(DataOutput out) throws IOException {
    out.writeInt(parts.size());
    for (Map.Entry<String, double[]> part : parts.entrySet()) {
      out.writeUTF(part.getKey());
      out.writeInt(part.getValue().length);
      for (double number : part.getValue()) {
        out.writeDouble(number);
      }
    }
  }

  /**
   * Reads a signature of a format version, and refuses another model by the first part that
   * differs.
   */
  void requireSame(DataInput in, int version) throws IOException {
    int count = in.readInt();
    if (count < 0 || count > MOST_PARTS) {
      throw new IOException("the model has too many parts");
    }
    Set<String> unmatched = new LinkedHashSet<>(parts.keySet());
    for (int i = 0; i < count; i++) {
      String name = in.readUTF();
      if (i == 0 && unmatched.contains(METHOD) && !name.equals(METHOD)) {
        throw another(METHOD);
      }
      double[] ours = parts.get(name);
      if (ours == null || in.readInt() != ours.length) {
        throw another(name);
      }
      double[] theirs = new double[ours.length];
      for (int k = 0; k < theirs.length; k++) {
        theirs[k] = in.readDouble();
      }
      if (!agree(name, ours, theirs) && !(version == 1 && leaked(name, ours, theirs))) {
        throw another(name);
      }
      unmatched.remove(name);
    }
    if (!unmatched.isEmpty()) {
      throw another(unmatched.iterator().next());
    }
  }

  private static boolean agree(String name, double[] ours, double[] theirs) {
    double largest = Arrays.stream(ours).map(Math::abs).filter(Double::isFinite).max().orElse(0);
    double slack = name.equals("domain") || name.equals("dt") ? 0 : TOLERANCE * largest;
    return IntStream.range(0, ours.length)
        .allMatch(
            i -> Double.compare(ours[i], theirs[i]) == 0 || Math.abs(ours[i] - theirs[i]) <= slack);
  }

  private boolean leaked(String name, double[] ours, double[] theirs) {
    boolean byDefinition =
        model.dynamics().changesInTime() && model.dynamics().definition().isPresent();
    return name.equals("dynamics")
        && !byDefinition
        && LeakyTransition.explains(model, z, theirs, ours);
  }

  private static InputException another(String part) {
    String keys = part.equals("dt") ? "dt or time-unit" : part;
    return new InputException("the state belongs to another model: they differ in " + keys);
  }
}
