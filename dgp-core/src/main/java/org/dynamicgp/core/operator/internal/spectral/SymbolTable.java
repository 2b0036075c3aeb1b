package org.dynamicgp.core.operator.internal.spectral;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.operator.Symbol;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.ZMatrixRMaj;

/**
 * A symbol's values on the products of {@link BoundaryModes}, in real arithmetic. The symbol is
 * split into parts that are even or odd along each axis. An even part scales a wave; an odd one is
 * i times a real number, and turns a sine and its cosine into each other as a derivative does.
 */
public final class SymbolTable {
  private final List<BoundaryModes> axes;
  private final int components;
  private final int entries;

  /** For each set of odd axes, as bits: a matrix at each wavenumber, or nothing if all are zero. */
  private final double[][] parts;

  /** For each entry, its largest size at the last wavenumber of any axis. */
  public final double[] edge;

  /** Tabulates the symbol less a constant matrix. */
  public SymbolTable(Symbol symbol, List<BoundaryModes> axes, DMatrixRMaj constant) {
    this.axes = axes;
    components = constant.numRows;
    entries = components * components;
    int dimension = axes.size();
    int points = axes.stream().mapToInt(BoundaryModes::levels).reduce(1, Math::multiplyExact);
    parts = new double[axes.get(0).paired() ? 1 << dimension : 1][points * entries];
    edge = new double[entries];
    double[] k = new double[dimension];
    for (int point = 0; point < points; point++) {
      boolean last = false;
      for (int a = dimension - 1, rest = point; a >= 0; rest /= axes.get(a--).levels()) {
        int level = rest % axes.get(a).levels();
        k[a] = axes.get(a).wavenumber(level);
        last |= level == axes.get(a).levels() - 1;
      }
      split(symbol, k, point * entries);
      for (int e = 0; e < entries; e++) {
        parts[0][point * entries + e] -= constant.data[e];
        for (int odd = 0; last && odd < parts.length; odd++) {
          edge[e] = Math.max(edge[e], Math.abs(parts[odd][point * entries + e]));
        }
      }
    }
    for (int odd = 0; odd < parts.length; odd++) {
      if (!Matrices.finite(parts[odd])) {
        throw new InputException("some waves grow too much in one step to represent; shorten dt");
      }
      parts[odd] = Arrays.stream(parts[odd]).allMatch(v -> v == 0) ? new double[0] : parts[odd];
    }
  }

  /** The first axis keeps its sign, since S(−k) is the conjugate of S(k). */
  private void split(Symbol symbol, double[] k, int offset) {
    int mirrors = Math.max(1, parts.length / 2);
    double[][] sums = new double[parts.length][];
    for (int mirror = 0; mirror < mirrors; mirror++) {
      int flipped = 2 * mirror;
      double[] at = new double[k.length];
      Arrays.setAll(at, a -> (flipped >> a & 1) == 0 ? k[a] : -k[a]);
      ZMatrixRMaj value = symbol.at(at);
      sums[flipped] = value.data.clone();
    }
    // Butterflies, so that a part that vanishes by symmetry is exactly zero.
    for (int bit = 2; bit < parts.length; bit *= 2) {
      for (int low = 0; low < parts.length; low += 2) {
        for (int i = 0; (low & bit) == 0 && i < 2 * entries; i++) {
          double difference = 0.5 * (sums[low][i] - sums[low | bit][i]);
          sums[low][i] -= difference;
          sums[low | bit][i] = difference;
        }
      }
    }
    for (int odd = 0; odd < parts.length; odd++) {
      int turns = Integer.bitCount(odd);
      for (int e = 0; e < entries; e++) {
        parts[odd][offset + e] = (turns < 2 ? 1 : -1) * sums[odd & ~1][2 * e + turns % 2];
      }
    }
  }

  /** Returns the number of products of waves, for one component. */
  int size() {
    return axes.stream().mapToInt(BoundaryModes::count).reduce(1, Math::multiplyExact);
  }

  /** Applies the symbol to columns of the waves' coefficients, ordered by component first. */
  public DMatrixRMaj apply(DMatrixRMaj x) {
    int size = size();
    int width = x.numCols;
    DMatrixRMaj y = new DMatrixRMaj(x.numRows, width);
    for (int odd = 0; odd < parts.length; odd++) {
      for (int row = 0; parts[odd].length > 0 && row < size; row++) {
        int source = row;
        int point = 0;
        int sign = 1;
        for (int a = 0, stride = size; a < axes.size(); a++) {
          BoundaryModes modes = axes.get(a);
          stride /= modes.count();
          int mode = row / stride % modes.count();
          point = point * modes.levels() + modes.level(mode);
          if ((odd >> a & 1) == 1) {
            sign *= modes.partner(mode) < 0 ? 0 : mode % 2 == 1 ? -1 : 1;
            source += (modes.partner(mode) - mode) * stride;
          }
        }
        for (int e = 0; sign != 0 && e < entries; e++) {
          int from = (e % components * size + source) * width;
          int to = (e / components * size + row) * width;
          Dense.axpy(sign * parts[odd][point * entries + e], x.data, from, y.data, to, width);
        }
      }
    }
    return y;
  }
}
