package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.dynamicgp.core.Innovations;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Estimator;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Precision;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.quadrature.ReferenceBases;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * The exact DGP: the update and prediction of a Gaussian process in function space, on no basis of
 * the user's. It is the limit of the projected {@link org.dynamicgp.core.filter.Filter}, and is
 * used in the same way.
 *
 * <p>Means and covariances stay functions, and what the dynamics only move is moved exactly. What
 * they integrate is integrated on a mesh. Every result is also computed on a coarser mesh, and
 * {@link #error} tells how far the two were apart.
 *
 * <p>A step has a fixed cost if the dynamics smooth. If they keep some detail, as the identity,
 * pure advection and the wave do, every reading is kept, as in Gaussian process regression. A call
 * that throws leaves the filter as it was. A filter, its copies and its estimates are for one
 * thread.
 */
public final class ExactFilter implements Estimator {
  private static final double WARN = 1e-4;

  /** By dimension, the nodes along a whole axis with which a sensor integrates over a box. */
  private static final int[] SENSOR_NODES = {512, 60, 18};

  private final Model model;
  private final boolean meshMatters;
  private final MeshErrorEstimate error;
  private final Innovations innovations;
  private ConditionedField fine;

  /** The check; null for as long as it would be the same. */
  private @Nullable ConditionedField coarse;

  private ExactFilter(
      Model model,
      boolean meshMatters,
      ConditionedField fine,
      @Nullable ConditionedField coarse,
      MeshErrorEstimate error,
      Innovations innovations) {
    this.model = model;
    this.meshMatters = meshMatters;
    this.fine = fine;
    this.coarse = coarse;
    this.error = error;
    this.innovations = innovations;
  }

  /**
   * Starts from the model's prior.
   *
   * @param nodes the mesh's nodes along each axis, or one number for all, at least 4; without any,
   *     the mesh is refined until it converges or has some thousands of nodes
   * @throws InputException if the model needs more nodes than that, or more memory than there is
   */
  public static ExactFilter of(Model model, int... nodes) {
    return of(model, Innovations.IGNORE, nodes);
  }

  /** Does the same, and reports the log-likelihood's terms. A copy does not. */
  public static ExactFilter of(Model model, Innovations innovations, int... nodes) {
    model.requireLinearDynamics(
        "the exact DGP needs a field that stays Gaussian; use the dense method");
    model.requireFixedDynamics(
        "the exact DGP chooses its mesh and its characteristics once for all steps; use the dense"
            + " method");
    model.requireFieldAlone("the exact DGP");
    OperatorStructure structure = OperatorStructure.of(model);
    int[] each = new int[nodes.length == 0 ? 0 : model.domain().dimension()];
    Arrays.setAll(
        each,
        k -> {
          PerAxis given = PerAxis.of("nodes", Arrays.stream(nodes).asDoubleStream().toArray());
          return Require.atLeast("the number of nodes", (int) given.get(k, each.length), 4);
        });
    MeshErrorEstimate error = new MeshErrorEstimate(model.components());
    if (model.domain() instanceof Box && structure.usesMesh()) {
      MeshRefinement refinement = new MeshRefinement(model, structure);
      MeshRefinement.Choice meshes =
          each.length == 0 ? refinement.automatic() : refinement.fixed(each);
      return new ExactFilter(
          model,
          true,
          structure.start(meshes.fine()),
          structure.start(meshes.coarse()),
          error,
          innovations);
    }
    Basis basis = ReferenceBases.on(model.domain(), BasisType.BINS, () -> new int[] {1});
    return new ExactFilter(
        model, false, structure.start(new QuadratureMesh(model, basis)), null, error, innovations);
  }

  @Override
  public Model model() {
    return model;
  }

  @Override
  public ExactFilter update(List<Reading> readings) {
    List<Reading> present = Reading.present(readings);
    if (present.isEmpty()) {
      return this;
    }
    List<Sensor> sensors = present.stream().map(Reading::sensor).toList();
    double[] offsets = baselines(sensors);
    ConditionedField next = fine.update(present, offsets, spacing(1));
    ConditionedField check = check(fine, coarse, sensors);
    if (check != null) {
      ConditionedField checked = check.update(present, offsets, spacing(1.5));
      double gained = next.evidence().logLikelihood - fine.evidence().logLikelihood;
      double other = checked.evidence().logLikelihood - check.evidence().logLikelihood;
      error.add(sensors, gained, other);
      coarse = checked;
    }
    next.evidence().reportLast(present.size(), innovations);
    fine = next;
    return this;
  }

  @Override
  public ExactFilter predict(double share, double... inputs) {
    model.requireStepLength(TimeStep.of(0, share, model.dt()).length());
    double[] amounts = model.inputAmounts(share, inputs);
    ConditionedField next = fine.predict(share, amounts);
    coarse = coarse == null ? null : coarse.predict(share, amounts);
    fine = next;
    return this;
  }

  /** Advances by dt, without inputs, and returns this. */
  public ExactFilter predict() {
    return predict(1);
  }

  @Override
  public Posterior estimate() {
    ConditionedField now = fine;
    ConditionedField check = coarse;
    return new LazyPosterior(
        sensors -> {
          double[] offsets = baselines(sensors);
          ConditionedField.Marginals result = now.marginals(sensors, spacing(1));
          ConditionedField other = check(now, check, sensors);
          if (other != null) {
            error.add(sensors, result, other.marginals(sensors, spacing(1.5)));
          }
          Dense.axpy(1, offsets, 0, result.means(), 0, offsets.length);
          return result;
        },
        (first, second) -> now.covariance(first, second, spacing(1)));
  }

  /** Even without a mesh, a sensor that integrates over a box has a quadrature to check. */
  private static @Nullable ConditionedField check(
      ConditionedField fine, @Nullable ConditionedField coarse, List<Sensor> sensors) {
    return coarse != null || sensors.stream().allMatch(Sensor::isPointwise) ? coarse : fine;
  }

  private double[] spacing(double stretch) {
    return model.domain() instanceof Box box
        ? box.axes().stream()
            .mapToDouble(axis -> stretch * axis.length() / SENSOR_NODES[box.dimension() - 1])
            .toArray()
        : new double[] {1};
  }

  /** Checks that the sensors fit the model, and returns what they read of the baseline. */
  private double[] baselines(List<Sensor> sensors) {
    if (model.geometry() == Geometry.GEOGRAPHIC && sensors.stream().anyMatch(Sensor::isIntegral)) {
      throw new InputException(
          "on geographic axes the exact DGP takes averages over boxes, but no totals in km; use an"
              + " average, or the dense method");
    }
    List<Field> fields =
        new ArrayList<>(Collections.nCopies(model.components().size(), Field.constant(0)));
    sensors.forEach(sensor -> sensor.read(model.domain(), fields));
    fields.set(0, model.baseline());
    KnownMean baseline = new KnownMean("baseline", fields, fine.mesh());
    return sensors.stream().mapToDouble(baseline::read).toArray();
  }

  @Override
  public ExactFilter copy() {
    return new ExactFilter(model, meshMatters, fine, coarse, error, Innovations.IGNORE);
  }

  @Override
  public double logLikelihood() {
    return fine.evidence().logLikelihood;
  }

  /**
   * Returns the quadrature's estimated error in all that this filter and its copies have computed:
   * the largest difference between the two meshes, in standard deviations of the field. It is the
   * coarse mesh's error, so the results are usually better.
   */
  public double error() {
    return error.largest();
  }

  /** Returns the messages of {@link #diagnostics}. */
  public List<String> warnings() {
    return Warning.messages(diagnostics());
  }

  /** Returns what the user should know about the results so far, such as an error above 1e-4. */
  @Override
  public List<Warning> diagnostics() {
    List<Warning> warnings = new ArrayList<>(fine.mesh().diagnostics());
    warnings.addAll(Precision.unresolved(fine.evidence().unresolved));
    if (!(error() <= WARN)) {
      String nodes =
          fine.mesh().basis.factors().stream()
              .map(axis -> "" + axis.size())
              .collect(Collectors.joining(" by "));
      warnings.add(
          Warning.Kind.NOT_CONVERGED.with(
              "the exact DGP's quadrature has not converged"
                  + (meshMatters ? " on " + nodes + " nodes" : " over the sensors' boxes")
                  + ": with fewer, the results differ by up to "
                  + error));
    }
    return warnings;
  }
}
