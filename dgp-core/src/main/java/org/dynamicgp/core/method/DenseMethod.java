package org.dynamicgp.core.method;

import java.util.List;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.Smoother;
import org.dynamicgp.core.filter.Stage;
import org.dynamicgp.core.filter.StateCodec;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.jspecify.annotations.Nullable;

/** Projects each model on one basis, and runs a {@link Filter} on the coefficients. */
final class DenseMethod implements Method {
  private final Basis basis;

  /**
   * A projection whose parts serve later models too. Unless one was given, it is the first that was
   * needed.
   */
  private volatile @Nullable ProjectedModel known;

  DenseMethod(Basis basis, @Nullable ProjectedModel known) {
    this.basis = basis;
    this.known = known;
  }

  private ProjectedModel project(Model model) {
    ProjectedModel earlier = known;
    if (earlier == null) {
      ProjectedModel first = model.project(basis);
      known = first;
      return first;
    }
    return earlier.model().equals(model) ? earlier : earlier.withModel(model);
  }

  @Override
  public Estimator start(Model model, Innovations innovations) {
    return new Filter(project(model), innovations);
  }

  @Override
  public Estimator startForLikelihood(Model model, Innovations innovations, List<Sensor> sensors) {
    return Filter.forLikelihood(project(model), innovations, sensors);
  }

  @Override
  public String name() {
    return "dense";
  }

  @Override
  public boolean canSmooth() {
    return true;
  }

  @Override
  public Smoother smoother(Model model, List<Stage> stages) {
    return new Smoother(new Filter(project(model)), stages);
  }

  @Override
  public boolean canSave() {
    return true;
  }

  @Override
  public Restored restore(Model model, byte[] state) {
    StateCodec.Saved saved = new StateCodec(project(model)).decode(state);
    return new Restored(saved.filter(), saved.note());
  }

  @Override
  public Method reusing(Estimator earlier) {
    return earlier instanceof Filter filter && filter.projected().basis().equals(basis)
        ? new DenseMethod(basis, filter.projected())
        : this;
  }

  @Override
  public double memory(Model model) {
    double size = (double) basis.size() * model.components().size();
    return 20 * Double.BYTES * size * size;
  }
}
