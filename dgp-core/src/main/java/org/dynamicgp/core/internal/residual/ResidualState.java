package org.dynamicgp.core.internal.residual;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The residual at one time. The field is known + Uᵀz + r, where z are the coefficients on the
 * carried basis, and r is kriged from its values s at the {@link InducingSites}. Those values are
 * entries of the filter's state. What this class holds depends on the sensors and the times, and
 * never on the readings. Immutable.
 */
public final class ResidualState {
  final ResidualModel model;
  final ResidualCovariance covariance;
  final InducingSites inducing;
  private final DeterministicField known;
  private volatile @Nullable ResidualKriging kriging;

  ResidualState(
      ResidualModel model,
      ResidualCovariance covariance,
      InducingSites inducing,
      DeterministicField known) {
    this.model = model;
    this.covariance = covariance;
    this.inducing = inducing;
    this.known = known;
  }

  /** Returns the state of the prior, which remembers no site. */
  public static ResidualState first(ResidualModel model) {
    return new ResidualState(
        model,
        ResidualCovariance.first(model),
        InducingSites.EMPTY,
        DeterministicField.first(model));
  }

  /** Returns the length of s. */
  public int size() {
    return inducing.sites.size();
  }

  /** Returns the most that this length can be after so many readings. */
  public int sizeAfter(int readings) {
    return Math.min(InducingSites.MOST, inducing.sites.size() + readings);
  }

  /** Returns the field's mean before any reading. */
  public DeterministicField known() {
    return known;
  }

  /**
   * The next residual, and the step that takes s there, if s changes. Before the step, s must be
   * padded with zeros to its next length.
   */
  public record Change(ResidualState next, @Nullable LinearStep step) {}

  /**
   * Advances by a share of dt: s ← ρ s + w, where w makes up the next covariance R′.
   *
   * @param amounts how much of each input's shape the step adds
   */
  public Change advance(double share, double[] amounts) {
    ResidualCovariance next = covariance.next(share);
    ResidualSites sites = inducing.sites;
    int count = sites.size();
    double[] rho = new double[model.components];
    Arrays.setAll(rho, i -> Math.pow(covariance.persistence(i), share));
    if (sites.list.stream()
        .anyMatch(site -> IntStream.range(0, rho.length).filter(site::reads).count() > 1)) {
      // A site that mixes components has one factor, and so then must all.
      Arrays.fill(rho, Arrays.stream(rho).min().orElseThrow());
    }
    DMatrixRMaj disturbance = new DMatrixRMaj(size(), size());

    for (ComplementCovariance shape : next.shapes(sites)) {
      double kept = rho[shape.component] * rho[shape.component] * covariance.weights[shape.index];
      double added = next.weights[shape.index] - kept;
      for (int i = 0; added > 1e-14 * kept && i < count; i++) {
        Dense.axpy(added, sites.among(shape).data, i * count, disturbance.data, i * count, count);
      }
    }
    double[] factors =
        sites.list.stream()
            .mapToDouble(site -> site.stencil.size() == 0 ? 0 : rho[site.stencil.component(0)])
            .toArray();
    Transition transition = Transition.of(CommonOps_DDRM.diag(factors));
    return new Change(
        new ResidualState(model, next, inducing, known.next(share, amounts)),
        new LinearStep(transition, disturbance));
  }

  /** Returns the covariance that the residual passes on to the coefficients in a share of dt. */
  public DMatrixRMaj leak(double share) {
    DMatrixRMaj leak = new DMatrixRMaj(model.size(), model.size());
    covariance.addLeak(share, leak);
    return leak;
  }

  /** Makes room for readings at some sites. A new site starts as kriged from the old ones. */
  public Change admit(ResidualSites read) {
    InducingSites next = inducing.after(read, model.size());
    ResidualState state = new ResidualState(model, covariance, next, known);
    if (next.sites.equals(inducing.sites)) {
      return new Change(state, null);
    }
    List<ResidualSite> list = next.sites.list;
    int[] changed =
        IntStream.range(0, list.size())
            .filter(slot -> inducing.slot(list.get(slot)) != slot)
            .toArray();
    ResidualSites fresh = new ResidualSites(Arrays.stream(changed).mapToObj(list::get).toList());
    DMatrixRMaj explained = kriging().explained(fresh);
    DMatrixRMaj weights = kriging().weights(explained);
    DMatrixRMaj open = kriging().covariance(fresh, explained, fresh, explained);
    DMatrixRMaj map = CommonOps_DDRM.identity(list.size());
    DMatrixRMaj noise = new DMatrixRMaj(state.size(), state.size());
    for (int i = 0; i < changed.length; i++) {
      map.set(changed[i], changed[i], 0);
      System.arraycopy(
          weights.data, i * weights.numCols, map.data, changed[i] * list.size(), weights.numCols);
      for (int j = 0; j < changed.length; j++) {
        noise.unsafe_set(changed[i], changed[j], open.unsafe_get(i, j));
      }
    }
    return new Change(state, new LinearStep(Transition.of(map), noise));
  }

  /**
   * Writes what some sites read of s into a row for each, and returns the variance of the residual
   * that s leaves open at each.
   */
  public double[] observe(ResidualSites sites, DMatrixRMaj rows) {
    int[] slots = sites.list.stream().mapToInt(inducing::slot).toArray();
    double[] open = new double[slots.length];
    if (Arrays.stream(slots).anyMatch(slot -> slot < 0)) {
      DMatrixRMaj explained = kriging().explained(sites);
      CommonOps_DDRM.insert(kriging().weights(explained), rows, 0, 0);
      open = kriging().variances(sites, explained);
    }
    for (int i = 0; i < slots.length; i++) {
      if (slots[i] >= 0) {
        Arrays.fill(rows.data, i * rows.numCols, (i + 1) * rows.numCols, 0);
        rows.set(i, slots[i], 1);
        open[i] = 0;
      }
    }
    return open;
  }

  /** Returns the covariance of the residual that s leaves open between two sets of sites. */
  public DMatrixRMaj open(ResidualSites first, ResidualSites second) {
    return kriging()
        .covariance(first, kriging().explained(first), second, kriging().explained(second));
  }

  private ResidualKriging kriging() {
    ResidualKriging ready = kriging;
    if (ready == null) {
      ready = new ResidualKriging(covariance, inducing.sites);
      kriging = ready;
    }
    return ready;
  }
}
