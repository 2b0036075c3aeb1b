package org.dynamicgp.bench;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorSpecies;
import org.openjdk.jmh.annotations.Benchmark;

/** The core's peak: independent fused multiply-adds on registers, and nothing else. */
public class Peak extends Quick {
  private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
  private static final int CHAINS = 12;
  private static final int ROUNDS =
      MarkdownTables.PEAK_OPERATIONS / (2 * CHAINS * SPECIES.length());

  /** Short calls are compiled sooner than one long loop. */
  private static final int CALLS = 8;

  private final double[] numbers = new double[CHAINS + SPECIES.length()];

  @Benchmark
  public double[] multiplyAdd() {
    for (int call = 0; call < CALLS; call++) {
      chains();
    }
    return numbers;
  }

  private void chains() {
    DoubleVector x = DoubleVector.fromArray(SPECIES, numbers, CHAINS);
    DoubleVector c0 = DoubleVector.fromArray(SPECIES, numbers, 0);
    DoubleVector c1 = DoubleVector.fromArray(SPECIES, numbers, 1);
    DoubleVector c2 = DoubleVector.fromArray(SPECIES, numbers, 2);
    DoubleVector c3 = DoubleVector.fromArray(SPECIES, numbers, 3);
    DoubleVector c4 = DoubleVector.fromArray(SPECIES, numbers, 4);
    DoubleVector c5 = DoubleVector.fromArray(SPECIES, numbers, 5);
    DoubleVector c6 = DoubleVector.fromArray(SPECIES, numbers, 6);
    DoubleVector c7 = DoubleVector.fromArray(SPECIES, numbers, 7);
    DoubleVector c8 = DoubleVector.fromArray(SPECIES, numbers, 8);
    DoubleVector c9 = DoubleVector.fromArray(SPECIES, numbers, 9);
    DoubleVector c10 = DoubleVector.fromArray(SPECIES, numbers, 10);
    DoubleVector c11 = DoubleVector.fromArray(SPECIES, numbers, 11);
    for (int round = 0; round < ROUNDS / CALLS; round++) {
      c0 = x.fma(x, c0);
      c1 = x.fma(x, c1);
      c2 = x.fma(x, c2);
      c3 = x.fma(x, c3);
      c4 = x.fma(x, c4);
      c5 = x.fma(x, c5);
      c6 = x.fma(x, c6);
      c7 = x.fma(x, c7);
      c8 = x.fma(x, c8);
      c9 = x.fma(x, c9);
      c10 = x.fma(x, c10);
      c11 = x.fma(x, c11);
    }
    c0 = c0.add(c1).add(c2).add(c3).add(c4).add(c5);
    c0.add(c6).add(c7).add(c8).add(c9).add(c10).add(c11).intoArray(numbers, 0);
  }
}
