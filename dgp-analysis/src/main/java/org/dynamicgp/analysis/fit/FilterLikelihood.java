package org.dynamicgp.analysis.fit;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.jspecify.annotations.Nullable;

/**
 * Runs a method through the readings for a trial's model. The method may reuse its work for the
 * best point, because the differences around that point change one part at a time, and some parts
 * never change.
 */
final class FilterLikelihood implements ToDoubleBiFunction<double[], LikelihoodTerms> {
  private static final int MOST_SENSORS = 4000;

  @SuppressWarnings("ArrayRecordComponent")
  private record Kept(double[] values, Method method, double logLikelihood) {}

  private final ModelFamily family;
  private final Method method;
  private final Series series;

  /** The sensors of all readings, or none if they are too many to save any work. */
  private final List<Sensor> sensors;

  private volatile @Nullable Kept kept;

  FilterLikelihood(ModelFamily family, Method method, Series series) {
    this.family = family;
    this.method = method;
    this.series = series;
    sensors = sensors(series);
  }

  private static List<Sensor> sensors(Series series) {
    Set<Sensor> all = new LinkedHashSet<>();
    for (Frame frame : series.frames()) {
      Reading.present(frame.readings())
          .forEach(reading -> all.add(reading.sensor().withCovariates(Map.of())));
      if (all.size() > MOST_SENSORS) {
        return List.of();
      }
    }
    return List.copyOf(all);
  }

  @Override
  public double applyAsDouble(double[] values, LikelihoodTerms terms) {
    Model model = family.at(values);
    Kept earlier = kept;

    Method prepared = earlier == null ? method : earlier.method;
    Estimator estimator =
        sensors.isEmpty()
            ? prepared.start(model, terms::add)
            : prepared.startForLikelihood(model, terms::add, sensors);
    series.filter(estimator);
    double logLikelihood = estimator.logLikelihood();
    if (terms.readings() == 0 && logLikelihood != 0) {
      throw new InputException(
          "the "
              + method.name()
              + " method has a log-likelihood, but has reported none of its terms to the"
              + " Innovations that it was started with; a fit needs them");
    }
    for (Warning warning : estimator.diagnostics()) {
      if (warning.kind().equals(Warning.Kind.LOST_PRECISION)) {
        throw new InputException(warning.message());
      }
    }
    offer(new Kept(values, method.reusing(estimator), logLikelihood));
    return logLikelihood;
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
