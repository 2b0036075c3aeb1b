package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.Step;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * How a filter's state describes the field at one time. The state is the coefficients z on the
 * carried basis, followed by the residual s at the sites of a {@link Memory}. The field is known +
 * Uᵀz + r, where r is kriged from s. This depends on the sensors and the times, and never on the
 * readings. Immutable.
 */
public final class ResidualState {
  final ResidualModel model;
  final Mixture mixture;
  final Memory memory;
  private final KnownField known;
  private volatile @Nullable Kriging kriging;

  ResidualState(ResidualModel model, Mixture mixture, Memory memory, KnownField known) {
    this.model = model;
    this.mixture = mixture;
    this.memory = memory;
    this.known = known;
  }

  /** Returns the state of the prior, which remembers no site. */
  public static ResidualState first(ResidualModel model) {
    return new ResidualState(model, Mixture.first(model), Memory.EMPTY, KnownField.first(model));
  }

  /** Returns the length of the filter's state. */
  public int size() {
    return model.size() + memory.sites.size();
  }

  /** Returns the most that this length can be after so many readings. */
  public int sizeAfter(int readings) {
    return model.size() + Math.min(Memory.MOST, memory.sites.size() + readings);
  }

  /** Returns the field's mean before any reading. */
  public KnownField known() {
    return known;
  }

  /**
   * The next description, and the step that takes a filter's state there, if it changes. The state
   * must first be padded with zeros to the next one's size.
   */
  public record Change(ResidualState next, @Nullable Step step) {}

  /**
   * Advances by a share of dt: s ← ρ s + w, where w makes up the next covariance R′.
   *
   * @param own the step of the coefficients alone
   * @param amounts how much of each input's shape the step adds
   */
  public Change advance(Step own, double share, double[] amounts) {
    Mixture next = mixture.next(share);
    Sites sites = memory.sites;
    int n = model.size();
    int count = sites.size();
    double[] rho = new double[model.components];
    Arrays.setAll(rho, i -> Math.pow(mixture.persistence(i), share));
    if (sites.list.stream()
        .anyMatch(site -> IntStream.range(0, rho.length).filter(site::reads).count() > 1)) {
      // A site that mixes components has one factor, and so then must all.
      Arrays.fill(rho, Arrays.stream(rho).min().orElseThrow());
    }
    DMatrixRMaj disturbance = new DMatrixRMaj(size(), size());
    CommonOps_DDRM.insert(own.disturbance, disturbance, 0, 0);
    mixture.addLeak(share, disturbance);
    for (Shape shape : next.shapes(sites)) {
      double kept = rho[shape.component] * rho[shape.component] * mixture.weights[shape.index];
      double added = next.weights[shape.index] - kept;
      for (int i = 0; added > 1e-14 * kept && i < count; i++) {
        Dense.axpy(
            added,
            sites.among(shape).data,
            i * count,
            disturbance.data,
            disturbance.getIndex(n + i, n),
            count);
      }
    }
    double[] factors =
        sites.list.stream()
            .mapToDouble(site -> site.stencil.size() == 0 ? 0 : rho[site.stencil.component(0)])
            .toArray();
    Transition transition =
        count == 0
            ? own.transition
            : Transition.blockDiagonal(own.transition, Transition.of(CommonOps_DDRM.diag(factors)));
    return new Change(
        new ResidualState(model, next, memory, known.next(share, amounts)),
        new Step(transition, disturbance));
  }

  /** Makes room for readings at some sites. A new site starts as kriged from the old ones. */
  public Change admit(Sites read) {
    Memory next = memory.after(read, model.size());
    ResidualState state = new ResidualState(model, mixture, next, known);
    if (next.sites.equals(memory.sites)) {
      return new Change(state, null);
    }
    List<Site> list = next.sites.list;
    int[] changed =
        IntStream.range(0, list.size())
            .filter(slot -> memory.slot(list.get(slot)) != slot)
            .toArray();
    Sites fresh = new Sites(Arrays.stream(changed).mapToObj(list::get).toList());
    DMatrixRMaj explained = kriging().explained(fresh);
    DMatrixRMaj weights = kriging().weights(explained);
    DMatrixRMaj open = kriging().covariance(fresh, explained, fresh, explained);
    int n = model.size();
    DMatrixRMaj map = CommonOps_DDRM.identity(list.size());
    DMatrixRMaj noise = new DMatrixRMaj(state.size(), state.size());
    for (int i = 0; i < changed.length; i++) {
      map.set(changed[i], changed[i], 0);
      System.arraycopy(
          weights.data, i * weights.numCols, map.data, changed[i] * list.size(), weights.numCols);
      for (int j = 0; j < changed.length; j++) {
        noise.unsafe_set(n + changed[i], n + changed[j], open.unsafe_get(i, j));
      }
    }
    return new Change(
        state,
        new Step(Transition.blockDiagonal(Transition.identity(n), Transition.of(map)), noise));
  }

  /**
   * Writes what some sites read of s into their rows of an observation matrix, and returns the
   * variance of the residual that s leaves open at each.
   */
  public double[] observe(Sites sites, DMatrixRMaj rows) {
    int n = model.size();
    int[] slots = sites.list.stream().mapToInt(memory::slot).toArray();
    double[] open = new double[slots.length];
    if (Arrays.stream(slots).anyMatch(slot -> slot < 0)) {
      DMatrixRMaj explained = kriging().explained(sites);
      CommonOps_DDRM.insert(kriging().weights(explained), rows, 0, n);
      open = kriging().variances(sites, explained);
    }
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        Arrays.fill(rows.data, i * rows.numCols + n, (i + 1) * rows.numCols, 0);
        rows.set(i, n + slots[i], 1);
        open[i] = 0;
      }
    }
    return open;
  }

  /** Returns the covariance of the residual that s leaves open between two sets of sites. */
  public DMatrixRMaj open(Sites first, Sites second) {
    return kriging()
        .covariance(first, kriging().explained(first), second, kriging().explained(second));
  }

  private Kriging kriging() {
    Kriging ready = kriging;
    if (ready == null) {
      ready = new Kriging(mixture, memory.sites);
      kriging = ready;
    }
    return ready;
  }
}
