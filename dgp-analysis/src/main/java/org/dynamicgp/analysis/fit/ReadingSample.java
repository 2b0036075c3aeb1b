package org.dynamicgp.analysis.fit;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.series.Series;

/** Takes the sample of a series that a method's plan for a fit asks for. */
final class ReadingSample {
  /** So many frames show where the readings are. */
  private static final int LOOKED_AT = 4;

  /** The readings of the busiest of those. */
  private final List<Reading> busiest;

  ReadingSample(Series series) {
    busiest =
        series.frames().stream()
            .limit(LOOKED_AT)
            .map(frame -> Reading.present(frame.readings()))
            .max(Comparator.comparingInt(List::size))
            .orElse(List.of());
  }

  /** Returns about how many readings there are at one time. */
  int readings() {
    return busiest.size();
  }

  /** Returns the share of the readings in a plan's sample. One that would be empty takes all. */
  private double share(Method.FitPlan plan) {
    long count = busiest.stream().map(Reading::sensor).filter(plan.sample()).count();
    return count == 0 ? 1 : (double) count / busiest.size();
  }

  Series of(Series series, Method.FitPlan plan) {
    return share(plan) < 1 ? series.only(plan.sample()) : series;
  }

  Optional<Warning> warning(Method.FitPlan plan) {
    double share = share(plan);
    return share < 1
        ? Optional.of(
            Warning.Kind.IGNORED.with(
                "the search used a sample of "
                    + Text.number(100 * share, 2)
                    + "% of the readings, and the standard errors are those of the sample; the"
                    + " log-likelihood is that of all"))
        : Optional.empty();
  }
}
