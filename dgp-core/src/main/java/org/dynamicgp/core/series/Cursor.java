package org.dynamicgp.core.series;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Smoother;

/** What a run moves from one event to the next: a filter, or the smoother. */
interface Cursor {
  /** Goes on to an event, and shows the estimate before its readings are used. */
  void advance(Event from, Event to, Consumer<Supplier<Posterior>> predicted);

  Posterior estimate();

  /** Returns the estimate of a time between two events, without moving. */
  Posterior between(Event from, Event there, Event to);

  /** Returns a filter that goes on from here, and leaves this cursor where it is. */
  Cursor fork();

  /** Estimates from the readings so far. */
  record Filtering(Estimator filter, Inputs inputs) implements Cursor {
    @Override
    public void advance(Event from, Event to, Consumer<Supplier<Posterior>> predicted) {
      double share = to.share(from);
      if (share > 0) {
        filter.predict(share, inputs.mean(from.time(), to.time()));
      }
      predicted.accept(filter::estimate);
      filter.update(to.readings());
    }

    @Override
    public Posterior estimate() {
      return filter.estimate();
    }

    @Override
    public Posterior between(Event from, Event there, Event to) {
      Estimator branch = filter.copy();
      there.stage(from, inputs).advance(branch);
      return branch.estimate();
    }

    @Override
    public Cursor fork() {
      return new Filtering(filter.copy(), inputs);
    }
  }

  /** Estimates from all readings. The smoother's stages are those of the run's events. */
  record Smoothing(Smoother smoother, Inputs inputs) implements Cursor {
    @Override
    public void advance(Event from, Event to, Consumer<Supplier<Posterior>> predicted) {
      predicted.accept(() -> fork().between(from, to.withoutReadings(), to));
      smoother.next();
    }

    @Override
    public Posterior estimate() {
      return smoother.estimate();
    }

    @Override
    public Posterior between(Event from, Event there, Event to) {
      return smoother.estimate(there.stage(from, inputs), to.stage(there, inputs));
    }

    @Override
    public Cursor fork() {
      return new Filtering(smoother.filter(), inputs);
    }
  }
}
