package org.dynamicgp.analysis.score;

import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.DoubleConsumer;
import java.util.function.DoublePredicate;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Cores;
import org.dynamicgp.core.method.Method;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;

/** Predicts each fold of sensors from the others, with one run for each fold. */
final class CrossValidation {
  /** A smoother may fill this share of the heap with its checkpoints. */
  private static final double CHECKPOINTS = 0.2;

  private final Model model;
  private final Method method;
  private final Series series;
  private final boolean smooth;

  /** Takes a series that rejects no readings, so that all folds agree on which there are. */
  CrossValidation(Model model, Method method, Series series, boolean smooth) {
    this.model = model;
    this.method = method;
    this.series = series;
    this.smooth = smooth;
  }

  /**
   * Runs the folds side by side, as far as cores and memory allow. Their sums are added in order,
   * so the result does not depend on that.
   *
   * @param rivals makes the plain methods for the readings outside a fold
   * @param progress hears the share of the work that is done
   */
  DetailedScore run(
      List<Predicate<Sensor>> folds,
      DoublePredicate scored,
      Supplier<Scorer> scorers,
      Function<List<Frame>, Rivals> rivals,
      DoubleConsumer progress) {
    List<Frame> all = series.frames();
    int skipped = (int) all.stream().takeWhile(frame -> !scored.test(frame.time())).count();
    List<Scorer> parts = Stream.generate(scorers).limit(folds.size()).toList();
    double steps = (double) folds.size() * series.times(model).length;
    AtomicLong done = new AtomicLong();
    Watch clock = Watch.clock(time -> progress.accept(done.incrementAndGet() / steps));
    Cores.share(
        atOnce(),
        folds.size(),
        k -> {
          // A frame that the fold empties stays, so every run takes the steps of the whole series.
          List<Frame> others = new SelectedFrames(all, folds.get(k).negate());
          Series training = Series.of(series.start(), others).withInputs(series.inputs());
          List<Frame> held = new SelectedFrames(all.subList(skipped, all.size()), folds.get(k));
          Watch watch =
              new HeldOutReadings(model, held, training, parts.get(k), rivals.apply(others))
                  .watch();
          if (smooth) {
            training.smooth(model, method, watch, clock);
          } else {
            training.filter(method.start(model), watch, clock);
          }
        });
    Scorer total = scorers.get();
    parts.forEach(total::add);
    return total.score();
  }

  private int atOnce() {
    double heap = (double) Runtime.getRuntime().maxMemory();
    double each = method.memory(model) + (smooth ? CHECKPOINTS * heap : 0);
    // Half of the heap may hold the readings.
    double fitting = heap / 2 / each;
    return (int) Math.max(1, Math.min(Cores.available(Long.MAX_VALUE), fitting));
  }

  /** The readings of some sensors, selected on demand. */
  private static final class SelectedFrames extends AbstractList<Frame> implements RandomAccess {
    private final List<Frame> all;
    private final Predicate<Sensor> kept;

    SelectedFrames(List<Frame> all, Predicate<Sensor> kept) {
      this.all = all;
      this.kept = kept;
    }

    @Override
    public Frame get(int index) {
      Frame frame = all.get(index);
      List<Reading> readings = Reading.present(frame.readings());
      readings.removeIf(reading -> !kept.test(reading.sensor()));
      return new Frame(frame.time(), readings);
    }

    @Override
    public int size() {
      return all.size();
    }
  }
}
