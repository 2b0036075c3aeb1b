package org.dynamicgp.core.model;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.operator.Covariance;

/**
 * Errors that belong to single sensors, and are added to their readings alone. They are stationary,
 * with a covariance between the sensors' positions and the correlation exp(−decay · τ) over a time
 * τ.
 *
 * @param decay per unit of time; 0 for offsets that are constant
 * @param distancePer for each covariate that counts in the covariance's distance, the length that
 *     one unit of it stands for. The covariance gets points with a further coordinate for each.
 */
public record Offsets(Covariance covariance, double decay, Map<String, Double> distancePer) {
  /** Checks the numbers. */
  public Offsets {
    Require.nonNegative("decay", decay);
    distancePer.forEach((name, length) -> Require.nonNegative("the distance per " + name, length));
    distancePer = Collections.unmodifiableMap(new LinkedHashMap<>(distancePer));
  }

  /** States offsets whose covariance depends on the sensors' positions alone. */
  public Offsets(Covariance covariance, double decay) {
    this(covariance, decay, Map.of());
  }

  /** Returns constant offsets that are independent from sensor to sensor. */
  public static Offsets independent(double variance) {
    return new Offsets(Covariance.white(variance), 0);
  }

  /** Returns the point at which the covariance is taken for a sensor. */
  public double[] point(double[] position, ToDoubleFunction<String> covariates) {
    return DoubleStream.concat(
            Arrays.stream(position),
            distancePer.entrySet().stream()
                .mapToDouble(each -> each.getValue() * covariates.applyAsDouble(each.getKey())))
        .toArray();
  }
}
