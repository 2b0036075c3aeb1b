package org.dynamicgp.kernels.conformance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.kernels.conformance.Report.Finding;
import org.dynamicgp.kernels.conformance.Report.Outcome;

/**
 * Checks dynamics and covariances, from any test framework:
 *
 * <pre>{@code
 * Conformance.check(Heat.of(0.01), Domain.interval(0, 1), 0.1).assertPassed();
 * }</pre>
 *
 * <p>Dynamics must be finite, and their closed forms must agree with quadrature. If they have
 * continuous time, two half steps must make a whole one. If they make {@link Claims}, short steps
 * must follow the equation, the conservation laws must hold, and nothing may enter an insulating
 * region. Between walls, the field must gain what each end lets in. A covariance must be finite,
 * symmetric and positive semidefinite, and its projection must agree with its values.
 */
public final class Conformance {
  private static final String DYNAMICS = "dynamics";

  private Conformance() {}

  /** Checks the dynamics and every covariance of a model, whose domain is a box. */
  public static Report check(Model model) {
    model.requireFixedDynamics(
        "the checks compare steps of different lengths, which needs one equation for all of them;"
            + " set the changing coefficients to numbers");
    if (!(model.domain() instanceof Box box)) {
      throw new InputException("the checks need an interval or a box, not " + model.domain());
    }
    // Geographic dynamics make their claims in km.
    Model flat =
        model.geometry() == Geometry.GEOGRAPHIC
            ? model.toBuilder().geometry(Geometry.FLAT).build()
            : model;
    List<Finding> all =
        new ArrayList<>(
            check(flat.dynamics(), model.geometry().inLengths(box), model.dt()).findings());
    all.addAll(new CovarianceChecks(model.priorCovariance(), box).run("prior.covariance"));
    all.addAll(new CovarianceChecks(model.disturbance(), box).run("disturbance"));
    if (model.noise() instanceof Noise.Correlated noise) {
      all.addAll(
          new CovarianceChecks(StateCovariance.independent(List.of(noise.function())), box)
              .run("noise"));
    }
    return new Report(all);
  }

  /** Checks dynamics, against their own claims if they are {@link Checkable}. */
  public static Report check(Dynamics dynamics, Box domain, double dt) {
    Claims claims =
        dynamics instanceof Checkable own ? own.claims(domain) : Claims.with(Boundary.OPEN);
    return check(dynamics, claims, domain, dt);
  }

  /** Checks dynamics against claims. */
  public static Report check(Dynamics dynamics, Claims claims, Box domain, double dt) {
    if (dynamics.nonlinearEquation().isPresent()) {
      return new Report(
          List.of(
              CheckVerdict.run(
                  DYNAMICS,
                  "steps",
                  () -> CheckVerdict.skipped("nonlinear dynamics have no kernel to check"))));
    }
    StepChecks steps = new StepChecks(dynamics, claims, domain, Require.positive("dt", dt));
    List<Finding> all =
        new ArrayList<>(List.of(CheckVerdict.run(DYNAMICS, "finite", steps::finite)));
    if (all.get(0).outcome() == Outcome.PASSED) {
      Operator step = dynamics.step(domain, dt);
      all.add(
          CheckVerdict.run(
              DYNAMICS, "closed forms", () -> ClosedFormChecks.againstUnnamedBases(step, domain)));
      all.add(
          CheckVerdict.run(
              DYNAMICS, "quadrature", () -> ClosedFormChecks.againstKernel(step, domain)));
      all.add(CheckVerdict.run(DYNAMICS, "semigroup", steps::semigroup));
      all.add(CheckVerdict.run(DYNAMICS, "generator", steps::generator));
      claims.laws.forEach(
          law -> all.add(CheckVerdict.run(DYNAMICS, law.name(), () -> steps.law(law))));
      for (Predicate<double[]> region : claims.insulators) {
        InsulationCheck insulation = new InsulationCheck(domain, region);
        all.add(CheckVerdict.run(DYNAMICS, "insulation", () -> insulation.run(step)));
      }
      claims
          .ends
          .walls()
          .ifPresent(walls -> all.addAll(balances(dynamics, claims, walls, domain, dt)));
    }
    return new Report(all);
  }

  private static List<Finding> balances(
      Dynamics dynamics, Claims claims, Walls walls, Box domain, double dt) {
    BalanceCheck balance = new BalanceCheck(dynamics, walls, domain, dt);
    return IntStream.range(0, walls.all().size())
        .filter(wall -> walls.all().get(wall).takesData())
        .mapToObj(
            wall ->
                CheckVerdict.run(
                    DYNAMICS,
                    "balance, "
                        + (wall % 2 == 0 ? "lower " : "upper ")
                        + domain.axis(wall / 2).name(),
                    () ->
                        claims.ends.balances().isEmpty()
                            ? CheckVerdict.skipped("the dynamics claim no balance of heat")
                            : balance.run(wall, claims.ends.balances())))
        .toList();
  }

  /** Checks the covariance of a scalar field. */
  public static Report check(Covariance covariance, Box domain) {
    return check(StateCovariance.independent(List.of(covariance)), domain);
  }

  /** Checks the covariance of a field with any number of components. */
  public static Report check(StateCovariance covariance, Box domain) {
    return new Report(new CovarianceChecks(covariance, domain).run("covariance"));
  }
}
