package org.dynamicgp.experiments.paper;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Probe;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;

/**
 * Filters the readings of a {@link SimulatedRun} on a Fourier basis, and measures how far the
 * estimate is from the true field.
 */
final class FourierTracker {
  private final ProjectedModel model;
  private final Axis axis;
  private final Probe probe;

  /** Projects the model, for runs that are sampled at the centres x of equal cells. */
  FourierTracker(Model model, int size, double[] x) {
    Box domain = (Box) model.domain();
    this.model = model.project(BasisType.FOURIER.on(domain, size));
    axis = domain.axis(0);
    probe = new Probe(model, this.model.basis(), Arrays.stream(x).mapToObj(Sensor::at).toList());
  }

  /** Returns the mean of the first component at each step. */
  List<double[]> means(SimulatedRun run) {
    return track(run, estimate -> estimate.means(probe));
  }

  /** Returns the standard deviation of the first component at each step. */
  List<double[]> sds(SimulatedRun run) {
    return track(
        run, estimate -> Arrays.stream(estimate.variances(probe)).map(Math::sqrt).toArray());
  }

  /** Returns the L2 error of the first component at each step. */
  double[] errors(SimulatedRun run) {
    List<double[]> means = means(run);
    double[] errors = new double[means.size()];
    for (int step = 0; step < errors.length; step++) {
      double[] difference = means.get(step);
      Dense.axpy(-1, run.truth().get(step), 0, difference, 0, difference.length);
      errors[step] = SimulatedRun.norm(axis, difference);
    }
    return errors;
  }

  private List<double[]> track(SimulatedRun run, Function<Estimate, double[]> quantity) {
    Filter filter = new Filter(model);
    List<double[]> values = new ArrayList<>();
    for (List<Reading> readings : run.readings()) {
      values.add(quantity.apply(filter.update(readings).estimate()));
      filter.predict();
    }
    return values;
  }
}
