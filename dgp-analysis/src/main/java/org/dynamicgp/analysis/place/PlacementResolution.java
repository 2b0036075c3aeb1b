package org.dynamicgp.analysis.place;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.operator.StateCovariance;

/**
 * Chooses the basis on which sensors are judged. A small basis leaves out part of the field, so its
 * filter reports too low a covariance. That bias is greatest for sensors at the peaks of the basis
 * functions, and so it would favour those sites.
 */
final class PlacementResolution {
  private static final int MOST_COEFFICIENTS = 320;
  private static final int FEWEST_FUNCTIONS = 12;

  /** A basis is fine enough if twice as many functions change the error by less than this. */
  private static final double SETTLED = 0.03;

  private static final double WORTH_A_WARNING = 0.1;

  private PlacementResolution() {}

  /**
   * Doubles the basis until the error of some trial sensors settles, or it would be too large. A
   * wave that is disturbed at a fixed end has no limit, as its velocity is then infinite; so where
   * the error of several components rises ever faster, the basis stays as given.
   */
  static DesignCriterion refine(
      DesignCriterion given, SensorDesign trial, Function<Basis, DesignCriterion> on) {
    if (hasWhite(given.system.model())) {
      return given;
    }
    int components = given.system.model().components().size();
    DesignCriterion current = given;
    double error = trial.error();
    List<Double> rises = new ArrayList<>();
    while (true) {
      Basis basis = current.system.projected.basis();
      Optional<DesignCriterion> finer = finer(basis, components, on);
      double finerError = finer.map(c -> c.error(trial.sensors())).orElse(Double.POSITIVE_INFINITY);
      if (finer.isEmpty() || !Double.isFinite(finerError)) {
        int last = rises.size() - 1;
        return components > 1 && last > 0 && rises.get(last) > rises.get(last - 1)
            ? given
            : current;
      }
      if (Math.abs(finerError - error) <= SETTLED * finerError && !isCoarse(basis)) {
        return current;
      }
      rises.add(finerError - error);
      current = finer.get();
      error = finerError;
    }
  }

  /** A white field has no finite norm: it is whatever part of it the user's basis holds. */
  private static boolean hasWhite(Model model) {
    return Stream.of(model.priorCovariance(), model.disturbance())
        .flatMap(covariance -> covariance.sources().stream())
        .anyMatch(
            source ->
                DomainGeometry.integral(model.domain(), source.covariance()::whiteVariance) > 0);
  }

  /** Bins cannot tell two places in one bin apart, and a few functions may agree by chance. */
  private static boolean isCoarse(Basis basis) {
    return basis.size() < FEWEST_FUNCTIONS
        || basis.factors().stream().anyMatch(PlacementResolution::isBins);
  }

  private static boolean isBins(AxisBasis factor) {
    return factor.type().equals(Optional.of(BasisType.BINS));
  }

  private static Optional<DesignCriterion> finer(
      Basis basis, int components, Function<Basis, DesignCriterion> on) {
    List<AxisBasis> factors = basis.factors();
    if (factors.isEmpty() || factors.stream().anyMatch(factor -> factor.type().isEmpty())) {
      return Optional.empty();
    }
    boolean bins = factors.stream().anyMatch(PlacementResolution::isBins);
    double growth = bins ? 1 : Math.pow(2, 1.0 / factors.size());
    Basis finer =
        Basis.product(factors.stream().map(f -> grow(f, growth)).toArray(AxisBasis[]::new));
    if (!bins && finer.size() * components > MOST_COEFFICIENTS) {
      return Optional.empty();
    }
    try {
      return Optional.of(on.apply(finer));
    } catch (InputException tooRough) {
      // The quadrature that served the user's basis need not reach its tolerance on a finer one.
      return Optional.empty();
    }
  }

  private static AxisBasis grow(AxisBasis factor, double growth) {
    BasisType type = isBins(factor) ? BasisType.COSINE : factor.type().orElseThrow();
    int size = (int) Math.ceil(growth * factor.size());
    // An odd size gives each sine its cosine.
    return type.on(factor.axis(), type == BasisType.FOURIER ? (size - 1) | 1 : size);
  }

  /** Warns if each step's disturbance alone has much variance that the basis cannot hold. */
  static Optional<String> shortfall(PlacementSystem system, double error) {
    StateCovariance disturbance = system.model().disturbance();
    double whole =
        DomainGeometry.integral(
            system.model().domain(),
            x -> system.targets.stream().mapToDouble(c -> disturbance.value(c, x, c, x)).sum());
    double missed = whole - system.error(system.disturbance);
    return !hasWhite(system.model()) && missed > WORTH_A_WARNING * error && missed > SETTLED * whole
        ? Optional.of(
            "the errors leave out at least "
                + Text.number(missed, 2)
                + " that lies outside the basis, and the positions may suffer; raise basis.size")
        : Optional.empty();
  }
}
