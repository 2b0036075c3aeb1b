package org.dynamicgp.core.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.functional.BoxAverage;
import org.dynamicgp.core.internal.functional.Functional;
import org.dynamicgp.core.internal.functional.PointValue;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.functional.SensorFunctional.Term;
import org.dynamicgp.core.internal.functional.WeightedIntegral;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Stencil;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * What a reading or a query measures: a component's value at a point, its average or integral over
 * a box, its integral against a weight function, or a weighted sum of those. Immutable.
 *
 * <p>A sensor may have {@linkplain #withSd noise of its own}. Sensors that measure the same thing
 * at the same position, and have the same name and covariates, are equal, whatever their noise.
 */
public final class Sensor {
  private final SensorFunctional functional;
  private final double[] position;
  private final OptionalDouble sd;
  private final String name;
  private final Map<String, Double> covariates;

  private Sensor(SensorFunctional functional, double[] position) {
    this(functional, position, OptionalDouble.empty(), "", Map.of());
  }

  private Sensor(
      SensorFunctional functional,
      double[] position,
      OptionalDouble sd,
      String name,
      Map<String, Double> covariates) {
    this.covariates = covariates;
    this.name = name;
    this.functional = functional;
    this.position = position;
    this.sd = sd;
  }

  /** Returns a sensor of the first component at a point. */
  public static Sensor at(double... x) {
    return of(0, x);
  }

  /** Returns a sensor of one component, counted from 0, at a point. */
  public static Sensor of(int component, double[] x) {
    double[] position = x.clone();
    return new Sensor(SensorFunctional.of(component, new PointValue(position)), position);
  }

  /** Returns a sensor of the first component's average over a box. */
  public static Sensor average(Box region) {
    return average(corner(region, Axis::lower), corner(region, Axis::upper));
  }

  /**
   * Returns a sensor of the first component's average between two corners. Along an axis on which
   * they are equal it reads at that coordinate, so it can also average over a line or a plane.
   */
  public static Sensor average(double[] lower, double[] upper) {
    return over(lower, upper, false);
  }

  /** Returns a sensor of the first component's integral over a box, such as the whole domain. */
  public static Sensor integral(Box region) {
    return integral(corner(region, Axis::lower), corner(region, Axis::upper));
  }

  /**
   * Returns a sensor of the first component's integral along the axes on which two corners differ.
   */
  public static Sensor integral(double[] lower, double[] upper) {
    return over(lower, upper, true);
  }

  /**
   * Returns a sensor of ∫ weight(x) f(x) dx over a box, which should fit closely around a narrow
   * weight.
   */
  public static Sensor integral(Box region, Field weight) {
    return centred(new WeightedIntegral(region, weight));
  }

  private static double[] corner(Box box, ToDoubleFunction<Axis> end) {
    return box.axes().stream().mapToDouble(end).toArray();
  }

  private static Sensor over(double[] lower, double[] upper, boolean integrates) {
    return Arrays.equals(lower, upper)
        ? at(lower)
        : centred(new BoxAverage(lower.clone(), upper.clone(), integrates));
  }

  private static Sensor centred(Functional functional) {
    double[] centre = new double[functional.lower().length];
    Arrays.setAll(centre, k -> 0.5 * functional.lower()[k] + 0.5 * functional.upper()[k]);
    return new Sensor(SensorFunctional.of(0, functional), centre);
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
                  new PointValue(copies.get(j % count))));
        }
      }
      sensors.add(new Sensor(new SensorFunctional(terms), copies.get(i)));
    }
    return sensors;
  }

  /** Returns a sensor, at this one's position, that reads this one plus a multiple of another. */
  public Sensor plus(double weight, Sensor other) {
    return new Sensor(
        functional.plus(other.times(weight).functional), position, sd, name, covariates);
  }

  /** Returns a sensor that reads a multiple of this one. */
  public Sensor times(double weight) {
    Require.finite("weight", weight);
    return new Sensor(functional.times(weight), position, sd, name, covariates);
  }

  /** Returns the same sensor of another component, counted from 0. */
  public Sensor withComponent(int component) {
    return new Sensor(functional.withComponent(component), position, sd, name, covariates);
  }

  /**
   * Returns this sensor with independent noise of its own, in place of the model's. Like the
   * model's, it is added to the finished reading, so {@link #plus}, {@link #times} and {@link
   * #withComponent} keep this sensor's sd unchanged. A query ignores it.
   */
  public Sensor withSd(double sd) {
    // A reading decides which sds are valid.
    return new Sensor(functional, position, reads(Double.NaN).withSd(sd).sd(), name, covariates);
  }

  /**
   * Returns this sensor with a name, which warnings use. Sensors of different names have their own
   * offsets, even at one position.
   */
  public Sensor named(String name) {
    return new Sensor(functional, position, sd, name, covariates);
  }

  /** Returns this sensor with these values of a model's covariates, such as its altitude. */
  public Sensor withCovariates(Map<String, Double> values) {
    values.forEach((key, value) -> Require.finite("the covariate " + key, value));
    return new Sensor(functional, position, sd, name, Map.copyOf(values));
  }

  /** Returns its covariates by name. */
  public Map<String, Double> covariates() {
    return covariates;
  }

  /** Returns its name, which is empty unless it was given one. */
  public String name() {
    return name;
  }

  /** Returns the standard deviation of its own noise; empty if it has the model's noise. */
  public OptionalDouble sd() {
    return sd;
  }

  /** Returns this sensor's reading of a value, with the sensor's noise. NaN means missing. */
  public Reading reads(double value) {
    return new Reading(this, value, sd, null);
  }

  /** Returns where the sensor is for correlated noise and plots: its point, or its box's centre. */
  public double[] position() {
    return position.clone();
  }

  /** Returns the component that it reads; for a sum, that of the first term. */
  public int component() {
    return terms().isEmpty() ? 0 : terms().get(0).component();
  }

  /** Returns the lowest corner of its box, or its point; for a sum, that of the first term. */
  public double[] lower() {
    return terms().isEmpty() ? position() : terms().get(0).functional().lower().clone();
  }

  /** Returns the highest corner of its box, or its point; for a sum, that of the first term. */
  public double[] upper() {
    return terms().isEmpty() ? position() : terms().get(0).functional().upper().clone();
  }

  /** Returns whether it reads at points alone, and nowhere over a box. */
  public boolean isPointwise() {
    return terms().stream().allMatch(term -> term.functional() instanceof PointValue);
  }

  /** Returns whether it reads an integral, whose unit is not the field's. */
  public boolean isIntegral() {
    return terms().stream().anyMatch(term -> term.functional().integrates());
  }

  /**
   * Returns it as a weighted sum over points. Boxes get Gauss rules, which are exact for a field
   * that is smooth over a few spacings.
   *
   * @param spacing the largest mean distance of a rule's points, for each axis or for all
   */
  public Stencil stencil(Domain domain, double... spacing) {
    return functional.stencil(domain, spacing);
  }

  /**
   * Returns what it reads, without noise or baseline, of a field with one function per component.
   */
  public double read(Domain domain, List<Field> field) {
    return functional.read(domain, field);
  }

  /**
   * Returns what it reads, without noise or effects, of the field with these coefficients. This
   * needs no row of the observation matrix, so it suits a very large basis; see {@link Probe} for
   * many fields.
   */
  public double read(Model model, Basis basis, double[] coefficients) {
    SensorFunctional measured = functional.under(model.geometry());
    return measured.baseline(model) + measured.read(basis, coefficients);
  }

  SensorFunctional functional() {
    return functional;
  }

  private List<Term> terms() {
    return functional.terms();
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other
        || (other instanceof Sensor that
            && Arrays.equals(position, that.position)
            && name.equals(that.name)
            && covariates.equals(that.covariates)
            && functional.equals(that.functional));
  }

  @Override
  public int hashCode() {
    // The hash of an array collides on grids of round numbers.
    long mixed = 0;
    for (double x : position) {
      mixed = (mixed ^ Double.doubleToLongBits(x)) * 0x9E3779B97F4A7C15L;
      mixed ^= mixed >>> 29;
    }
    return Long.hashCode(mixed);
  }
}
