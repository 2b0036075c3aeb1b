package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/** Puts the steps of a state's blocks together into the step of the whole state. */
final class StepAssembly {
  private final List<String> names;

  /** Where each block starts, followed by the length of the state. */
  private final int[] starts;

  private final List<StateBlock.Step> parts;
  private final int size;

  /** Takes one step for each of the named blocks. */
  StepAssembly(List<String> names, int[] starts, List<StateBlock.Step> parts) {
    this.names = names;
    this.starts = starts;
    this.parts = parts;
    size = starts[parts.size()];
  }

  /** Returns the step of a block that stays as it is. */
  static StateBlock.Step rest(StateBlock block, List<StateBlock.Adjustment> adjustments) {
    int n = block.size();
    return new StateBlock.Step(
        block,
        new LinearStep(Transition.identity(n), new DMatrixRMaj(n, n)),
        List.of(),
        adjustments);
  }

  /** Returns the objects that decide the matrices, which are then the same for equal lists. */
  List<@Nullable Object> key() {
    List<@Nullable Object> key = new ArrayList<>();
    for (StateBlock.Step part : parts) {
      key.addAll(List.of(part.own().transition(), part.own().noise()));
      part.couplings().forEach(each -> key.addAll(Arrays.asList(each.drive(), each.disturbance())));
      part.adjustments().forEach(each -> key.addAll(Arrays.asList(each.kept(), each.drive())));
    }
    return key;
  }

  /** Returns the step without its shift. */
  LinearStep matrices() {
    DMatrixRMaj disturbance = new DMatrixRMaj(size, size);
    Transition transition =
        parts.stream()
            .map(part -> part.own().transition())
            .filter(own -> own.size() > 0)
            .reduce(Transition::blockDiagonal)
            .orElseThrow();
    for (int k = 0; k < parts.size(); k++) {
      add(parts.get(k).own().noise().covariance, disturbance, starts[k], starts[k]);
      for (StateBlock.Coupling coupling : parts.get(k).couplings()) {
        int target = start(coupling.target());
        add(coupling.disturbance(), disturbance, target, target);
        if (coupling.drive() != null) {
          DMatrixRMaj matrix = transition.toMatrix();
          add(coupling.drive(), matrix, target, starts[k]);
          transition = Transition.of(matrix);
        }
      }
    }
    for (int k = 0; k < parts.size(); k++) {
      for (StateBlock.Adjustment adjustment : parts.get(k).adjustments()) {
        if (adjustment.kept() != null || adjustment.drive() != null) {
          Transition map = map(adjustment, starts[k]);
          transition = Transition.of(map.apply(transition.toMatrix()));
          disturbance = map.propagate(disturbance);
        }
      }
    }
    return new LinearStep(transition, disturbance);
  }

  private Transition map(StateBlock.Adjustment adjustment, int source) {
    DMatrixRMaj matrix = Algebra.identity(size);
    int target = start(adjustment.target());
    if (adjustment.kept() != null) {
      CommonOps_DDRM.insert(adjustment.kept(), matrix, target, target);
    }
    add(adjustment.drive(), matrix, target, source);
    return Transition.of(matrix);
  }

  /** Returns the step's shift, or null if no part has one. */
  double @Nullable [] shift() {
    double[] shift = new double[size];
    boolean any = false;
    for (int k = 0; k < parts.size(); k++) {
      any |= add(parts.get(k).own().shift(), shift, starts[k]);
      for (StateBlock.Coupling coupling : parts.get(k).couplings()) {
        any |= add(coupling.shift(), shift, start(coupling.target()));
      }
    }
    for (int k = 0; k < parts.size(); k++) {
      for (StateBlock.Adjustment adjustment : parts.get(k).adjustments()) {
        int target = start(adjustment.target());
        int length = adjustment.shift().length;
        if (adjustment.kept() != null) {
          double[] kept =
              Dense.multiply(adjustment.kept(), Arrays.copyOfRange(shift, target, target + length));
          System.arraycopy(kept, 0, shift, target, length);
        }
        if (adjustment.drive() != null) {
          add(
              Dense.multiply(
                  adjustment.drive(), Arrays.copyOfRange(shift, starts[k], starts[k + 1])),
              shift,
              target);
        }
        any |= add(adjustment.shift(), shift, target);
      }
    }
    return any ? shift : null;
  }

  private int start(String name) {
    return starts[names.indexOf(name)];
  }

  private static boolean add(double @Nullable [] part, double[] whole, int from) {
    if (part != null) {
      Dense.axpy(1, part, 0, whole, from, part.length);
    }
    return part != null;
  }

  private static void add(@Nullable DMatrixRMaj part, DMatrixRMaj whole, int row, int column) {
    for (int i = 0; part != null && i < part.numRows; i++) {
      Dense.axpy(
          1,
          part.data,
          i * part.numCols,
          whole.data,
          whole.getIndex(row + i, column),
          part.numCols);
    }
  }
}
