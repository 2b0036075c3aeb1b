package org.dynamicgp.core.operator.internal.transport;

import org.dynamicgp.core.internal.algebra.Algebra;
import java.util.Arrays;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.operator.Walls;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.NodalMesh;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.operator.internal.spectral.BoundaryModes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * Takes fields, one in each column, from the basis to the mesh and back, by L2 projection. On
 * a radius, the way back is weighted by the measure. It then keeps the field's integral, and cannot
 * make a step unstable.
 *
 * <p>If the basis blurs the edge of an insulator, each return to it would carry some of the field
 * across. The blurred indicator of each {@linkplain Compartments compartment} then stands for the
 * sharp one. The step is thus projected on a space of the same size that holds the sharp
 * indicators, so each compartment keeps its integral.
 */
final class MeshTransfer {
  /** A basis that misses less than this share of a field's square holds it. */
  private static final double HELD = 1e-9;

  /** A compartment of which it misses more than this share is too small for it to tell apart. */
  private static final double TOO_SMALL = 0.25;

  private static final int MOST_COMPARTMENTS = 64;

  private final List<DMatrixRMaj> toMesh = new ArrayList<>();
  private final List<DMatrixRMaj> toBasis = new ArrayList<>();
  private final @Nullable Levels levels;

  /**
   * The matrices of the compartments' indicators X.
   *
   * @param blurred their coefficients
   * @param missed what the basis misses of them, on the mesh
   * @param ofMesh gives each compartment's mean of a field on the mesh
   * @param ofBasis gives the multiple of each blurred indicator that a field on the basis holds
   */
  private record Levels(
      DMatrixRMaj blurred, DMatrixRMaj missed, DMatrixRMaj ofMesh, DMatrixRMaj ofBasis) {}

  MeshTransfer(Transport flow, Walls walls, Projector projector, List<NodalMesh> meshes) {
    for (int a = 0; a < meshes.size(); a++) {
      Projector axis = projector.axes().get(a);
      DMatrixRMaj products = meshes.get(a).against(ProjectorInternals.of(axis).panels());
      DMatrixRMaj values = products.copy();
      CommonOps_DDRM.divideRows(meshes.get(a).weights, values);
      toMesh.add(values);
      Geometry geometry = walls.along(a).geometry();
      toBasis.add(
          geometry.isRadial()
              ? weightedSynthesis(axis, geometry, meshes.get(a), products, values)
              : BoundaryModes.synthesis(axis, products));
    }
    int[] sizes = toMesh.stream().mapToInt(matrix -> matrix.numCols).toArray();
    levels = levels(new Compartments(flow, walls, meshes, sizes), projector);
  }

  /** Returns the projection in the measure of a radius, given the basis's integrals and values. */
  private static DMatrixRMaj weightedSynthesis(
      Projector axis, Geometry geometry, NodalMesh mesh, DMatrixRMaj products, DMatrixRMaj values) {
    double[] density = Arrays.stream(mesh.nodes).map(geometry::weight).toArray();
    DMatrixRMaj weighted = products.copy();
    CommonOps_DDRM.multRows(density, weighted);
    // What the mesh misses of the basis gets the mean density, so that the Gram matrix is regular.
    DMatrixRMaj missed = Algebra.minus(axis.gram(), Algebra.transposedTimes(products, values));
    double mean = Arrays.stream(density).average().orElseThrow();
    DMatrixRMaj gram = Algebra.sum(Algebra.transposedTimes(weighted, values), Algebra.scaled(mean, missed));
    return new GramMatrix(Algebra.symmetric(gram)).solve(transpose(weighted));
  }

  private @Nullable Levels levels(Compartments parts, Projector projector) {
    if (parts.count() < 2 || holds(parts, new Random(1).doubles(parts.count(), -1, 1).toArray())) {
      return null;
    }
    projector.warn(
        "the basis blurs the edge of a region that does not conduct, so the field near that edge is"
            + " wrong on both sides; use the basis bins, with a size that puts the bins' edges on"
            + " it");
    // Without the constant, the sharp indicators would bring false jumps at the domain's ends.
    if (!holds(parts, DoubleStream.generate(() -> 1).limit(parts.count()).toArray())) {
      return null;
    }
    keepLargest(parts);
    DMatrixRMaj shares = Dense.multiply(means(parts), blur(indicators(parts)));
    parts.keep(k -> 1 - shares.get(k, k) < TOO_SMALL);
    return parts.count() < 2 ? null : levels(indicators(parts), means(parts));
  }

  /** Returns whether the basis holds the field that has a given level in each compartment. */
  private boolean holds(Compartments parts, double[] heights) {
    int[] labels = parts.labels;
    DMatrixRMaj field =
        Matrices.build(labels.length, 1, (node, j) -> labels[node] < 0 ? 0 : heights[labels[node]]);
    DMatrixRMaj smooth = blur(field);
    double whole = 0;
    double missed = 0;
    for (int node = 0; node < labels.length; node++) {
      whole += parts.weight(node) * field.get(node) * field.get(node);
      missed += parts.weight(node) * field.get(node) * (field.get(node) - smooth.get(node));
    }
    return Math.abs(missed) < HELD * whole;
  }

  private Levels levels(DMatrixRMaj indicators, DMatrixRMaj means) {
    DMatrixRMaj smooth = blur(indicators);
    DMatrixRMaj meansOfBasis =
        transpose(
            Matrices.kroneckerTimes(
                toMesh.stream().map(MeshTransfer::transpose).toList(), transpose(means)));
    DMatrixRMaj multiples = meansOfBasis.createLike();
    CommonOps_DDRM.solve(Dense.multiply(means, smooth), meansOfBasis, multiples);
    return new Levels(
        Matrices.kroneckerTimes(toBasis, indicators),
        CommonOps_DDRM.subtract(indicators, smooth, null),
        means,
        multiples);
  }

  private static void keepLargest(Compartments parts) {
    double[] volumes = volumes(parts);
    List<Integer> largest =
        IntStream.range(0, volumes.length)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> -volumes[k]))
            .limit(MOST_COMPARTMENTS)
            .toList();
    parts.keep(largest::contains);
  }

  private static double[] volumes(Compartments parts) {
    double[] volumes = new double[parts.count()];
    for (int node = 0; node < parts.labels.length; node++) {
      if (parts.labels[node] >= 0) {
        volumes[parts.labels[node]] += parts.weight(node);
      }
    }
    return volumes;
  }

  private static DMatrixRMaj indicators(Compartments parts) {
    return Matrices.build(
        parts.labels.length, parts.count(), (node, k) -> parts.labels[node] == k ? 1 : 0);
  }

  private static DMatrixRMaj means(Compartments parts) {
    double[] volumes = volumes(parts);
    return Matrices.build(
        parts.count(),
        parts.labels.length,
        (k, node) -> parts.labels[node] == k ? parts.weight(node) / volumes[k] : 0);
  }

  private DMatrixRMaj blur(DMatrixRMaj fields) {
    return Matrices.kroneckerTimes(toMesh, Matrices.kroneckerTimes(toBasis, fields));
  }

  private static DMatrixRMaj transpose(DMatrixRMaj matrix) {
    return CommonOps_DDRM.transpose(matrix, null);
  }

  /** Returns the values of one axis's functions (the columns) at its nodes. Do not change them. */
  DMatrixRMaj onMesh(int axis) {
    return toMesh.get(axis);
  }

  /** Returns the coefficients of a function of one axis, given its values at that axis's nodes. */
  DMatrixRMaj toBasis(int axis, DMatrixRMaj values) {
    return Dense.multiply(toBasis.get(axis), values);
  }

  DMatrixRMaj toBasis(DMatrixRMaj values) {
    DMatrixRMaj coefficients = Matrices.kroneckerTimes(toBasis, values);
    if (levels != null) {
      DMatrixRMaj lost = Dense.multiply(levels.ofMesh, values);
      CommonOps_DDRM.subtractEquals(lost, Dense.multiply(levels.ofBasis, coefficients));
      CommonOps_DDRM.addEquals(coefficients, Dense.multiply(levels.blurred, lost));
    }
    return coefficients;
  }

  DMatrixRMaj toMesh(DMatrixRMaj coefficients) {
    DMatrixRMaj values = Matrices.kroneckerTimes(toMesh, coefficients);
    if (levels != null) {
      CommonOps_DDRM.addEquals(
          values, Dense.multiply(levels.missed, Dense.multiply(levels.ofBasis, coefficients)));
    }
    return values;
  }
}
