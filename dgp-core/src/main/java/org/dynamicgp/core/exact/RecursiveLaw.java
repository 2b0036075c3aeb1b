package org.dynamicgp.core.exact;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.operator.Transition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The law under a kernel that smooths. The field is U(x)ᵀ z, the integral of the last estimate
 * against the kernel, plus the latest source and mean, which stay functions. A prediction needs the
 * estimate only under the integral, so it then forgets the readings, and a step has a fixed cost.
 */
final class RecursiveLaw implements JointLaw {
  private final QuadratureMesh mesh;
  private final FieldIncrement arrival;
  private final double[] mean;

  /** The covariance of z; null at the start, where z is zero. */
  private final @Nullable DMatrixRMaj covariance;

  private final List<List<Atom>> readings;

  /** The covariance of each reading (one row each) with z. */
  private final DMatrixRMaj shared;

  private RecursiveLaw(
      QuadratureMesh mesh,
      FieldIncrement arrival,
      double[] mean,
      @Nullable DMatrixRMaj covariance,
      List<List<Atom>> readings,
      DMatrixRMaj shared) {
    this.mesh = mesh;
    this.arrival = arrival;
    this.mean = mean;
    this.covariance = covariance;
    this.readings = readings;
    this.shared = shared;
  }

  static RecursiveLaw start(QuadratureMesh mesh) {
    return new RecursiveLaw(
        mesh,
        FieldIncrement.prior(mesh),
        new double[mesh.size],
        null,
        List.of(),
        new DMatrixRMaj(0, mesh.size));
  }

  @Override
  public Moments of(List<Sensor> sensors, List<List<Atom>> atoms, boolean remember) {
    int count = sensors.size();
    DMatrixRMaj rows = new Probe(mesh.model, mesh.basis, sensors).matrix();
    double[] means = Dense.multiply(rows, mean);
    Arrays.setAll(means, i -> means[i] + arrival.mean(part -> part.read(sensors.get(i))));
    DMatrixRMaj spread =
        covariance == null ? new DMatrixRMaj(count, mesh.size) : Dense.multiply(rows, covariance);
    DMatrixRMaj earlier = Algebra.timesTransposed(shared, rows);
    SiteIndex sites = new SiteIndex(atoms);
    GaussianSource source = arrival.source();
    new PairCovariances().add(source, arrival.share(), readings, sites, earlier);
    if (!remember) {
      DMatrixRMaj variances =
          Matrices.build(
              1,
              count,
              (r, i) ->
                  Algebra.rowProduct(spread, rows, i)
                      + arrival.share() * source.variance(atoms.get(i)));
      return new Moments(means, earlier, variances, this);
    }
    DMatrixRMaj own = Algebra.timesTransposed(spread, rows);
    new PairCovariances().add(source, arrival.share(), atoms, sites, own);
    List<List<Atom>> all = Stream.concat(readings.stream(), atoms.stream()).toList();
    DMatrixRMaj stacked = Algebra.stack(List.of(shared, spread), mesh.size);
    return new Moments(
        means, earlier, own, new RecursiveLaw(mesh, arrival, mean, covariance, all, stacked));
  }

  @Override
  public ConditionedField predict(double share, double[] amounts, WhitenedReadings evidence) {
    // The coefficients of the whole field, conditioned on the readings.
    double[] z = arrival.coefficients(mesh.size);
    Dense.axpy(1, mean, 0, z, 0, z.length);
    DMatrixRMaj psi = covariance == null ? new DMatrixRMaj(z.length, z.length) : covariance.copy();
    CommonOps_DDRM.addEquals(psi, arrival.share(), arrival.source().coefficients());
    if (!readings.isEmpty()) {
      DMatrixRMaj gain = shared.copy();
      CommonOps_DDRM.addEquals(gain, arrival.share(), arrival.source().cross(readings));
      evidence.whiten(gain);
      Dense.axpy(1, evidence.correction(gain), 0, z, 0, z.length);
      Dense.symmetricMultiplyAdd(-1, MatrixView.of(gain).transpose(), MatrixView.of(gain), psi);
    }
    Transition step = mesh.transition(share);
    JointLaw next =
        new RecursiveLaw(
            mesh,
            FieldIncrement.step(mesh, share, amounts),
            step.apply(z),
            step.propagate(psi),
            List.of(),
            new DMatrixRMaj(0, mesh.size));
    return new ConditionedField(mesh, next, evidence.forgotten());
  }
}
