package org.dynamicgp.core.series;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.PredictedFrame;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Smoother;
import org.dynamicgp.core.filter.Stage;

/** What a run takes through its stages: an estimator, or the smoother. */
interface Pass {
  /**
   * Goes through the next stage.
   *
   * @param screen is offered the estimate before the update, and returns the readings to use. A
   *     smoother has its readings already.
   */
  void advance(Stage stage, Function<Supplier<Posterior>, List<Reading>> screen);

  /**
   * Predicts the readings of the stage that it is going through, given the estimate that it has
   * offered.
   */
  default PredictedFrame predict(
      PredictedFrame.Predictor predictor,
      double time,
      List<Reading> readings,
      Supplier<Posterior> offered) {
    return predictor.predict(time, readings, offered.get());
  }

  Posterior estimate();

  /**
   * Returns the estimate of a time within the next stage, given that stage's two parts, without
   * moving.
   */
  Posterior between(Stage toThere, Supplier<Stage> onwards);

  /** Returns an estimator that stands where the pass does. Copy it before moving it. */
  Estimator estimator();

  /** Estimates from the readings so far. */
  record Filtering(Estimator estimator) implements Pass {
    @Override
    public void advance(Stage stage, Function<Supplier<Posterior>, List<Reading>> screen) {
      stage.predict(estimator);
      estimator.update(screen.apply(estimator::estimate));
    }

    @Override
    public PredictedFrame predict(
        PredictedFrame.Predictor predictor,
        double time,
        List<Reading> readings,
        Supplier<Posterior> offered) {
      return predictor.predictUpdate(time, readings, estimator);
    }

    @Override
    public Posterior estimate() {
      return estimator.estimate();
    }

    @Override
    public Posterior between(Stage toThere, Supplier<Stage> onwards) {
      Estimator branch = estimator.copy();
      toThere.predict(branch);
      return branch.estimate();
    }
  }

  /** Estimates from all readings. The smoother already has the stages that the run will take. */
  record Smoothing(Smoother smoother) implements Pass {
    @Override
    public void advance(Stage stage, Function<Supplier<Posterior>, List<Reading>> screen) {
      smoother.next(
          predicted -> {
            List<Reading> unused = screen.apply(predicted);
          });
    }

    @Override
    public Posterior estimate() {
      return smoother.estimate();
    }

    @Override
    public Posterior between(Stage toThere, Supplier<Stage> onwards) {
      return smoother.estimate(toThere, onwards.get());
    }

    @Override
    public Estimator estimator() {
      return smoother.filter();
    }
  }
}
