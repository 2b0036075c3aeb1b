package org.dynamicgp.core.time;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.ejml.data.DMatrixRMaj;

/**
 * A function of time that nobody measures, and that is estimated together with the field. It is its
 * {@link #mean} plus the {@link #weights} times a small Gaussian state, whose entries start and are
 * disturbed independently. Immutable.
 */
public final class UnknownSignal {
  private static final int MOST_HARMONICS = 200;

  /**
   * One entry, or a pair that rotates if it has a frequency. The signal reads the first of a pair.
   *
   * @param variance what each entry gains per unit of time
   */
  private record Oscillator(double priorVariance, double variance, double decay, double frequency) {
    int size() {
      return frequency == 0 ? 1 : 2;
    }
  }

  private final double mean;
  private final List<Oscillator> parts;

  private UnknownSignal(double mean, List<Oscillator> parts) {
    this.mean = Require.finite("mean", mean);
    this.parts = List.copyOf(parts);
  }

  /** Returns an unknown number. */
  public static UnknownSignal constant(double mean, double sd) {
    return randomWalk(mean, sd, 0);
  }

  /** Returns a signal that starts as a constant does, and gains a variance per unit of time. */
  public static UnknownSignal randomWalk(double mean, double sd, double variance) {
    return new UnknownSignal(
        mean, List.of(new Oscillator(square(sd), Require.nonNegative("variance", variance), 0, 0)));
  }

  /** Returns a stationary signal whose correlation over a time τ is exp(−τ / timeScale). */
  public static UnknownSignal autoregressive(double mean, double sd, double timeScale) {
    double decay =
        Require.finite("the inverse of time-scale", 1 / Require.positive("time-scale", timeScale));
    return new UnknownSignal(
        mean, List.of(new Oscillator(square(sd), 2 * decay * square(sd), decay, 0)));
  }

  /**
   * Returns a periodic signal with a rotating pair of coefficients for each harmonic. Each starts
   * with this sd, and gains a variance per unit of time.
   */
  public static UnknownSignal seasonal(double period, int harmonics, double sd, double variance) {
    if (Require.atLeast("harmonics", harmonics, 1) > MOST_HARMONICS) {
      throw new InputException(
          "harmonics is " + harmonics + ", but must be at most " + MOST_HARMONICS);
    }
    List<Oscillator> pairs = new ArrayList<>();
    for (int k = 1; k <= harmonics; k++) {
      double frequency =
          Require.finite(
              "the inverse of period", 2 * Math.PI * k / Require.positive("period", period));
      pairs.add(
          new Oscillator(square(sd), Require.nonNegative("variance", variance), 0, frequency));
    }
    return new UnknownSignal(0, pairs);
  }

  private static double square(double sd) {
    return Require.finite("the square of sd", Require.nonNegative("sd", sd) * sd);
  }

  /** Returns the sum of this signal and an independent one. */
  public UnknownSignal plus(UnknownSignal other) {
    return new UnknownSignal(
        mean + other.mean, Stream.concat(parts.stream(), other.parts.stream()).toList());
  }

  /** Returns its expected value at any time, before any reading. */
  public double mean() {
    return mean;
  }

  /** Returns the number of entries of its state. */
  public int size() {
    return parts.stream().mapToInt(Oscillator::size).sum();
  }

  /** Returns the weight of each entry in the signal. */
  public double[] weights() {
    return parts.stream()
        .flatMapToDouble(part -> Arrays.stream(new double[] {1, 0}, 0, part.size()))
        .toArray();
  }

  /** Returns the variance of each entry at the start, when its mean is 0. */
  public double[] priorVariances() {
    return each(Oscillator::priorVariance);
  }

  /** Returns the variance that each entry gains over a length of time. */
  public double[] gainedVariances(double length) {
    return each(
        part ->
            part.variance
                * (part.decay == 0
                    ? length
                    : -Math.expm1(-2 * part.decay * length) / (2 * part.decay)));
  }

  private double[] each(ToDoubleFunction<Oscillator> number) {
    return parts.stream()
        .flatMap(part -> Stream.of(part, part).limit(part.size()))
        .mapToDouble(number)
        .toArray();
  }

  /** Returns the matrix that advances the state over a length of time. */
  public DMatrixRMaj transition(double length) {
    DMatrixRMaj matrix = new DMatrixRMaj(size(), size());
    int i = 0;
    for (Oscillator part : parts) {
      double angle = part.frequency * length;
      matrix.set(i, i, Math.exp(-part.decay * length) * Math.cos(angle));
      if (part.size() == 2) {
        matrix.set(i, i + 1, Math.sin(angle));
        matrix.set(i + 1, i, -Math.sin(angle));
        matrix.set(i + 1, i + 1, Math.cos(angle));
      }
      i += part.size();
    }
    return matrix;
  }
}
