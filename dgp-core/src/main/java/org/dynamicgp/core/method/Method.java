package org.dynamicgp.core.method;

import java.util.List;
import java.util.function.Predicate;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.Smoother;
import org.dynamicgp.core.filter.Stage;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;

/**
 * A way of computing estimates: it turns any model into an {@link Estimator}. Series, fits and
 * scores take a method, so a new one works with all of them once it implements {@link #start(Model,
 * Innovations)}. A fit calls a method from several threads.
 *
 * <p>Users need it to choose between the dense filter, the tiled one and the exact DGP from Java,
 * or to add a method of their own.
 */
@FunctionalInterface
public interface Method {
  /** Returns the Kalman filter with a dense covariance of the coefficients on a basis. */
  static Method dense(Basis basis) {
    return new DenseMethod(basis, null);
  }

  /**
   * Returns the same on the basis of a projected model, whose matrices it uses where they apply.
   */
  static Method dense(ProjectedModel model) {
    return new DenseMethod(model.basis(), model);
  }

  /**
   * Returns the tiled filter, for very many bins or hats on two or three axes. It keeps covariances
   * only between coefficients that are near each other, in tiles that it chooses from the model.
   */
  static Method tiled(Basis basis) {
    return tiled(basis, List.of(), List.of());
  }

  /**
   * Returns the same with tiles of a given size. Each list has a number for each axis, one for all,
   * or none to have it chosen.
   *
   * @param tile the basis functions of a tile
   * @param halo those that it has on each side besides, and shares with its neighbours
   */
  static Method tiled(Basis basis, List<Integer> tile, List<Integer> halo) {
    return new TiledMethod(basis, List.copyOf(tile), List.copyOf(halo));
  }

  /**
   * Returns the exact DGP, which needs no basis.
   *
   * @param nodes as for {@link org.dynamicgp.core.exact.ExactFilter#of(Model, int...)}; none leaves
   *     the choice to the method
   */
  static Method exact(int... nodes) {
    return new ExactMethod(nodes.clone());
  }

  /**
   * Returns a new estimator that stands at a model's prior.
   *
   * @param innovations must hear each term that the estimator adds to its log-likelihood, since a
   *     fit is guided by them. The estimator's copies do not report to it.
   */
  Estimator start(Model model, Innovations innovations);

  /** Returns a new estimator that stands at a model's prior, and reports to no one. */
  default Estimator start(Model model) {
    return start(model, Innovations.IGNORE);
  }

  /**
   * Returns a new estimator of which only the log-likelihood is wanted, of readings by these
   * sensors alone. A method may use that to save work, but must not change the result.
   */
  default Estimator startForLikelihood(Model model, Innovations innovations, List<Sensor> sensors) {
    return start(model, innovations);
  }

  /** Returns the name by which messages refer to it. */
  default String name() {
    return "custom";
  }

  /** Returns whether it has a {@link #smoother}. */
  default boolean canSmooth() {
    return false;
  }

  /**
   * Returns a smoother that stands before the first of some stages.
   *
   * @throws InputException if the method cannot smooth
   */
  default Smoother smoother(Model model, List<Stage> stages) {
    throw new InputException("the " + name() + " method cannot smooth; the dense method can");
  }

  /** Returns whether its estimators can be {@linkplain Estimator#save saved} and restored. */
  default boolean canSave() {
    return false;
  }

  /**
   * Reads what one of its estimators has saved.
   *
   * @throws InputException if the method has no saved states, or this one is damaged or of another
   *     model
   */
  default Restored restore(Model model, byte[] state) {
    throw new InputException("the " + name() + " method has no saved states; the dense method has");
  }

  /**
   * Returns this method, prepared for models that share most parts with the model of an estimator
   * that it has started. This may save work, as between the trials of a fit, but must not change
   * any result.
   */
  default Method reusing(Estimator earlier) {
    return this;
  }

  /**
   * Returns about how many bytes an estimator of a model takes, or 0 if that is unknown. It limits
   * how many run at once.
   */
  default double memory(Model model) {
    return 0;
  }

  /**
   * Returns how a fit is to try its models. A method whose likelihood is costly may name a cheaper
   * one, and a sample of the readings.
   *
   * @param near a model that the trials are expected to be close to
   * @param readings about how many readings there are at one time
   */
  default FitPlan planFit(Model near, int readings) {
    return new FitPlan(this, sensor -> true, model -> true);
  }

  /**
   * How a fit tries its models.
   *
   * @param sample tells the sensors whose readings the trials use
   * @param suits tells the models for which the plan holds. After any other result, the fit plans
   *     anew.
   */
  record FitPlan(Method method, Predicate<Sensor> sample, Predicate<Model> suits) {}

  /** An estimator that has been read back, and the bytes that were saved with it. */
  @SuppressWarnings("ArrayRecordComponent")
  record Restored(Estimator estimator, byte[] note) {}
}
