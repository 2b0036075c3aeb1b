package org.dynamicgp.core.internal.statespace;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.functional.Functional;
import org.dynamicgp.core.internal.functional.PointValue;
import org.dynamicgp.core.internal.functional.SensorFunctional;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.model.Effects;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.ejml.data.DMatrixRMaj;

/** Finds what sensors read of a model's effects, as rows on the states of the unknown signals. */
final class EffectRows {
  final Effects effects;
  private final Model model;
  private final SignalStates signals;

  EffectRows(Model model, Effects effects, SignalStates signals) {
    this.model = model;
    this.effects = effects;
    this.signals = signals;
  }

  Design design(SensorGroup sensors, KnownValues now) {
    int count = signals.names.size();
    DMatrixRMaj slopes = new DMatrixRMaj(sensors.size(), count);
    double[] offsets = new double[sensors.size()];
    for (int i = 0; i < offsets.length; i++) {
      Instrument instrument = sensors.instruments().get(i);
      double[] form = read(sensors.functionals().get(i), instrument, now);
      offsets[i] = form[0];
      System.arraycopy(form, 1, slopes.data, i * count, count);
    }
    return new Design(
        ObservationMatrix.of(Dense.multiply(slopes, signals.weights)),
        offsets,
        new double[offsets.length]);
  }

  /**
   * Returns what a sensor reads with each unknown signal at its mean, and then its slope in each.
   */
  private double[] read(SensorFunctional sensor, Instrument instrument, KnownValues now) {
    sensor.requireFit(model);
    ToDoubleFunction<String> known =
        name -> model.covariates().contains(name) ? instrument.covariate(name) : now.signal(name);
    double[] sum = new double[1 + signals.names.size()];
    try {
      for (SensorFunctional.Term term : sensor.under(model.geometry()).terms()) {
        if (term.component() == 0) {
          Dense.axpy(term.weight(), read(term.functional(), now.t(), known), 0, sum, 0, sum.length);
        }
      }
    } catch (InputException e) {
      throw new PartException("baseline", e);
    }
    return sum;
  }

  private double[] read(Functional functional, double t, ToDoubleFunction<String> known) {
    if (functional instanceof PointValue) {
      return form(functional.lower(), t, known);
    }
    return IntStream.rangeClosed(0, signals.names.size())
        .mapToDouble(j -> functional.of(x -> form(x, t, known)[j], model.domain()))
        .toArray();
  }

  private double[] form(double[] x, double t, ToDoubleFunction<String> known) {
    return signals.linearForm.at(x, t, all -> effects.at(x, t, all), known);
  }
}
