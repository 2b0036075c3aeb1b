package org.dynamicgp.core.model;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * A model as matrices on a basis. Coefficients are ordered by component first. It is immutable, so
 * any number of filters and threads can share it.
 */
public final class ProjectedModel {
  private final Model model;
  private final Basis basis;
  private final Projection projection;

  /** Null if the dynamics are nonlinear or change in time. */
  private final @Nullable Transition transition;

  /** The responses that have been asked for, by wall and component. They go with the transition. */
  private final Map<List<Integer>, DrivenOperator.Response> responses;

  private final double[] priorMean;
  private final DMatrixRMaj priorCovariance;
  private final DMatrixRMaj disturbance;
  private final DMatrixRMaj inputShapes;
  private final List<Warning> warnings;
  private final Map<Class<?>, Object> derived = new HashMap<>();

  /** A part that gave a warning is projected anew, so that it gives that warning again. */
  private final boolean reusable;

  ProjectedModel(Model model, Basis basis, @Nullable ProjectedModel earlier) {
    requireMemory((double) basis.size() * model.components().size());
    this.model = model;
    this.basis = basis;
    projection = new Projection(model, basis);
    if (earlier != null && earlier.shares(model, Model::transitionKey)) {
      transition = earlier.transition;
      responses = earlier.responses;
    } else {
      transition = model.hasOneTransition() ? projection.transition() : null;
      responses = new ConcurrentHashMap<>();
    }
    priorMean =
        earlier != null && earlier.shares(model, Model::priorMean)
            ? earlier.priorMean
            : projection.priorMean();
    priorCovariance =
        earlier != null && earlier.shares(model, Model::priorCovariance)
            ? earlier.priorCovariance
            : projection.covariance("prior.covariance", model.priorCovariance());
    disturbance =
        earlier != null && earlier.shares(model, Model::disturbance)
            ? earlier.disturbance
            : projection.covariance("disturbance", model.disturbance());
    inputShapes =
        earlier != null
                && earlier.shares(model, m -> m.inputs().stream().map(Input::shape).toList())
            ? earlier.inputShapes
            : projection.inputShapes();
    List<Warning> all = new ArrayList<>(projection.diagnostics());
    reusable = all.isEmpty();
    if (model.residual() == Residual.IGNORE) {
      all.addAll(
          projection
              .part("basis", on -> new MissedVariance(model, on))
              .check("disturbance", model.disturbance(), disturbance)
              .check("prior", model.priorCovariance(), priorCovariance)
              .warnings());
    }
    warnings = List.copyOf(all);
  }

  private boolean shares(Model other, Function<Model, Object> part) {
    return reusable
        && model.components().equals(other.components())
        && part.apply(model).equals(part.apply(other));
  }

  private static void requireMemory(double size) {
    String coefficients = Text.number(size) + " coefficients";
    try {
      // The projection and a filter hold at least this many square matrices between them.
      Heap.require(12 * Double.BYTES * size * size, coefficients, "choose a smaller size");
      if (size * size > Integer.MAX_VALUE) {
        throw new InputException(
            coefficients
                + " are more than the 46340 that a matrix can have rows and columns for; choose a"
                + " smaller size");
      }
    } catch (InputException e) {
      throw new PartException("basis", e);
    }
  }

  /**
   * Projects another model on the same basis. Parts that are equal in both, as one object always
   * is, are not projected again.
   */
  public ProjectedModel withModel(Model other) {
    return other.domain().equals(model.domain())
            && BasisAtEnds.suit(basis, other.ends()).equals(basis)
        ? new ProjectedModel(other, basis, this)
        : other.project(basis);
  }

  /** Returns the model that was projected. */
  public Model model() {
    return model;
  }

  /** Returns the basis of each component. */
  public Basis basis() {
    return basis;
  }

  /** Returns the number of coefficients: components times basis functions. */
  public int size() {
    return priorMean.length;
  }

  /**
   * Returns the transition over one step, A_M in the paper.
   *
   * @throws InputException if the dynamics are nonlinear, or change in time; {@link Projection} has
   *     the transitions of those that change
   */
  public Transition transition() {
    model.requireLinearDynamics(Projection.ONE_TRANSITION);
    model.requireFixedDynamics(Projection.ONE_TRANSITION);
    return Objects.requireNonNull(transition);
  }

  /**
   * Projects the transition over a step of another length.
   *
   * @throws InputException if the dynamics have no continuous time, or change in time
   */
  public Transition transition(double length) {
    if (length == model.dt()) {
      return transition();
    }
    model.requireStepLength(length);
    synchronized (projection) {
      return projection.projected(Require.positive("a step's length", length));
    }
  }

  /**
   * Returns what the datum of one component at one end adds over one step.
   *
   * @param wall its index in {@link Model#ends}
   * @throws InputException if the dynamics change in time; {@link Projection} has their responses
   */
  public DrivenOperator.Response response(int wall, int component) {
    model.requireFixedDynamics(Projection.ONE_TRANSITION);
    synchronized (projection) {
      return responses.computeIfAbsent(
          List.of(wall, component),
          unused -> projection.response(TimeStep.of(0, 1, model.dt()), wall, component));
    }
  }

  /** Returns a copy of the coefficients' mean at step 0, z̄ in the paper. */
  public double[] priorMean() {
    return priorMean.clone();
  }

  /** Returns a copy of the coefficients' covariance at step 0, Λ_f in the paper. */
  public DMatrixRMaj priorCovariance() {
    return priorCovariance.copy();
  }

  /** Returns a copy of the covariance that each step adds, Λ_v in the paper. */
  public DMatrixRMaj disturbance() {
    return disturbance.copy();
  }

  /**
   * Returns a copy of the coefficients of the inputs' shapes, without gains, in one column each.
   */
  public DMatrixRMaj inputShapes() {
    return inputShapes.copy();
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }

  /** Returns what the user should know, such as a quadrature that missed its tolerance. */
  public List<Warning> diagnostics() {
    return warnings;
  }

  /**
   * Returns something that follows from this model alone, and computes it only for the first
   * caller. The estimators of one model share costly preparations in this way.
   *
   * @param type identifies the result, which must be safe for several threads
   */
  public <T> T derived(Class<T> type, Function<ProjectedModel, T> derivation) {
    synchronized (derived) {
      T result = type.cast(derived.get(type));
      if (result == null) {
        result = derivation.apply(this);
        derived.put(type, result);
      }
      return result;
    }
  }
}
