package org.dynamicgp.analysis.fit;

import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * Projects a trial's model and filters the readings. It keeps the projection of the best point,
 * because the differences around that point change one part at a time, and some parts never change.
 */
final class FilterLikelihood implements ToDoubleBiFunction<double[], LikelihoodTerms> {
  @SuppressWarnings("ArrayRecordComponent")
  private record Kept(double[] values, ProjectedModel model, double logLikelihood) {}

  private final ModelFamily family;
  private final Basis basis;
  private final Series series;
  private volatile @Nullable Kept kept;

  FilterLikelihood(ModelFamily family, Basis basis, Series series) {
    this.family = family;
    this.basis = basis;
    this.series = series;
  }

  @Override
  public double applyAsDouble(double[] values, LikelihoodTerms terms) {
    Model model = family.at(values);
    Kept earlier = kept;
    ProjectedModel projected =
        earlier == null ? model.project(basis) : earlier.model.withModel(model);
    Filter filter = new Filter(projected, terms::add);
    series.filter(filter);
    offer(new Kept(values, projected, filter.logLikelihood()));
    return filter.logLikelihood();
  }

  private synchronized void offer(Kept trial) {
    Kept earlier = kept;
    // A trial that moves one parameter is a difference, and the next one starts from its base.
    if (earlier == null
        || (trial.logLikelihood > earlier.logLikelihood
            && IntStream.range(0, trial.values.length)
                    .filter(j -> trial.values[j] != earlier.values[j])
                    .count()
                > 1)) {
      kept = trial;
    }
  }
}
