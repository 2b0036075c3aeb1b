package org.dynamicgp.core.operator.internal.kernel;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.MethodOfImages;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.operator.internal.kernel.KernelSamples.Pair;
import org.dynamicgp.core.operator.internal.spectral.BoundaryModes;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** Chooses how to project a kernel of which nothing is known but its values. */
public final class KernelProjection {
  private static final double WARN = 1e-7;
  private static final double GIVE_UP = 1e-4;
  private static final double GIVE_UP_ON_JUMPS = 0.05;

  /** Above this many functions, a kernel that does not separate gets a coarser basis. */
  private static final int LARGEST = 4096;

  private KernelProjection() {}

  public static Transition of(Kernel kernel, Projector projector) {
    List<Projector> axes = projector.axes();
    if (axes.size() == 1 && kernel.ridge().isEmpty()) {
      return LagProfile.of(kernel, ((Box) projector.basis().domain()).axis(0))
          .map(terms -> ProjectorInternals.of(projector).convolve(terms, new MethodOfImages(0, 0)))
          .orElseGet(() -> projector.integrate(kernel));
    }
    if (axes.size() < 2) {
      return projector.integrate(kernel);
    }
    Box box = (Box) projector.basis().domain();
    List<Pair> samples = KernelSamples.of(kernel, box, 420, 1);
    List<Pair> checks = KernelSamples.of(kernel, box, 6000, 2);
    CrossApproximation cross = new CrossApproximation(kernel, 0, samples);
    CrossApproximation.Agreement agreement = cross.agreement(checks);
    boolean jumps = !agreement.misses().isEmpty() && agreement.error() <= 4 * GIVE_UP_ON_JUMPS;
    if (jumps) {
      // The slices make a staircase of a curved edge, so they need samples along it.
      List<Pair> edge = cross.agreement(KernelSamples.of(kernel, box, 60_000, 3)).misses();
      samples = Stream.concat(samples.stream(), edge.stream().limit(300)).toList();
      cross = new CrossApproximation(kernel, 0, samples);
      agreement = cross.agreement(KernelSamples.of(kernel, box, 60_000, 4));
    }
    double error = agreement.error();
    if (axes.size() == 3) {
      // The slices must separate as well; the largest one stands for all.
      error =
          Math.max(
              error,
              new CrossApproximation(held(kernel, samples), 1, samples).agreement(checks).error());
    }
    // A Gauss rule does better on a smooth kernel, and worse on one that jumps.
    if (!(error <= (jumps ? GIVE_UP_ON_JUMPS : GIVE_UP))) {
      return projector.basis().size() <= LARGEST
          ? projector.integrate(kernel)
          : coarse(kernel, projector, box);
    }
    if (error > WARN) {
      projector.warn(
          "the kernel is projected with an estimated relative error of " + Text.number(error, 1));
    }
    List<Operator> terms =
        cross.terms(axes, samples).stream()
            .<Operator>map(term -> on -> Transition.kronecker(term))
            .toList();
    return Operator.mixture(Collections.nCopies(terms.size(), CommonOps_DDRM.identity(1)), terms)
        .project(projector);
  }

  /** Returns the kernel with its first axis held at the pair where it is largest. */
  private static Kernel held(Kernel kernel, List<Pair> samples) {
    Pair top =
        Collections.max(
            samples, Comparator.comparingDouble(p -> Math.abs(kernel.value(p.x(), p.s()))));
    return (x, s) ->
        kernel.value(new double[] {top.x()[0], x[1], x[2]}, new double[] {top.s()[0], s[1], s[2]});
  }

  /** Moves only the first few cosines of a field: the matrix on the basis itself is too large. */
  private static Transition coarse(Kernel kernel, Projector projector, Box box) {
    int count = box.dimension() == 2 ? 24 : 8;
    projector.warn(
        "the kernel does not separate by axes, so it moves only the first "
            + count
            + " cosines of each");
    Transition inner =
        new Projector(BasisType.COSINE.on(box, count), projector::warn).integrate(kernel);
    List<DMatrixRMaj> down = new ArrayList<>();
    List<DMatrixRMaj> up = new ArrayList<>();
    for (Projector axis : projector.axes()) {
      double length = box.axis(down.size()).length();
      down.add(
          new BoundaryModes(Boundary.NEUMANN, length, length, count)
              .analysis(ProjectorInternals.of(axis).panels()));
      up.add(BoundaryModes.synthesis(axis, down.get(up.size())));
    }
    return Transition.implicit(
        projector.basis().size(),
        x -> Matrices.kroneckerTimes(up, inner.apply(Matrices.kroneckerTimes(down, x))));
  }

  /** Returns a kernel on one axis as a function of two numbers, for use by one thread. */
  public static DoubleBinaryOperator onAxis(Kernel kernel) {
    double[] target = new double[1];
    double[] source = new double[1];
    return (x, s) -> {
      target[0] = x;
      source[0] = s;
      return kernel.value(target, source);
    };
  }
}
