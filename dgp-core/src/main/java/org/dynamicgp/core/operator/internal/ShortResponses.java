package org.dynamicgp.core.operator.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Domain;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * The responses of fixed dynamics to the data at their walls, over steps shorter than dt. All that
 * a run asks for are projected or interpolated together, because they share most of their work. Not
 * safe for several threads.
 */
public final class ShortResponses {
  private final Dynamics dynamics;
  private final Domain domain;
  private final double dt;
  private final BiFunction<Double, Datum, DrivenOperator.Response> projection;

  /** The place of each datum that has been asked for among the blocks of a table. */
  private final List<Datum> data = new ArrayList<>();

  private final List<Integer> firstColumns = new ArrayList<>(List.of(0));
  private @Nullable StepTables tables;
  private double lastLength = Double.NaN;
  private DMatrixRMaj last = new DMatrixRMaj(0, 0);

  /** The datum of one component at one wall. */
  public record Datum(int wall, int component) {}

  /** Prepares for steps up to dt, given what projects one response over one length. */
  public ShortResponses(
      Dynamics dynamics,
      Domain domain,
      double dt,
      BiFunction<Double, Datum, DrivenOperator.Response> projection) {
    this.dynamics = dynamics;
    this.domain = domain;
    this.dt = dt;
    this.projection = projection;
  }

  /** Returns a response over a length between 0 and dt. */
  public DrivenOperator.Response over(double length, Datum datum) {
    int index = data.indexOf(datum);
    if (index < 0 || tables == null) {
      DrivenOperator.Response first = projection.apply(length, datum);
      data.add(datum);
      for (int end = 0; end < 2; end++) {
        firstColumns.add(firstColumns.get(firstColumns.size() - 1) + first.toEnd().numCols);
      }
      int components = dynamics.components().size();
      int[] edges = firstColumns.stream().mapToInt(Integer::intValue).toArray();
      tables =
          new StepTables(
              dt,
              this::all,
              table ->
                  table.error(components, edges)
                      <= ShortSteps.tolerance(dynamics.step(domain, dt)));
      lastLength = Double.NaN;
      return first;
    }
    if (length != lastLength) {
      DMatrixRMaj known = tables.at(length);
      last = known == null ? all(length) : known;
      lastLength = length;
      if (known == null) {
        tables.count(length, last.getNumElements(), () -> true);
      }
    }
    return new DrivenOperator.Response(block(2 * index), block(2 * index + 1));
  }

  private DMatrixRMaj block(int index) {
    return CommonOps_DDRM.extract(
        last, 0, last.numRows, firstColumns.get(index), firstColumns.get(index + 1));
  }

  private DMatrixRMaj all(double length) {
    return CommonOps_DDRM.concatColumnsMulti(
        data.stream()
            .map(datum -> projection.apply(length, datum))
            .flatMap(response -> Stream.of(response.toStart(), response.toEnd()))
            .toArray(DMatrixRMaj[]::new));
  }
}
