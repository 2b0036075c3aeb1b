package org.dynamicgp.core.exact;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Sensor;
import org.ejml.data.DMatrixRMaj;

/** Computes means and variances together when either is asked for, and keeps the last answer. */
final class LazyPosterior implements Posterior {
  private final Function<List<Sensor>, ConditionedField.Marginals> compute;
  private final BiFunction<List<Sensor>, List<Sensor>, DMatrixRMaj> covariances;
  private List<Sensor> asked = List.of();
  private ConditionedField.Marginals answer =
      new ConditionedField.Marginals(new double[0], new double[0], new double[0]);

  LazyPosterior(
      Function<List<Sensor>, ConditionedField.Marginals> compute,
      BiFunction<List<Sensor>, List<Sensor>, DMatrixRMaj> covariances) {
    this.compute = compute;
    this.covariances = covariances;
  }

  @Override
  public double[] means(List<Sensor> sensors) {
    return answer(sensors).means().clone();
  }

  @Override
  public double[] variances(List<Sensor> sensors) {
    return answer(sensors).variances().clone();
  }

  @Override
  public DMatrixRMaj covariance(List<Sensor> first, List<Sensor> second) {
    return covariances.apply(first, second);
  }

  private ConditionedField.Marginals answer(List<Sensor> sensors) {
    if (!sensors.equals(asked)) {
      answer = compute.apply(sensors);
      asked = List.copyOf(sensors);
    }
    return answer;
  }
}
