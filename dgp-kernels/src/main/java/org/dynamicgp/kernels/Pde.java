package org.dynamicgp.kernels;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Multiplier;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.operator.NonlinearTerm;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Wall;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.equation.DifferentialExpression;
import org.dynamicgp.kernels.internal.equation.EquationParser;
import org.dynamicgp.kernels.internal.equation.LinearEquation;
import org.dynamicgp.kernels.internal.equation.MethodTerm;
import org.dynamicgp.kernels.internal.equation.NamedConstants;
import org.dynamicgp.kernels.internal.equation.TypedTerm;
import org.dynamicgp.kernels.internal.propagator.GrowthCheckedOperator;
import org.dynamicgp.kernels.internal.propagator.TelegraphPropagator;
import org.dynamicgp.kernels.internal.walls.EnclosedDynamics;

/**
 * Any well-posed linear equation with constant coefficients, typed as in {@code u_tt = 4*u_xx -
 * 0.1*u_t}, and any nonlinear terms beside it, as in {@code u_t = 0.15*u_xx - u*u_x}. An equation
 * of order r in time has r components: {@code value} alone, or {@code position}, {@code velocity},
 * {@code acceleration}, {@code derivative-3} and so on.
 *
 * <ul>
 *   <li>A periodic boundary works for every equation.
 *   <li>Dirichlet and Neumann boundaries need even derivatives along each axis. They hold all even,
 *       or all odd, derivatives across the boundary at zero.
 *   <li>An open boundary needs an equation that keeps a jump finite, or a wave on one axis.
 * </ul>
 *
 * <p>A nonlinear term may use the position, the unknown, and all its derivatives but the highest in
 * time. The filter is then the extended Kalman filter.
 *
 * @see Multiplier
 */
public final class Pde implements Checkable {
  private static final Parameter<Parameter.Value> EQUATION =
      Parameter.of(
          "equation",
          "the equation for u, with derivatives written as subscripts, such as `u_tt = 4*u_xx -"
              + " 0.1*u_t` or `u_t = 0.15*u_xx - u*u_x`",
          value -> value);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "pde",
          "any well-posed linear equation with constant coefficients, plus any nonlinear terms",
          List.of(EQUATION, Parameter.BOUNDARY_OR_ENDS, FormulaParameters.CONSTANTS),
          given -> {
            NamedConstants constants = FormulaParameters.constants(given);
            return given
                .get(EQUATION.then(text -> read(text, constants)))
                .withBoundary(given.get(Parameter.BOUNDARY_OR_ENDS));
          },
          "equation: \"u_t = a*u_xx - 0.0001*u_xxx\", constants: {a: 0.001}, boundary: periodic");

  private final LinearEquation equation;
  private final List<NonlinearTerm> terms;
  private final Box domain;
  private final List<String> axes;
  private final Boundary boundary;

  /** Those of the boundary, unless a nonlinear equation has been put between others. */
  private final Walls walls;

  private Pde(
      LinearEquation equation,
      List<NonlinearTerm> terms,
      Box domain,
      Boundary boundary,
      Walls walls) {
    this.equation = equation;
    this.terms = terms;
    this.domain = domain;
    this.boundary = boundary;
    this.walls = walls;
    axes = domain.names();
    if (DomainChecks.hasWalls(boundary)
        && (terms.isEmpty() || !isFlow())
        && equation.oddAxis().isPresent()) {
      throw new InputException(
          "a "
              + boundary
              + " boundary mirrors the field, so it needs even derivatives, but the equation has an"
              + " odd one along "
              + axes.get(equation.oddAxis().getAsInt())
              + "; use a periodic boundary, or advection-diffusion for a flow between walls");
    }
  }

  /** Reads an equation whose derivatives are along a domain's axes. Its boundary is open. */
  public static Pde of(String equation, Box domain) {
    return of(equation, domain, Map.of());
  }

  /** Reads an equation that may use named constants. */
  public static Pde of(String equation, Box domain, Map<String, Double> constants) {
    return of(
        EquationParser.parse(
            equation,
            domain.names(),
            new NamedConstants(constants),
            name -> OptionalDouble.empty()),
        domain);
  }

  /** Reads the equation of a model file, whose coefficients may change in time. */
  private static Pde read(Parameter.Value equation, NamedConstants constants) {
    Box domain = equation.domain();
    AtomicReference<DifferentialExpression> terms = new AtomicReference<>();
    double[] coefficients =
        equation.coefficients(
            moment -> {
              DifferentialExpression parsed =
                  EquationParser.parse(equation.text(), domain.names(), constants, moment);
              terms.set(parsed);
              return parsed.coefficients();
            });
    return of(Objects.requireNonNull(terms.get()).withCoefficients(coefficients), domain);
  }

  private static Pde of(DifferentialExpression all, Box domain) {
    int dimension = domain.dimension();
    List<NonlinearTerm> terms = all.isLinear() ? List.of() : List.of(TypedTerm.of(all, dimension));
    return new Pde(
        LinearEquation.of(terms.isEmpty() ? all : all.linearPart(), dimension),
        terms,
        domain,
        Boundary.OPEN,
        Walls.of(Boundary.OPEN, dimension));
  }

  /** Returns the same equation with another boundary. */
  public Pde withBoundary(Boundary boundary) {
    return new Pde(equation, terms, domain, boundary, Walls.of(boundary, axes.size()));
  }

  /**
   * Returns the equation with one more term on its right side, once its highest time derivative
   * stands alone on the left. Burgers' term is {@code u -> -u.value() * u.derivative(0)}.
   *
   * @param term is called from several threads, and also at invented values, to find out which
   *     derivatives it reads. Its slopes are found by central differences.
   */
  public Pde plus(ToDoubleFunction<Local> term) {
    List<NonlinearTerm> more = new ArrayList<>(terms);
    more.add(new MethodTerm(term, domain));
    return new Pde(equation, List.copyOf(more), domain, boundary, walls);
  }

  @Override
  public Optional<NonlinearEquation> nonlinearEquation() {
    return terms.isEmpty()
        ? Optional.empty()
        : Optional.of(new NonlinearEquation(equation.weights(), terms, walls));
  }

  @Override
  public List<String> components() {
    List<String> first = List.of("position", "velocity", "acceleration");
    return equation.order() == 1
        ? List.of("value")
        : IntStream.range(0, equation.order())
            .mapToObj(n -> n < first.size() ? first.get(n) : "derivative-" + n)
            .toList();
  }

  @Override
  public BasisType simulationBasis() {
    if (!terms.isEmpty()) {
      return boundaryCondition()
          .flatMap(Boundary::eigenbasis)
          .orElse(isFlow() ? BasisType.HAT : BasisType.COSINE);
    }
    return isFlow() ? BasisType.HAT : boundary.eigenbasis().orElse(BasisType.COSINE);
  }

  private boolean isFlow() {
    return equation.order() == 1 && equation.hasOnly(Set.of(1, 2));
  }

  /** Flows, and waves on one axis, have kernels in closed form that are exact on every basis. */
  @Override
  public Operator step(Domain domain, double dt) {
    if (!terms.isEmpty()) {
      throw new InputException("the equation is nonlinear, so no one operator takes its steps");
    }
    Box box = DomainChecks.box(domain, "an equation");
    if (!box.names().equals(axes)) {
      throw new InputException(
          "the equation is written for the axes " + String.join(", ", axes) + ", not for " + box);
    }
    if (isFlow()) {
      return flow().withBoundary(boundary).step(box, dt);
    }
    if (equation.order() == 2
        && axes.size() == 1
        && equation.hasOnly(Set.of(2))
        && equation.weight(0, 0, 2) < 0) {
      TelegraphPropagator wave =
          new TelegraphPropagator(
              Math.sqrt(-equation.weight(0, 0, 2)),
              equation.weight(1, 0, 0),
              equation.weight(0, 0, 0),
              dt);
      if (wave.isAffordable()) {
        Operator step = wave.on(box.axis(0), boundary);
        return wave.damping() < 0 || wave.stiffness() < 0
            ? step
            : new GrowthCheckedOperator(step, "use the " + simulationBasis() + " basis");
      }
    }
    return bySymbol(box, dt);
  }

  private AdvectionDiffusion flow() {
    return AdvectionDiffusion.of(each(a -> 0 - equation.weight(0, a, 2)))
        .withVelocity(each(a -> equation.weight(0, a, 1)))
        .withDecay(equation.weight(0, 0, 0));
  }

  /** On a radius, the second derivative along it stands for the radial part of the Laplacian. */
  @Override
  public Dynamics within(Walls walls) {
    if (isFlow()) {
      return terms.isEmpty()
          ? flow().within(walls)
          : new Pde(equation, terms, domain, boundary, walls);
    }
    Optional<Boundary> alike = EnclosedDynamics.boundary(walls);
    if (alike.isPresent() && walls.all().stream().noneMatch(Wall::takesData)) {
      return withBoundary(alike.get());
    }
    throw new InputException(
        "a condition for each end, or a radial geometry, needs an equation of diffusion, but this"
            + " one "
            + obstacle());
  }

  private String obstacle() {
    if (equation.order() > 1) {
      return "is of order "
          + equation.order()
          + " in time; the dynamics wave can have a value at an end";
    }
    return equation.weights().keySet().stream()
            .anyMatch(orders -> orders.stream().skip(1).mapToInt(n -> n).sum() > 2)
        ? "has a derivative of an order above two, which needs more than one condition at an end"
        : "has a mixed derivative, which makes the flux through an end depend on the slope along"
            + " it";
  }

  /** Returns the step by the route that serves every equation. */
  Operator bySymbol(Box box, double dt) {
    return Multiplier.on(box, boundary, equation.generator().exponential(dt));
  }

  private double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, axes.size()).mapToDouble(value).toArray();
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return EnclosedDynamics.boundary(walls);
  }

  @Override
  public Claims claims(Box domain) {
    return Claims.with(boundary).equations(equation.rates());
  }
}
