package org.dynamicgp.core.internal.quadrature;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * ∫∫ U(x) k(x − s) U(s)ᵀ for sines and cosines on [0, L]. Every entry follows from the transforms
 * F(ω) = ∫₀ᴸ k(r) exp(iωr) dr and G(ω) = ∫₀ᴸ (L − r) k(r) exp(iωr) dr at the basis's frequencies:
 * the part x &gt; s of ∫∫ exp(iαx) k(x − s) exp(iβs) is G(α) if α + β = 0, and otherwise (exp(i(α +
 * β)L) F(−β) − F(α)) / (i(α + β)). The part x &lt; s is the same with k(−r).
 */
public final class TrigonometricIntegral {
  /** On a stretch of this many half periods, a series of so many terms is a sine to 1e-14. */
  private static final int HALF_PERIODS = 3;

  private static final int TERMS = 24;

  private final double length;
  private final int size;
  private final int[] halfPeriods;
  private final boolean[] sine;
  private final double[] amplitudes;
  private final int stretches;
  private final LagMoments moments;

  private TrigonometricIntegral(AxisBasis basis, List<LagTerm> profile, MethodOfImages images) {
    BasisType type = basis.type().orElseThrow();
    length = basis.axis().length();
    size = basis.size();
    halfPeriods = new int[size];
    sine = new boolean[size];
    amplitudes = new double[size];
    boolean fourier = type == BasisType.FOURIER;
    for (int i = 0; i < size; i++) {
      halfPeriods[i] = fourier ? (i + 1) / 2 * 2 : type == BasisType.SINE ? i + 1 : i;
      sine[i] = fourier ? i % 2 == 1 : type == BasisType.SINE;
      // The Fourier basis has its phase at the midpoint.
      int sign = fourier && halfPeriods[i] % 4 == 2 ? -1 : 1;
      amplitudes[i] = sign * Math.sqrt((halfPeriods[i] == 0 ? 1 : 2) / length);
    }
    stretches = 1 + halfPeriods[size - 1] / HALF_PERIODS;
    moments = new LagMoments(profile, images, TERMS, 1e-9 * length / stretches);
  }

  /** Returns whether a basis is one of the trigonometric families, which are orthonormal. */
  public static boolean suits(AxisBasis basis) {
    BasisType type = basis.type().orElse(null);
    return type != null && ReferenceBases.TRIGONOMETRIC.contains(type);
  }

  /** Integrates the sum of the terms and of their images. */
  public static Integral of(AxisBasis basis, List<LagTerm> profile, MethodOfImages images) {
    TrigonometricIntegral integral = new TrigonometricIntegral(basis, profile, images);
    DMatrixRMaj value = new DMatrixRMaj(basis.size(), basis.size());
    integral.add(0, 0, value);
    if (images.mirror() != 0) {
      // With s′ = L − s, the mirror image k(x + s) is k(L + x − s′).
      integral.add(integral.length, images.mirror(), value);
    }
    return new Integral(value, integral.moments.error());
  }

  private void add(double origin, int mirror, DMatrixRMaj out) {
    Transforms ahead = transforms(origin, 1);
    Transforms behind = transforms(origin, -1);
    for (int m = 0; m < size; m++) {
      for (int n = 0; n < size; n++) {
        int sign = mirror == 0 ? 1 : (halfPeriods[n] % 2 == 1) == sine[n] ? mirror : -mirror;
        out.data[m * size + n] +=
            sign * amplitudes[m] * amplitudes[n] * (half(ahead, m, n) + half(behind, n, m));
      }
    }
  }

  /** Returns the integral over x > s of function m at x and function n at s. */
  private double half(Transforms t, int m, int n) {
    // Function n is (exp(iβs) ± exp(−iβs)) / 2, divided by i if it is a sine.
    boolean imaginary = sine[m] != sine[n];
    double plus = t.part(halfPeriods[m], halfPeriods[n], imaginary);
    double minus = t.part(halfPeriods[m], -halfPeriods[n], imaginary);
    return 0.5 * (!sine[n] ? plus + minus : sine[m] ? minus - plus : plus - minus);
  }

  private Transforms transforms(double origin, int direction) {
    Transforms t = new Transforms(halfPeriods[size - 1] + 1, length);
    QuadratureRule rule = QuadratureRule.gauss(TERMS);
    double half = 0.5 * length / stretches;
    double[] places = new double[TERMS];
    for (int p = 0; p < stretches; p++) {
      double centre = (2 * p + 1) * half;
      double[] sums = moments.on(origin + direction * centre, -half, half);
      if (sums.length > 0) {
        // The weights at the nodes that give these moments.
        double[] weights =
            Dense.multiply(MatrixView.of(sums, 0, 1, TERMS), MatrixView.of(rule.analysis)).data;
        Arrays.setAll(places, j -> (centre + direction * half * rule.nodes[j]) / length);
        t.add(places, weights);
      }
    }
    return t;
  }

  /** F and G at ω = kπ/L, for k from 0. */
  private static final class Transforms {
    private final double length;
    private final double[] realF;
    private final double[] imaginaryF;
    private final double[] realG;
    private final double[] imaginaryG;

    Transforms(int count, double length) {
      this.length = length;
      realF = new double[count];
      imaginaryF = new double[count];
      realG = new double[count];
      imaginaryG = new double[count];
    }

    /** Adds weights at places given as shares of L. */
    void add(double[] places, double[] weights) {
      for (int j = 0; j < places.length; j++) {
        double stepCos = Math.cos(Math.PI * places[j]);
        double stepSin = Math.sin(Math.PI * places[j]);
        double rest = length * (1 - places[j]);
        double cos = weights[j];
        double sin = 0;
        for (int k = 0; k < realF.length; k++) {
          realF[k] += cos;
          imaginaryF[k] += sin;
          realG[k] += rest * cos;
          imaginaryG[k] += rest * sin;
          double next = cos * stepCos - sin * stepSin;
          sin = sin * stepCos + cos * stepSin;
          cos = next;
        }
      }
    }

    /** Returns the real or imaginary part of the integral for α = aπ/L ≥ 0 and β = bπ/L. */
    double part(int a, int b, boolean imaginary) {
      if (a + b == 0) {
        return imaginary ? imaginaryG[a] : realG[a];
      }
      int sign = (a + b) % 2 == 0 ? 1 : -1;
      double difference =
          imaginary
              ? realF[a] - sign * realF[Math.abs(b)]
              : (b > 0 ? -sign : sign) * imaginaryF[Math.abs(b)] - imaginaryF[a];
      return difference * length / (Math.PI * (a + b));
    }
  }
}
