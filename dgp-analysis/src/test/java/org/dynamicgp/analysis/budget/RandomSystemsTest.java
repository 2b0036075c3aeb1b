package org.dynamicgp.analysis.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.dynamicgp.core.internal.algebra.Algebra.minus;
import static org.dynamicgp.core.internal.algebra.Algebra.sandwich;
import static org.dynamicgp.core.internal.algebra.Algebra.times;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.dynamicgp.analysis.internal.matrix.Eigenvalues;
import org.dynamicgp.analysis.internal.matrix.OrthonormalSpan;
import org.dynamicgp.analysis.steady.Lyapunov;
import org.dynamicgp.analysis.steady.Riccati;
import org.dynamicgp.analysis.steady.Stability;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.PointSet;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

class RandomSystemsTest {
  private static DMatrixRMaj random(int rows, int columns, Random random) {
    return Matrices.build(rows, columns, (i, j) -> random.nextGaussian());
  }

  /** Returns separable kernels with random coefficients, scaled to be stable. */
  private static Model model(Basis basis, int components, Random random) {
    int size = components * basis.size();
    Operator operator = Operator.separable(basis, random(size, size, random));
    double radius =
        Stability.of(operator.project(new Projector(basis, warning -> {})).toMatrix()).radius();
    StateCovariance covariance =
        StateCovariance.separable(basis, Dense.outer(random(size, size, random)));
    return Model.on(basis.domain())
        .dynamics(
            Dynamics.of(
                List.of("u", "v").subList(0, components),
                operator.times((0.1 + 0.85 * random.nextDouble()) / radius)))
        .priorCovariance(covariance)
        .disturbance(covariance)
        .noise(Noise.white(0.01 + random.nextDouble()))
        .build();
  }

  /** Functions on the points 0, 1, 2, ..., one in each column. */
  private record Columns(Domain domain, DMatrixRMaj table) implements Basis {
    @Override
    public int size() {
      return table.numCols;
    }

    @Override
    public void evaluate(double[] x, double[] values) {
      System.arraycopy(table.data, ((int) x[0]) * size(), values, 0, size());
    }
  }

  @Property(seed = "8", tries = 60)
  void theGapIsThatOfTheJointSystemAndWithinItsBounds(
      @ForAll @IntRange(min = 1, max = 4) int size, @ForAll long seed) {
    Random random = new Random(seed);
    int n = 8;
    PointSet domain = Domain.points(IntStream.range(0, n).mapToObj(i -> new double[] {i}).toList());
    Model model = model(Basis.indicators(domain), 1, random);
    DMatrixRMaj functions = random(n, size, random);

    SteadyBudget budget =
        SteadyAnalysis.of(model, Examples.sensors(0, 1)).budget(new Columns(domain, functions));

    // The pair (f, ẑ) follows one linear recursion, which the pair (v, w) drives.
    ProjectedModel whole = model.project(Basis.indicators(domain));
    Riccati.Solution filter = budget.filter().state().orElseThrow();
    DMatrixRMaj reads = times(filter.gain(), CommonOps_DDRM.identity(2, n));
    DMatrixRMaj driven = Algebra.stack(Algebra.identity(n), reads);
    DMatrixRMaj joint = new DMatrixRMaj(n + size, n + size);
    CommonOps_DDRM.insert(times(driven, whole.transition().toMatrix()), joint, 0, 0);
    CommonOps_DDRM.insert(filter.closedLoop(), joint, n, n);
    DMatrixRMaj noise =
        sandwich(
            Algebra.stack(new DMatrixRMaj(n, 2), filter.gain()),
            model.noise().covariance(domain.points().subList(0, 2)));
    DMatrixRMaj steady =
        Lyapunov.solve(joint, Algebra.sum(sandwich(driven, whole.disturbance()), noise))
            .orElseThrow();
    DMatrixRMaj error =
        Matrices.build(n, n + size, (i, j) -> j >= n ? -functions.get(i, j - n) : i == j ? 1 : 0);
    DMatrixRMaj inside =
        times(Algebra.gram(OrthonormalSpan.of(Algebra.transposed(functions))), error);
    double norm =
        Eigenvalues.norm(minus(sandwich(inside, steady), sandwich(functions, filter.filtered())));

    Overconfidence gap = budget.overconfidence().orElseThrow();
    double total = budget.split().total().orElseThrow();
    assertThat(total)
        .isCloseTo(CommonOps_DDRM.trace(sandwich(error, steady)), withinPercentage(1e-7));
    assertThat(gap.norm()).isCloseTo(norm, within(1e-9 * total));
    assertThat(norm).isLessThanOrEqualTo(gap.bound() + 1e-9 * total);
    assertThat(gap.bound())
        .isLessThanOrEqualTo(gap.paperBound().orElse(Double.POSITIVE_INFINITY) * (1 + 1e-12));
    assertThat(budget.split().exactTotal().orElseThrow()).isLessThan(total);
  }

  @Property(seed = "9", tries = 10)
  void withSeparableKernelsTheFilterReportsItsTrueCovariance(
      @ForAll @IntRange(min = 1, max = 2) int components,
      @ForAll boolean radial,
      @ForAll long seed) {
    Random random = new Random(seed);
    Basis basis =
        (radial ? BasisType.RBF : BasisType.COSINE).on(Examples.ROD, 2 + random.nextInt(3));
    List<Sensor> sensors =
        List.of(
            Sensor.at(random.nextDouble()),
            Sensor.of(components - 1, new double[] {random.nextDouble()}));

    SteadyBudget budget =
        SteadyAnalysis.of(model(basis, components, random), sensors).budget(basis);

    double[] terms = Examples.terms(budget.split());
    DMatrixRMaj reported = budget.filter().state().orElseThrow().filtered();
    assertThat(budget.overconfidence().orElseThrow().moments().covariance().data)
        .containsExactly(reported.data, within(1e-8 * Algebra.largest(reported)));
    assertThat(terms)
        .containsExactly(new double[] {terms[0], 0, 0, terms[0]}, within(1e-8 * terms[0]));
  }
}
