package org.dynamicgp.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.EnclosedSteps;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.Walls;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.conformance.Checkable;
import org.dynamicgp.kernels.conformance.Claims;
import org.dynamicgp.kernels.conformance.Local;
import org.dynamicgp.kernels.internal.DomainChecks;
import org.dynamicgp.kernels.internal.MessageText;
import org.dynamicgp.kernels.internal.propagator.ReactionDiffusionPropagator;
import org.dynamicgp.kernels.internal.walls.ClosedFormStep;
import org.dynamicgp.kernels.internal.walls.EnclosedDynamics;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Named components that diffuse and turn into each other: ∂uᵢ/∂t = αᵢ ∇²uᵢ + Σⱼ Bᵢⱼ uⱼ. It works in
 * one to three dimensions and with any {@link Boundary}.
 *
 * <ul>
 *   <li>Each diffusivity αᵢ, in length² per time, is zero or positive.
 *   <li>The coupling Bᵢⱼ, per time, is the rate at which component j makes component i.
 * </ul>
 */
public final class ReactionDiffusion implements Checkable {
  private static final int MOST = 32;
  private static final Parameter<List<String>> COMPONENTS =
      Parameter.of(
          "components",
          "a list with a name for each component uᵢ of the field",
          value -> checked(value.items().stream().map(Parameter.Value::text).toList()));
  private static final Parameter<double[]> DIFFUSIVITY =
      Parameter.of(
          "diffusivity",
          "how fast each component spreads, αᵢ ≥ 0, in length² per time; one for all components, or"
              + " a list with one for each",
          value -> value.numbers(Range.NON_NEGATIVE));
  private static final Parameter<double[][]> COUPLING =
      Parameter.of(
          "coupling",
          "the matrix B as a list of rows, where Bᵢⱼ is the rate, per time, at which component j"
              + " produces component i",
          value -> value.squareMatrix(Range.ANY));
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "reaction-diffusion",
          "∂uᵢ/∂t = αᵢ ∇²uᵢ + Σⱼ Bᵢⱼ uⱼ",
          List.of(COMPONENTS, DIFFUSIVITY, COUPLING, Parameter.BOUNDARY_OR_ENDS),
          given ->
              of(given.get(COMPONENTS), given.get(DIFFUSIVITY), given.get(COUPLING))
                  .withBoundary(given.get(Parameter.BOUNDARY_OR_ENDS)),
          "components: [free, bound], diffusivity: [0.01, 0], coupling: [[-2, 1], [2, -1]]");

  private final List<String> components;
  private final double[] diffusivity;
  private final DMatrixRMaj coupling;
  private final Boundary boundary;

  private ReactionDiffusion(
      List<String> components, double[] diffusivity, DMatrixRMaj coupling, Boundary boundary) {
    this.components = components;
    this.diffusivity = diffusivity;
    this.coupling = coupling;
    this.boundary = boundary;
  }

  /**
   * Returns the system with an open boundary.
   *
   * @param diffusivity one for each component, or one for all
   * @param coupling B, by rows
   */
  public static ReactionDiffusion of(
      List<String> components, double[] diffusivity, double[][] coupling) {
    int count = checked(components).size();
    String state =
        ", but there " + (count == 1 ? "is 1 component" : "are " + count + " components");
    if (diffusivity.length != 1 && diffusivity.length != count) {
      throw new InputException(
          "diffusivity has "
              + diffusivity.length
              + " values"
              + state
              + "; give one for each or one for all");
    }
    if (coupling.length != count || Arrays.stream(coupling).anyMatch(row -> row.length != count)) {
      throw new InputException("coupling needs a row and a column for each component" + state);
    }
    double[] each = new double[count];
    Arrays.setAll(
        each, i -> Require.nonNegative("diffusivity", diffusivity[i % diffusivity.length]));
    DMatrixRMaj matrix = new DMatrixRMaj(coupling);
    Arrays.stream(matrix.data).forEach(rate -> Require.finite("coupling", rate));
    return new ReactionDiffusion(List.copyOf(components), each, matrix, Boundary.OPEN);
  }

  private static List<String> checked(List<String> names) {
    if (names.isEmpty() || names.size() > MOST) {
      throw new InputException("a state has 1 to " + MOST + " components, not " + names.size());
    }
    Set<String> taken = new HashSet<>();
    for (String name : names) {
      // The name stands in a column of results, where a spreadsheet would run "=..." as a formula.
      if (!name.matches("\\p{L}[\\p{L}\\p{N}_ +-]*")) {
        throw new InputException(
            "the component "
                + MessageText.quote(name)
                + " needs a name of letters, digits, _, + and -, with a letter first");
      }
      if (!taken.add(name.toLowerCase(Locale.ROOT))) {
        throw new InputException("two components are named " + MessageText.quote(name));
      }
    }
    return names;
  }

  /** Returns the same system with another boundary. */
  public ReactionDiffusion withBoundary(Boundary boundary) {
    return new ReactionDiffusion(components, diffusivity, coupling, boundary);
  }

  @Override
  public List<String> components() {
    return components;
  }

  @Override
  public BasisType simulationBasis() {
    return boundary.eigenbasis().orElse(BasisType.COSINE);
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return new ReactionDiffusionPropagator(
        DomainChecks.box(domain, "reaction-diffusion"), boundary, diffusivity, coupling, dt);
  }

  @Override
  public Dynamics within(Walls walls) {
    return new EnclosedDynamics(
        this, walls, (box, dt) -> stepWithin(walls, box, dt), box -> claimsWithin(walls, box));
  }

  private Operator stepWithin(Walls walls, Box box, double dt) {
    List<Transport> flows =
        Arrays.stream(diffusivity)
            .mapToObj(alpha -> VaryingFlow.of(Field.constant(alpha)).transport(box, dt))
            .toList();
    DrivenOperator general = EnclosedSteps.transport(flows, coupling, walls);
    // What the transition loses at a value must cancel with what the datum brings, on one mesh.
    return EnclosedDynamics.boundaryAtRest(walls)
        .filter(alike -> alike != Boundary.DIRICHLET)
        .<Operator>map(alike -> new ClosedFormStep(withBoundary(alike).step(box, dt), general))
        .orElse(general);
  }

  private Claims claimsWithin(Walls walls, Box box) {
    Claims claims =
        withBoundary(EnclosedDynamics.boundaryAtRest(walls).orElse(Boundary.OPEN))
            .claims(box)
            .within(walls);
    for (int c = 0; c < diffusivity.length; c++) {
      claims =
          claims.balances(
              Collections.nCopies(box.dimension(), Field.constant(diffusivity[c])),
              Collections.nCopies(box.dimension(), Field.constant(0)),
              Field.constant(-coupling.get(c, c)),
              false);
    }
    return claims;
  }

  @Override
  public Optional<Boundary> boundaryCondition() {
    return Optional.of(boundary);
  }

  @Override
  public Claims claims(Box domain) {
    int count = components.size();
    List<ToDoubleFunction<Local>> rates = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int row = i;
      rates.add(
          u -> diffusivity[row] * u.component(row).laplacian() + mix(u, j -> coupling.get(row, j)));
    }
    Claims claims = Claims.with(boundary).equations(rates);
    double[] made = CommonOps_DDRM.sumCols(coupling, null).data;
    double roundOff = 1e-14 * CommonOps_DDRM.elementMaxAbs(coupling);
    return boundary != Boundary.DIRICHLET
            && Arrays.stream(made).allMatch(rate -> Math.abs(rate - made[0]) <= roundOff)
        ? claims.scales("mass", u -> mix(u, j -> 1), dt -> Math.exp(made[0] * dt))
        : claims;
  }

  private double mix(Local u, IntToDoubleFunction weight) {
    return IntStream.range(0, components.size())
        .mapToDouble(j -> weight.applyAsDouble(j) * u.component(j).value())
        .sum();
  }
}
