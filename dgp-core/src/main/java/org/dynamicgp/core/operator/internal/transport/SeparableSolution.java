package org.dynamicgp.core.operator.internal.transport;

import java.util.ArrayList;
import org.dynamicgp.core.space.Box;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.data.DMatrixRMaj;
import org.dynamicgp.core.internal.algebra.Dense;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.space.Field;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.internal.StepSolution;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
/**
 * A step with constant coefficients that all components share. The axes and the reactions then
 * commute, so the step is a Kronecker product, and each axis has the fine mesh of a line.
 *
 * <p>What entered at a wall a time s ago is such a product too. The response is its integral over
 * s, by Newton and Cotes's rule on steps that double, so that squaring gives their exponentials.
 */
final class SeparableSolution implements StepSolution {
  /** The weights of the rule of nine points, in units of its step. */
  private static final double[] RULE =
      DoubleStream.of(989, 5888, -928, 10496, -4540, 10496, -928, 5888, 989).map(w -> w * 4 / 14175).toArray();

  /** The steps of a panel, which holds the rule twice. */
  private static final int PANEL = 16;

  private static final int MOST_PANELS = 256;

  /** Reactions at more than this rate times dt make a layer at a wall that the lines would miss. */
  private static final double SLOW = 16;

  private final TransportProblem problem;
  private final List<Line> axes = new ArrayList<>();

  /** One axis by itself, with the fields of its basis on its mesh. */
  private record Line(MeshedBasis basis, LineSystem system, DMatrixRMaj functions) {}

  SeparableSolution(TransportProblem problem, Projector projector) {
    this.problem = problem;
    for (Projector axis : projector.axes()) {
      TransportProblem line = along(axes.size());
      MeshedBasis basis = new MeshedBasis(line, axis);
      axes.add(new Line(basis, LineSystem.along(line, basis.meshes, 0).get(0), basis.transfer().onMesh(0)));
    }
  }

  static boolean suits(TransportProblem problem) {
    Transport flow = problem.flows().get(0);
    return problem.driven()
        && problem.domain().dimension() * problem.components() > 1
        && problem.flows().stream().allMatch(flow::equals)
        && problem.reactionRate() * problem.dt() <= SLOW
        && Stream.of(flow.diffusivity(), flow.velocity(), List.of(flow.decay()))
            .flatMap(List::stream)
            .allMatch(Field.Constant.class::isInstance);
  }

  private TransportProblem along(int axis) {
    Transport flow = problem.flows().get(0);
    Transport line =
        new Transport(
            new Box(List.of(problem.domain().axis(axis))),
            flow.boundary(),
            List.of(flow.diffusivity().get(axis)),
            List.of(flow.velocity().get(axis)),
            Field.constant(level(flow.decay()) / problem.domain().dimension()),
            flow.conservative(),
            flow.dt());
    return new TransportProblem(List.of(line), new DMatrixRMaj(1, 1), problem.walls().along(axis), true);
  }

  private static double level(Field constant) {
    return ((Field.Constant) constant).level();
  }

  @Override
  public Transition transition() {
    List<Transition> factors = new ArrayList<>();
    if (problem.components() > 1 || problem.reactionRate() > 0) {
      factors.add(Transition.of(LineSystem.exponential(problem.coupling(), problem.dt())));
    }
    for (Line axis : axes) {
      DMatrixRMaj step = LineSystem.exponential(axis.system.generator(), problem.dt());
      factors.add(Transition.of(axis.basis.toBasis(Dense.multiply(step, axis.functions))));
    }
    return Transition.kronecker(factors);
  }

  @Override
  public DrivenOperator.Response response(int wall, int component) {
    int panels = panels();
    double longest = problem.dt() / panels / PANEL;
    double fastest = axes.stream().mapToDouble(axis -> axis.system.fastestRate()).sum();
    int doublings = Math.max(0, 1 + Math.getExponent(4 * fastest * longest));
    Ageing ageing = new Ageing(wall, component, Math.scalb(longest, -doublings));
    ageing.addPanel();
    for (int k = 0; k < doublings; k++) {
      ageing.addPanel();
      ageing.doubleStep();
    }
    for (int k = 1; k < panels; k++) {
      ageing.addPanel();
    }
    return new DrivenOperator.Response(ageing.integral(0), ageing.integral(1));
  }

  /** Returns how many of the longest panels fill dt. In one, a flow passes two functions at most. */
  private int panels() {
    Transport flow = problem.flows().get(0);
    double rate = problem.reactionRate() + Math.max(0, -level(flow.decay()));
    for (int a = 0; a < axes.size(); a++) {
      rate += Math.abs(level(flow.velocity().get(a))) * axes.get(a).basis.size / problem.domain().axis(a).length();
    }
    return (int) Math.min(MOST_PANELS, 2 + rate * problem.dt() / 2);
  }

  /** The factors of what entered at one wall, as it ages, and their integral so far. */
  private final class Ageing {
    private final int own;

    /** For each axis and then for the reactions: the factor, and the exponential of a step. */
    private final List<DMatrixRMaj> factors = new ArrayList<>();

    private final List<DMatrixRMaj> steps = new ArrayList<>();

    /**
     * It has a row for each end of the step, component and function of the wall's axis, and a column
     * for each entry of the other axes' transition.
     */
    private final DMatrixRMaj sum;

    private final int along;
    private double step;
    private double age;

    Ageing(int wall, int component, double step) {
      own = wall / 2;
      this.step = step;
      int product = 1;
      for (int a = 0; a < axes.size(); a++) {
        Line axis = axes.get(a);
        factors.add(a == own ? CommonOps_DDRM.extractColumn(axis.system.sources(), wall % 2, null) : axis.functions);
        steps.add(LineSystem.exponential(axis.system.generator(), step));
        product *= a == own ? 1 : axis.basis.size;
      }
      factors.add(Matrices.build(problem.components(), 1, (c, j) -> c == component ? 1 : 0));
      steps.add(LineSystem.exponential(problem.coupling(), step));
      along = product;
      sum = new DMatrixRMaj(2 * problem.components() * axes.get(own).basis.size, along * along);
    }

    void doubleStep() {
      steps.replaceAll(half -> Dense.multiply(half, half));
      step *= 2;
    }

    void addPanel() {
      DMatrixRMaj across = new DMatrixRMaj(PANEL + 1, sum.numRows);
      DMatrixRMaj beside = new DMatrixRMaj(PANEL + 1, sum.numCols);
      for (int j = 0; j <= PANEL; j++) {
        List<DMatrixRMaj> projected = new ArrayList<>();
        for (int a = 0; a < factors.size(); a++) {
          factors.set(a, j == 0 ? factors.get(a) : Dense.multiply(steps.get(a), factors.get(a)));
          projected.add(a < axes.size() ? axes.get(a).basis.toBasis(factors.get(a)) : factors.get(a));
        }
        double weight = step * RULE[j % (PANEL / 2)] * (j == PANEL / 2 ? 2 : 1);
        double early = (age + j * step) / problem.dt();
        DMatrixRMaj ends = DMatrixRMaj.wrap(2, 1, new double[] {weight * early, weight * (1 - early)});
        DMatrixRMaj first = Matrices.kronecker(List.of(ends, projected.remove(axes.size()), projected.remove(own)));
        System.arraycopy(first.data, 0, across.data, j * sum.numRows, sum.numRows);
        System.arraycopy(Matrices.kronecker(projected).data, 0, beside.data, j * sum.numCols, sum.numCols);
      }
      Dense.multiplyAdd(1, MatrixView.of(across).transpose(), MatrixView.of(beside), MatrixView.of(sum));
      age += PANEL * step;
    }

    /** Returns the response to the datum at the start (0) or the end (1), in the usual order. */
    DMatrixRMaj integral(int end) {
      int n = axes.get(own).basis.size;
      int after = axes.stream().skip(own + 1L).mapToInt(axis -> axis.basis.size).reduce(1, (a, b) -> a * b);
      int size = n * along;
      return Matrices.build(
          problem.components() * size,
          along,
          (row, column) -> {
            int i = row % size;
            int other = i / (n * after) * after + i % after;
            return sum.get((end * problem.components() + row / size) * n + i / after % n, other * along + column);
          });
    }
  }
}
