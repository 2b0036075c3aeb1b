package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Finite;
import org.dynamicgp.core.internal.algebra.Block;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** What a reading measures: one component at one point, or a weighted sum of those. Immutable. */
public final class Sensor {
  private final List<Term> terms;
  private final double[] position;

  private Sensor(List<Term> terms, double[] position) {
    this.terms = terms;
    this.position = position;
  }

  /** Returns a sensor of the first component at a point. */
  public static Sensor at(double... x) {
    return of(0, x);
  }

  /** Returns a sensor of one component, counted from 0, at a point. */
  public static Sensor of(int component, double[] x) {
    double[] position = x.clone();
    return new Sensor(
        List.of(new Term(1, Require.atLeast("component", component, 0), position)), position);
  }

  /**
   * Returns one sensor for each row of the paper's observation matrix, so that they read Φ f(X).
   *
   * @param phi a column for each component at each point, ordered by component first
   * @param points X; correlated noise treats row i as taken at point i
   */
  public static List<Sensor> rows(DMatrixRMaj phi, List<double[]> points) {
    int count = points.size();
    if (count == 0 || phi.numRows != count || phi.numCols == 0 || phi.numCols % count != 0) {
      throw new InputException(
          "the observation matrix is "
              + phi.numRows
              + " by "
              + phi.numCols
              + ", but for "
              + count
              + " points it needs that many rows, and that many columns for each component");
    }
    List<double[]> copies = points.stream().map(double[]::clone).toList();
    List<Sensor> sensors = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      List<Term> terms = new ArrayList<>();
      for (int j = 0; j < phi.numCols; j++) {
        if (phi.get(i, j) != 0) {
          terms.add(
              new Term(
                  Require.finite("an entry of Φ", phi.get(i, j)),
                  j / count,
                  copies.get(j % count)));
        }
      }
      sensors.add(new Sensor(terms, copies.get(i)));
    }
    return sensors;
  }

  /** Returns a sensor, at this one's position, that reads this one plus a multiple of another. */
  public Sensor plus(double weight, Sensor other) {
    Require.finite("weight", weight);
    Stream<Term> scaled =
        other.terms.stream().map(t -> new Term(weight * t.weight, t.component, t.x));
    return new Sensor(Stream.concat(terms.stream(), scaled).toList(), position);
  }

  /** Returns this sensor's reading of a value, with the model's noise. NaN means missing. */
  public Reading reads(double value) {
    return new Reading(this, value, OptionalDouble.empty(), null);
  }

  /** Returns where the sensor is, as far as correlated noise and plots are concerned. */
  public double[] position() {
    return position.clone();
  }

  /** Returns the component that it reads; for a sum, that of the first term. */
  public int component() {
    return terms.isEmpty() ? 0 : terms.get(0).component;
  }

  /**
   * Returns what it reads, without noise, of the field with these coefficients. This needs no row
   * of the observation matrix, so it suits a very large basis; see {@link Probe} for many fields.
   */
  public double read(Model model, Basis basis, double[] coefficients) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.baseline(model) + term.weight * term.field(basis, coefficients);
    }
    return sum;
  }

  /**
   * Adds the sensor's weights on the coefficients to a row of the observation matrix, and returns
   * what it reads of the baseline.
   */
  double observe(Model model, Basis basis, double[] matrix, int offset) {
    int size = basis.size();
    double[] values = new double[size];
    double baseline = 0;
    for (Term term : terms) {
      baseline += term.baseline(model);
      basis.evaluate(term.x, values);
      Dense.axpy(term.weight, values, 0, matrix, offset + term.component * size, size);
    }
    return baseline;
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sensor that
            && Arrays.equals(position, that.position)
            && terms.equals(that.terms));
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(position);
  }

  private static final class Term {
    final double weight;
    final int component;
    final double[] x;

    Term(double weight, int component, double[] x) {
      this.weight = weight;
      this.component = component;
      this.x = x;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Term that
          && Double.compare(weight, that.weight) == 0
          && component == that.component
          && Arrays.equals(x, that.x);
    }

    @Override
    public int hashCode() {
      return Arrays.hashCode(x);
    }

    /** Checks that the term fits the model, and returns what it reads of the baseline. */
    double baseline(Model model) {
      model.domain().requireContains(x);
      if (component >= model.components().size()) {
        throw new InputException(
            "there is no component " + component + "; from 0 they are " + model.components());
      }
      try {
        return component == 0 ? weight * Finite.require(model.baseline().value(x), x) : 0;
      } catch (InputException e) {
        throw new PartException("baseline", e);
      }
    }

    /** Sums over one axis after another, which skips the zeros of a local basis. */
    double field(Basis basis, double[] coefficients) {
      List<AxisBasis> factors = basis.factors();
      Block rest = Block.of(coefficients, component * basis.size(), 1, basis.size());
      if (factors.isEmpty()) {
        double[] values = new double[basis.size()];
        basis.evaluate(x, values);
        return Dense.dot(values, 0, coefficients, rest.offset, values.length);
      }
      for (int k = 0; k < factors.size(); k++) {
        int size = factors.get(k).size();
        double[] values = new double[size];
        factors.get(k).evaluate(x[k], values);
        rest =
            Block.of(
                Dense.multiply(
                    Block.of(values, 0, 1, size),
                    Block.of(rest.data, rest.offset, size, rest.columns / size)));
      }
      return rest.get(0, 0);
    }
  }
}
