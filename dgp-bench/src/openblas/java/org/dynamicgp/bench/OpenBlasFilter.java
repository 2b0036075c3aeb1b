package org.dynamicgp.bench;

import static org.bytedeco.openblas.global.openblas.CblasLeft;
import static org.bytedeco.openblas.global.openblas.CblasLower;
import static org.bytedeco.openblas.global.openblas.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas.CblasNonUnit;
import static org.bytedeco.openblas.global.openblas.CblasRowMajor;
import static org.bytedeco.openblas.global.openblas.CblasTrans;

import java.util.List;
import org.bytedeco.javacpp.DoublePointer;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;
import org.ejml.data.DMatrixRMaj;

/** The textbook filter on one thread of OpenBLAS, with every matrix off the heap. */
final class OpenBlasFilter extends PeerFilter {
  private static final int ROWS = CblasRowMajor;
  private static final int PLAIN = CblasNoTrans;

  private final int n;
  private final int m;
  private final List<DoublePointer> designs;
  private final DoublePointer a;
  private final DoublePointer q;
  private final DoublePointer w;
  private final DoublePointer z;
  private final DoublePointer p;
  private final DoublePointer v;
  private final DoublePointer s;
  private final DoublePointer e;
  private final DoublePointer half;

  OpenBlasFilter(Scenario scenario) {
    super(scenario);
    Loader.load(openblas.class);
    openblas.blas_set_num_threads(1);
    n = scenario.model.size();
    m = scenario.name.readings();
    designs = matrices.stream().map(c -> new DoublePointer(c.data)).toList();
    a = new DoublePointer(scenario.model.transition().toMatrix().data);
    q = new DoublePointer(scenario.model.disturbance().data);
    z = new DoublePointer(scenario.model.priorMean());
    p = new DoublePointer(scenario.model.priorCovariance().data);
    w = new DoublePointer(new double[m * m]);
    for (long i = 0; i < m; i++) {
      w.put(i * m + i, noise);
    }
    v = new DoublePointer((long) m * n);
    s = new DoublePointer((long) m * m);
    e = new DoublePointer((long) m);
    half = new DoublePointer((long) n * n);
  }

  @Override
  void step(int frame, double[] y) {
    // C P Cᵀ + W = L Lᵀ; the upper triangle by columns is the lower one by rows.
    DoublePointer c = designs.get(frame);
    openblas.cblas_dgemm(ROWS, PLAIN, PLAIN, m, n, n, 1, c, n, p, n, 0, v, n);
    openblas.cblas_dcopy(m * m, w, 1, s, 1);
    openblas.cblas_dgemm(ROWS, PLAIN, CblasTrans, m, m, n, 1, v, n, c, n, 1, s, m);
    openblas.LAPACKE_dpotrf_work(openblas.LAPACK_COL_MAJOR, (byte) 'U', m, s, m);

    // V = L⁻¹ C P,  e = L⁻¹ (y − C z),  z ← z + Vᵀ e,  P ← P − Vᵀ V
    openblas.cblas_dtrsm(ROWS, CblasLeft, CblasLower, PLAIN, CblasNonUnit, m, n, 1, s, m, v, n);
    e.put(y);
    openblas.cblas_dgemv(ROWS, PLAIN, m, n, -1, c, n, z, 1, 1, e, 1);
    openblas.cblas_dtrsv(ROWS, CblasLower, PLAIN, CblasNonUnit, m, s, m, e, 1);
    openblas.cblas_dgemv(ROWS, CblasTrans, m, n, 1, v, n, e, 1, 1, z, 1);
    openblas.cblas_dgemm(ROWS, CblasTrans, PLAIN, n, n, m, -1, v, n, v, n, 1, p, n);

    // z ← A z,  P ← A P Aᵀ + Q
    openblas.cblas_dcopy(n, z, 1, half, 1);
    openblas.cblas_dgemv(ROWS, PLAIN, n, n, 1, a, n, half, 1, 0, z, 1);
    openblas.cblas_dgemm(ROWS, PLAIN, PLAIN, n, n, n, 1, a, n, p, n, 0, half, n);
    openblas.cblas_dcopy(n * n, q, 1, p, 1);
    openblas.cblas_dgemm(ROWS, PLAIN, CblasTrans, n, n, n, 1, half, n, a, n, 1, p, n);
  }

  @Override
  double[] mean() {
    double[] mean = new double[n];
    z.get(mean);
    return mean;
  }

  @Override
  DMatrixRMaj covariance() {
    DMatrixRMaj covariance = new DMatrixRMaj(n, n);
    p.get(covariance.data);
    return covariance;
  }
}
