package org.dynamicgp.core.operator.internal.spectral;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.operator.Symbol;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/** How a symbol behaves for ever shorter waves, as seen along the axes and the diagonals. */
public final class SymbolScan {
  /** A value below this share of its entry's peak adds nothing. */
  public static final double NEGLIGIBLE = 1e-11;

  private static final int PER_OCTAVE = 4;

  /** The largest size of each entry, by rows. */
  public final double[] peak;

  /** The mean value beyond the limits, which stands for all waves that are left out. */
  public final DMatrixRMaj tail;

  /** For each axis, the wavenumber beyond which the symbol was not seen to differ from its tail. */
  public final double[] cutoff;

  /** Whether some entry still grows at the limits, as that of a derivative does. */
  public final boolean unbounded;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Sample(double share, double[] wavenumber, ZMatrixRMaj value) {
    double distance(int entry, double from) {
      return Math.hypot(value.data[2 * entry] - from, value.data[2 * entry + 1]);
    }
  }

  /** Scans up to a little beyond the highest wavenumber that can be afforded on each axis. */
  public SymbolScan(Symbol symbol, int components, double[] limits) {
    List<Sample> samples = new ArrayList<>();
    for (double[] direction : directions(limits.length)) {
      for (int step = -32 * PER_OCTAVE; step <= 2 * PER_OCTAVE; step++) {
        double share = Math.pow(2, (double) step / PER_OCTAVE);
        double[] k = new double[limits.length];
        Arrays.setAll(k, a -> share * direction[a] * limits[a]);
        samples.add(new Sample(share, k, symbol.at(k)));
      }
    }
    peak = new double[components * components];
    tail = new DMatrixRMaj(components, components);
    cutoff = new double[limits.length];
    boolean grows = false;
    for (int e = 0; e < peak.length; e++) {
      peak[e] = largest(samples, e, Double.POSITIVE_INFINITY);
      grows |= !(peak[e] <= 3 * largest(samples, e, 0.125));
      tail.data[e] = meanBeyondLimits(samples, e);
      for (Sample sample : samples) {
        if (sample.distance(e, tail.data[e]) > NEGLIGIBLE * peak[e]) {
          Arrays.setAll(cutoff, a -> Math.max(cutoff[a], 1.2 * Math.abs(sample.wavenumber[a])));
        }
      }
    }
    unbounded = grows;
  }

  private static List<double[]> directions(int dimension) {
    List<double[]> all = Grids.product(Collections.nCopies(dimension, new double[] {1, 0, -1}));
    // The second half are the opposites of the first, and zero lies between them.
    return all.subList(0, all.size() / 2);
  }

  private static double largest(List<Sample> samples, int entry, double upTo) {
    return samples.stream()
        .filter(sample -> sample.share <= upTo)
        .mapToDouble(sample -> sample.distance(entry, 0))
        .max()
        .orElseThrow();
  }

  private static double meanBeyondLimits(List<Sample> samples, int entry) {
    return samples.stream()
        .filter(sample -> sample.share > 1)
        .mapToDouble(sample -> sample.value.data[2 * entry])
        .average()
        .orElseThrow();
  }
}
