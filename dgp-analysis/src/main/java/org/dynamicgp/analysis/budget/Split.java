package org.dynamicgp.analysis.budget;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/**
 * The expected squared L2 error of an estimate, in three parts. A part is empty if it does not
 * exist or could not be determined.
 *
 * <p>Users need it to read an error budget, where its parts show whether a larger basis would
 * reduce the error.
 *
 * @param noiseLimited what the filter reports, tr(Λ_U Ψ)
 * @param truncationGap the further error within the basis, tr(Λ_U (P − Ψ)), which may be negative
 * @param outOfSubspace the part of the field that the basis cannot hold
 * @param exactTotal the error of the exact DGP, which no filter can go below
 */
public record Split(
    OptionalDouble noiseLimited,
    OptionalDouble truncationGap,
    OptionalDouble outOfSubspace,
    OptionalDouble exactTotal) {

  /**
   * Takes NaN for a part that is missing, and drops a negative sign that only round-off can give.
   */
  static Split of(
      double noiseLimited, double truncationGap, double outOfSubspace, double exactTotal) {
    return new Split(
        known(Math.max(0, noiseLimited)),
        known(truncationGap),
        known(Math.max(0, outOfSubspace)),
        known(Math.max(0, exactTotal)));
  }

  static Split sum(List<Split> parts) {
    ToDoubleFunction<Function<Split, OptionalDouble>> sum =
        term -> parts.stream().map(term).mapToDouble(value -> value.orElse(Double.NaN)).sum();
    return of(
        sum.applyAsDouble(Split::noiseLimited),
        sum.applyAsDouble(Split::truncationGap),
        sum.applyAsDouble(Split::outOfSubspace),
        sum.applyAsDouble(Split::exactTotal));
  }

  static OptionalDouble known(double value) {
    return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
  }

  /** Returns the sum of the three parts. */
  public OptionalDouble total() {
    return known(
        Stream.of(noiseLimited, truncationGap, outOfSubspace)
            .mapToDouble(part -> part.orElse(Double.NaN))
            .sum());
  }
}
