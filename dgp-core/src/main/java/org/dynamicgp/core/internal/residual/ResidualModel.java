package org.dynamicgp.core.internal.residual;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Grids;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.operator.Covariance;
import org.dynamicgp.core.operator.StateCovariance;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Stencil;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * What does not change in time about the field outside a basis. That field is the sum of a {@link
 * DeterministicField}, a few {@link BasisEnrichment}, and a rest whose covariance is a {@link
 * ResidualCovariance}. Threads may share it.
 */
public final class ResidualModel {
  private static final int SAMPLES = 256;

  /** The basis with its patterns: the filter carries their coefficients. */
  public final Basis carried;

  /** Where each coefficient of the model's own basis is among those. Do not change it. */
  public final int[] places;

  final int components;
  final FineDynamics fine;
  final ResidualMoments prior;
  final ResidualMoments disturbance;
  final List<ComplementCovariance> shapes = new ArrayList<>();

  /** Whether the prior mean is zero and there are no inputs. */
  final boolean centred;

  /** See {@link FineDynamics#persistence}. */
  final double persistence;

  private final CollocationMesh mesh;
  private volatile double neutralVariance = Double.NaN;

  /** Prepares for a projected model, to which it keeps no reference. */
  public ResidualModel(ProjectedModel projected) {
    Model model = projected.model();
    requireFinite(model.priorCovariance(), model.domain());
    requireFinite(model.disturbance(), model.domain());
    components = model.components().size();
    carried = BasisEnrichment.extend(projected.basis(), FineDynamics.family(model));
    places = BasisEnrichment.places(projected.basis(), carried, components);
    fine = new FineDynamics(projected, carried);
    prior = new ResidualMoments(fine, model.priorCovariance());
    disturbance = new ResidualMoments(fine, model.disturbance());
    centred = model.inputs().isEmpty() && CommonOps_DDRM.elementMaxAbs(fine.known) == 0;
    persistence = centred ? 0 : fine.persistence();
    mesh = CollocationMesh.finerThan(carried, 2, 4, 600);
    KroneckerLeastSquares fit = new KroneckerLeastSquares(mesh.values(carried));
    for (int i = 0; i < components; i++) {
      for (Covariance covariance :
          List.of(
              part(model.priorCovariance(), i), part(model.disturbance(), i), neutral(carried))) {
        shapes.add(new ComplementCovariance(shapes.size(), i, covariance, mesh, fit));
      }
    }
  }

  private static void requireFinite(StateCovariance covariance, Domain domain) {
    if (domain instanceof Box box
        && covariance.sources().stream()
            .anyMatch(source -> source.covariance().whiteVariance(box.grid(1).get(0)) > 0)) {
      throw new InputException(
          "a white prior or disturbance has infinite variance outside any basis; give it a short"
              + " length scale, make it part of the noise, or use residual: ignore");
    }
  }

  private static Covariance part(StateCovariance covariance, int i) {
    return covariance.parts().isEmpty()
        ? (x, y) -> covariance.value(i, x, i, y)
        : covariance.parts().get(i);
  }

  /** Returns a Matérn 3/2 covariance at the scale that the basis just fails to resolve. */
  private static Covariance neutral(Basis basis) {
    if (!(basis.domain() instanceof Box box)) {
      return (x, y) -> Grids.key(x).equals(Grids.key(y)) ? 1 : 0;
    }
    double[] rates =
        IntStream.range(0, box.dimension())
            .mapToDouble(k -> 2 * CollocationMesh.sizeAlong(basis, k) / box.axis(k).length())
            .toArray();
    return (x, y) -> {
      double square = 0;
      for (int k = 0; k < rates.length; k++) {
        double lag = (x[k] - y[k]) * rates[k];
        square += lag * lag;
      }
      double distance = Math.sqrt(square);
      return (1 + distance) * Math.exp(-distance);
    };
  }

  /** Returns the neutral shape's median variance, which peaks at the ends do not distort. */
  double neutralVariance() {
    if (Double.isNaN(neutralVariance)) {
      Random random = new Random(1);
      List<double[]> points =
          mesh.domain instanceof Box box
              ? Stream.generate(
                      () ->
                          box.axes().stream()
                              .mapToDouble(axis -> axis.at(random.nextDouble()))
                              .toArray())
                  .limit(SAMPLES)
                  .toList()
              : mesh.points;
      ResidualSites sites =
          sites(
              points.stream()
                  .map(x -> new Stencil(new int[1], List.of(x), new double[] {1}))
                  .toList());
      double[] variances =
          Arrays.stream(sites.variances(shapes.get(ResidualCovariance.KINDS - 1)))
              .sorted()
              .toArray();
      // A basis on a finite domain may hold most of its points exactly.
      neutralVariance =
          Math.max(
              variances[variances.length / 2],
              0.5 * Arrays.stream(variances).average().orElseThrow());
    }
    return neutralVariance;
  }

  /**
   * Returns the share of the residual that a step leaves in place, in the component that keeps
   * most.
   */
  public double keptByAStep() {
    ResidualCovariance disturbed = ResidualCovariance.first(this).next(1);
    return IntStream.range(0, components).mapToDouble(disturbed::persistence).max().orElseThrow();
  }

  /** Returns whether a step moves any of the residual into the basis. */
  public boolean leaks() {
    return prior.leaks() || disturbance.leaks();
  }

  /** Returns how far apart a stencil's points should be along each axis. */
  public double[] spacing() {
    return mesh.spacing();
  }

  /** Returns the sites of some stencils. */
  public ResidualSites sites(List<Stencil> stencils) {
    return new ResidualSites(
        stencils.stream()
            .map(stencil -> new ResidualSite(stencil, carried, components, shapes.size()))
            .toList());
  }

  /** Returns the number of coefficients that the filter carries. */
  public int size() {
    return components * carried.size();
  }
}
