package org.dynamicgp.core.series;

import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;

/** The times at which a run is to report, and who receives the reports, in order of time. */
public abstract class Watch {
  Watch() {}

  /** Receives estimates. Those of the projected filter and smoother are {@code Estimate}s. */
  @FunctionalInterface
  public interface Observer {
    /** Receives the estimate of one time. */
    void observe(double time, Posterior estimate);
  }

  /** Reports at every step: each time of the grid, and each time with readings. */
  public static Watch steps(Observer observer) {
    return steps(0, observer);
  }

  /** Reports at every step, and then at this many times of the grid after the last reading. */
  public static Watch steps(int forecast, Observer observer) {
    Require.atLeast("the number of steps to forecast", forecast, 0);
    return new Watch() {
      @Override
      double horizon(TimeGrid grid, double end) {
        return forecast == 0 ? end : Math.floor(end) + forecast;
      }

      @Override
      void updated(TimeGrid grid, Stop stop, Supplier<Posterior> estimate) {
        observer.observe(stop.time(), estimate.get());
      }
    };
  }

  /**
   * Reports at these times alone, as a forecast for those after the last reading. A time between
   * steps has no effect on any other estimate.
   */
  public static Watch at(double[] times, Observer observer) {
    return new TimedWatch(times, observer);
  }

  /** Reports the readings of each step, with the estimate from the earlier steps alone. */
  public static Watch predictions(BiConsumer<Frame, Posterior> observer) {
    return new Watch() {
      @Override
      void predicted(Stop stop, List<Reading> readings, Supplier<Posterior> estimate) {
        if (!readings.isEmpty()) {
          observer.accept(new Frame(stop.time(), readings), estimate.get());
        }
      }
    };
  }

  /** Reports the readings that each step uses, beside their predictions from the earlier steps. */
  public static Watch predictedFrames(Consumer<PredictedFrame> observer) {
    return new Watch() {
      @Override
      Optional<Consumer<PredictedFrame>> predictionObserver() {
        return Optional.of(observer);
      }
    };
  }

  /** Reports the time of each step up to the last reading, and no estimate, as for progress. */
  public static Watch clock(DoubleConsumer listener) {
    return new Watch() {
      @Override
      void updated(TimeGrid grid, Stop stop, Supplier<Posterior> estimate) {
        listener.accept(stop.time());
      }
    };
  }

  /**
   * Has the run check its model and its readings, and reports each warning once. Those about the
   * model and about gaps come before the filtering. Those about the readings come at the end, the
   * most serious first. A run without this watch makes no checks.
   */
  public static Watch warnings(Consumer<Warning> listener) {
    return new Watch() {
      @Override
      Optional<Consumer<Warning>> warningListener() {
        return Optional.of(listener);
      }
    };
  }

  /** Refuses times that the run cannot reach. */
  void check(Clock clock) {}

  /** Returns the position up to which to report, given that of the last reading. */
  double horizon(TimeGrid grid, double end) {
    return end;
  }

  void between(TimeGrid grid, Stop from, Stop to, Function<Stop, Posterior> estimate) {}

  Optional<Consumer<Warning>> warningListener() {
    return Optional.empty();
  }

  Optional<Consumer<PredictedFrame>> predictionObserver() {
    return Optional.empty();
  }

  void predicted(Stop stop, List<Reading> readings, Supplier<Posterior> estimate) {}

  void updated(TimeGrid grid, Stop stop, Supplier<Posterior> estimate) {}
}
