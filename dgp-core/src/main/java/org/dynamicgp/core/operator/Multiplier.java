package org.dynamicgp.core.operator;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.internal.spectral.BoundaryModes;
import org.dynamicgp.core.operator.internal.spectral.ModalSum;
import org.dynamicgp.core.operator.internal.spectral.SymbolScan;
import org.dynamicgp.core.operator.internal.spectral.SymbolTable;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * The operator that has a given {@link Symbol}, on a box of any dimension and with any number of
 * components. Dirichlet and Neumann boundaries extend the field by mirror images, and need a symbol
 * that is even along each axis.
 *
 * <p>On the boundary's {@linkplain Boundary#eigenbasis eigenbasis} the transition is exact and
 * block-diagonal. On another tensor-product basis it is summed over waves until the symbol has died
 * away, with a warning if the estimated error stays above 1e-7.
 *
 * <p>A symbol that grows without bound, as for waves and beams, has no finite projection on a basis
 * with kinks or jumps. There the operator moves the waves that the basis resolves, and drops the
 * rest. It cannot have an open boundary, which makes a jump at every step.
 */
public final class Multiplier implements Operator {
  private static final double WARN = 1e-7;
  private static final double REFUSE = 1e-2;

  /** The waves that are afforded on an axis, by dimension, unless the basis needs more. */
  private static final int[] WAVES = {16_384, 384, 64};

  private final Box box;
  private final Boundary boundary;
  private final Symbol symbol;
  private final int components;

  private Multiplier(Box box, Boundary boundary, Symbol symbol) {
    this.box = box;
    this.boundary = boundary;
    this.symbol = symbol;
    ZMatrixRMaj origin = symbol.at(new double[box.dimension()]);
    components = origin.numRows;
    if (origin.numCols != components || components == 0) {
      throw new InputException("a symbol's value must be a square matrix");
    }
    if (boundary == Boundary.DIRICHLET || boundary == Boundary.NEUMANN) {
      IntStream.range(0, box.dimension()).forEach(this::requireEven);
    }
  }

  /** Returns the operator with this symbol. */
  public static Multiplier on(Box domain, Boundary boundary, Symbol symbol) {
    return new Multiplier(domain, boundary, symbol);
  }

  private void requireEven(int axis) {
    for (double waves = 0.1; waves < 100; waves *= Math.E) {
      double[] k = new double[box.dimension()];
      for (int a = 0; a < k.length; a++) {
        k[a] = waves * Math.sqrt(a + 2) / box.axis(a).length();
      }
      double[] forward = symbol.at(k).data.clone();
      k[axis] = -k[axis];
      double[] back = symbol.at(k).data;
      for (int i = 0; i < forward.length; i += 2) {
        double change = Math.hypot(forward[i] - back[i], forward[i + 1] - back[i + 1]);
        if (change > 1e-9 * Math.hypot(forward[i], forward[i + 1])) {
          throw new InputException(
              "a "
                  + boundary
                  + " boundary mirrors the field, so the dynamics must treat both"
                  + " directions of "
                  + box.axis(axis).name()
                  + " alike; use a periodic boundary");
        }
      }
    }
  }

  @Override
  public int components() {
    return components;
  }

  @Override
  public Transition project(Projector projector) {
    Basis basis = projector.basis();
    if (!basis.domain().equals(box) || projector.axes().isEmpty()) {
      throw new InputException("these dynamics need a tensor-product basis on " + box);
    }
    int size = components * basis.size();
    List<BoundaryModes> own =
        each(
            a ->
                new BoundaryModes(
                    boundary, length(a), length(a), projector.axes().get(a).basis().size()));
    if (!basis.factors().isEmpty()
        && boundary != Boundary.OPEN
        && basis.factors().stream().allMatch(axis -> axis.type().equals(boundary.eigenbasis()))) {
      DMatrixRMaj zero = new DMatrixRMaj(components, components);
      return ImplicitTransition.of(size, new SymbolTable(symbol, own, zero)::apply);
    }
    double[] limits = new double[box.dimension()];
    Arrays.setAll(limits, a -> Math.PI * afforded(own.get(a).count()) / length(a));
    SymbolScan scan = new SymbolScan(symbol, components, limits);
    if (!scan.unbounded) {
      return ImplicitTransition.of(size, converge(projector, scan, limits)::apply);
    }
    if (boundary == Boundary.OPEN) {
      throw new InputException(
          "an open boundary cuts the field off, and these dynamics turn such a jump into infinite"
              + " values; use a dirichlet, neumann or periodic boundary");
    }
    List<BoundaryModes> resolved = each(a -> own.get(a).resolvedBy(projector.axes().get(a)));
    return ImplicitTransition.of(
        size, ModalSum.resolved(symbol, components, projector, resolved)::apply);
  }

  private double afforded(int functions) {
    return Math.max(1.5 * functions, Math.min(WAVES[box.dimension() - 1], 3e6 / functions));
  }

  /** Adds waves until the symbol has died away, and lengthens an open axis until nothing wraps. */
  private ModalSum converge(Projector projector, SymbolScan scan, double[] limits) {
    double[] cutoff = scan.cutoff;
    double stretch = boundary == Boundary.OPEN ? 1.25 : 1;
    while (true) {
      double[] reach = new double[limits.length];
      for (int a = 0; a < reach.length; a++) {
        reach[a] = Math.min(cutoff[a], limits[a] / Math.max(1, stretch / 1.25));
      }
      ModalSum sum = sum(projector, scan, stretch, reach, 1);
      boolean complete =
          IntStream.range(0, scan.peak.length)
              .allMatch(e -> sum.table.edge[e] <= 100 * SymbolScan.NEGLIGIBLE * scan.peak[e]);
      if (!complete && Arrays.equals(reach, cutoff) && !Arrays.equals(cutoff, limits)) {
        // The symbol has a ridge between the directions that were scanned.
        cutoff = limits;
        continue;
      }
      double leftOut =
          complete ? 0 : sum.distance(sum(projector, scan, stretch, reach, 0.5), scan.peak);
      // An irrational ratio, so that no drift wraps to the same place on both axes.
      double longer = stretch * Math.sqrt(3);
      double wrapped =
          stretch == 1 ? 0 : sum.distance(sum(projector, scan, longer, reach, 1), scan.peak);
      if (wrapped <= Math.max(leftOut, 10 * SymbolScan.NEGLIGIBLE) || stretch > 1e9) {
        judge(projector, Math.max(leftOut, wrapped));
        return sum;
      }
      stretch = longer;
    }
  }

  private ModalSum sum(
      Projector projector, SymbolScan scan, double stretch, double[] reach, double share) {
    List<BoundaryModes> modes =
        each(a -> BoundaryModes.upTo(boundary, length(a), stretch * length(a), share * reach[a]));
    return ModalSum.of(symbol, projector, modes, scan.tail);
  }

  private void judge(Projector projector, double error) {
    if (error <= WARN) {
      return;
    }
    String message =
        "short waves hardly decay, so the step has an estimated relative error of "
            + Text.number(error, 1)
            + boundary
                .eigenbasis()
                .map(type -> " on this basis; it is exact on the " + type + " basis")
                .orElse(" with an open boundary; a periodic one is exact on the fourier basis");
    if (!(error <= REFUSE)) {
      throw new InputException(message);
    }
    projector.warn(message);
  }

  private double length(int axis) {
    return box.axis(axis).length();
  }

  private List<BoundaryModes> each(IntFunction<BoundaryModes> axis) {
    return IntStream.range(0, box.dimension()).mapToObj(axis).toList();
  }
}
