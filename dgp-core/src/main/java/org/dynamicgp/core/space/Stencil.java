package org.dynamicgp.core.space;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.jspecify.annotations.Nullable;

/**
 * A weighted sum of a field's components at points. Immutable, and equal if its numbers are.
 *
 * <p>Users do not need it, because a {@code Sensor} builds one whenever dgp must treat its reading
 * as a sum over points, as the exact DGP does.
 */
public final class Stencil {
  private final int[] components;
  private final double[][] points;
  private final double[] weights;
  private final int hash;

  /** States the sum, with one component, point and weight for each of its terms. */
  public Stencil(int[] components, List<double[]> points, double[] weights) {
    if (components.length != points.size() || weights.length != points.size()) {
      throw new InputException("a stencil needs as many components and weights as points");
    }
    this.components = components.clone();
    this.points = new double[points.size()][];
    Arrays.setAll(this.points, i -> points.get(i).clone());
    this.weights = weights.clone();
    hash =
        31 * (31 * Arrays.deepHashCode(this.points) + Arrays.hashCode(weights))
            + Arrays.hashCode(components);
  }

  /** Returns the sum of several stencils. */
  public static Stencil sum(List<Stencil> parts) {
    return parts.size() == 1
        ? parts.get(0)
        : new Stencil(
            parts.stream().flatMapToInt(part -> Arrays.stream(part.components)).toArray(),
            parts.stream().flatMap(part -> Arrays.stream(part.points)).toList(),
            parts.stream().flatMapToDouble(part -> Arrays.stream(part.weights)).toArray());
  }

  /**
   * Returns the sum with each weight multiplied by a field, and without the terms that become zero.
   */
  public Stencil times(Field factor) {
    double[] products = new double[size()];
    Arrays.setAll(products, i -> weights[i] * factor.value(points[i]));
    int[] kept = IntStream.range(0, size()).filter(i -> products[i] != 0).toArray();
    return new Stencil(
        IntStream.of(kept).map(i -> components[i]).toArray(),
        IntStream.of(kept).mapToObj(i -> points[i]).toList(),
        IntStream.of(kept).mapToDouble(i -> products[i]).toArray());
  }

  /** Returns the number of terms. */
  public int size() {
    return weights.length;
  }

  /** Returns the component that a term reads. */
  public int component(int term) {
    return components[term];
  }

  /** Returns a copy of a term's point. */
  public double[] point(int term) {
    return points[term].clone();
  }

  /** Returns a term's weight. */
  public double weight(int term) {
    return weights[term];
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Stencil that
            && hash == that.hash
            && Arrays.equals(components, that.components)
            && Arrays.equals(weights, that.weights)
            && Arrays.deepEquals(points, that.points));
  }

  @Override
  public int hashCode() {
    return hash;
  }
}
