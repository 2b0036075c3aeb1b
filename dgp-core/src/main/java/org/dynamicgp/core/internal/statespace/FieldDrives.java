package org.dynamicgp.core.internal.statespace;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.dynamicgp.core.model.End;
import org.dynamicgp.core.model.Input;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.ProjectedModel;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * What the data at the ends and the inputs of unknown strength do to the field's coefficients. Both
 * are linear in time within a step, so one part follows from the signals at its start, and one from
 * those at its end. A filter and its copies share one.
 */
final class FieldDrives {
  /** A matrix whose columns each multiply a number of a datum. */
  private record Term(DMatrixRMaj response, EndData.Datum datum) {}

  private final ProjectedModel projected;
  private final Model model;
  private final int size;
  private final SignalStates signals;
  private final Forcing forcing;
  private final Projection projection;
  private final Evolution evolution;
  private final List<EndData> ends;

  /** For each of the ends that holds a value, what its datum adds once the old value is removed. */
  private final List<Optional<DMatrixRMaj>> lifts = new ArrayList<>();

  private final @Nullable DMatrixRMaj kept;
  private final StepCache<List<DMatrixRMaj>> endResponses = new StepCache<>();
  private final StepCache<DMatrixRMaj> startDrives = new StepCache<>();
  private final StepCache<DMatrixRMaj> endDrives = new StepCache<>();
  private final StepCache<List<DrivenOperator.Response>> responses = new StepCache<>();

  FieldDrives(
      ProjectedModel projected,
      SignalStates signals,
      Forcing forcing,
      Projection projection,
      Evolution evolution) {
    this.evolution = evolution;
    this.projected = projected;
    this.signals = signals;
    this.forcing = forcing;
    this.projection = projection;
    model = projected.model();
    size = projected.size();
    HeldValues held =
        model.ends().stream().anyMatch(End::holdsValue)
            ? new HeldValues(model, projected.basis())
            : null;
    kept = held == null ? null : held.kept();
    ends = EndData.all(model, projected.basis(), signals);
    for (EndData end : ends) {
      lifts.add(
          held != null && model.ends().get(end.wall).holdsValue()
              ? Optional.of(held.lift(end.wall, end.component))
              : Optional.empty());
    }
  }

  /** Returns whether a model has anything that drives its field in this way. */
  static boolean exist(Model model) {
    return !model.signals().isEmpty()
        || model.effects().isPresent()
        || model.ends().stream().anyMatch(end -> !end.drives().isEmpty());
  }

  /** Returns what makes the prior take the values that the ends hold, if they hold any. */
  Optional<StateBlock.Adjustment> atBeginning(TimeStep first) {
    if (kept == null) {
      return Optional.empty();
    }
    List<Term> terms = new ArrayList<>();
    for (int e = 0; e < ends.size(); e++) {
      EndData end = ends.get(e);
      lifts.get(e).ifPresent(lift -> terms.add(new Term(lift, end.at(first, first.from()))));
    }
    return Optional.of(
        new StateBlock.Adjustment(FieldBlock.NAME, kept, drive(terms, endDrives), shift(terms)));
  }

  /** Returns what follows from the signals at the start of a step. */
  StateBlock.Coupling fromStart(TimeStep step, BlockMeans means) {
    List<Term> terms = new ArrayList<>();
    List<DrivenOperator.Response> all = responses(step, means);
    for (int e = 0; e < all.size(); e++) {
      terms.add(new Term(all.get(e).toStart(), datum(e, step, step.from())));
    }
    return new StateBlock.Coupling(FieldBlock.NAME, drive(terms, startDrives), null, shift(terms));
  }

  /**
   * Returns what follows from the signals at the end of a step, where the ends also take their
   * values.
   */
  StateBlock.Adjustment fromEnd(TimeStep step, BlockMeans means) {
    List<DrivenOperator.Response> all = responses(step, means);
    List<DMatrixRMaj> matrices = endResponses.get(all, () -> withHeldValues(all));
    List<Term> terms = new ArrayList<>();
    for (int e = 0; e < all.size(); e++) {
      terms.add(new Term(matrices.get(e), datum(e, step, step.from() + step.length())));
    }
    return new StateBlock.Adjustment(FieldBlock.NAME, kept, drive(terms, endDrives), shift(terms));
  }

  private List<DMatrixRMaj> withHeldValues(List<DrivenOperator.Response> all) {
    List<DMatrixRMaj> matrices = new ArrayList<>();
    for (int e = 0; e < all.size(); e++) {
      DMatrixRMaj inside =
          kept == null ? all.get(e).toEnd() : Dense.multiply(kept, all.get(e).toEnd());
      matrices.add(
          e < lifts.size()
              ? lifts.get(e).map(lift -> Algebra.sum(inside, lift)).orElse(inside)
              : inside);
    }
    return matrices;
  }

  /**
   * Returns the response to each end, followed by one to the unknown signals as the strengths of
   * inputs.
   */
  private List<DrivenOperator.Response> responses(TimeStep step, BlockMeans means) {
    Optional<List<DrivenOperator.Response>> aboutMean = evolution.responses(step, means);
    return responses.get(
        List.of(forcing.kind(step), aboutMean),
        () -> {
          List<DrivenOperator.Response> all =
              new ArrayList<>(
                  aboutMean.orElseGet(
                      () -> ends.stream().map(end -> response(step, end)).toList()));
          if (!model.unknownInputs().isEmpty()) {
            DMatrixRMaj half = halfOfInputs(step);
            all.add(new DrivenOperator.Response(half, half));
          }
          return all;
        });
  }

  private DrivenOperator.Response response(TimeStep step, EndData end) {
    return step.share() == 1 && !model.dynamics().changesInTime()
        ? projected.response(end.wall, end.component)
        : projection.response(step, end.wall, end.component);
  }

  /** An input's strength over a step is the mean of its values at the two ends of the step. */
  private DMatrixRMaj halfOfInputs(TimeStep step) {
    DMatrixRMaj shapes = forcing.shapes(step);
    DMatrixRMaj half = new DMatrixRMaj(size, signals.names.size());
    int column = model.inputs().size();
    for (Input input : model.unknownInputs()) {
      DMatrixRMaj shape = CommonOps_DDRM.extractColumn(shapes, column++, null);
      CommonOps_DDRM.insert(
          Algebra.scaled(0.5 * input.gain(), shape), half, 0, signals.names.indexOf(input.name()));
    }
    return half;
  }

  private EndData.Datum datum(int index, TimeStep step, double t) {
    return index < ends.size() ? ends.get(index).at(step, t) : signals.themselves;
  }

  private double[] shift(List<Term> terms) {
    double[] shift = new double[size];
    terms.forEach(
        term ->
            Dense.axpy(1, Dense.multiply(term.response, term.datum.known()), 0, shift, 0, size));
    return shift;
  }

  /**
   * Returns the matrix that turns the signals' states into an addition, or null if there are none.
   */
  private @Nullable DMatrixRMaj drive(List<Term> terms, StepCache<DMatrixRMaj> cache) {
    if (signals.size() == 0 || terms.isEmpty()) {
      return null;
    }
    List<Object> key = new ArrayList<>();
    terms.forEach(term -> key.addAll(List.of(term.response, term.datum.perSignal())));
    return cache.get(
        key,
        () -> {
          DMatrixRMaj perSignal = new DMatrixRMaj(size, signals.names.size());
          terms.forEach(
              term ->
                  Dense.multiplyAdd(
                      1,
                      MatrixView.of(term.response),
                      MatrixView.of(term.datum.perSignal()),
                      MatrixView.of(perSignal)));
          return Dense.multiply(perSignal, signals.weights);
        });
  }

  /**
   * Returns whether nothing drives the field, as when the signals act through the baseline alone.
   */
  boolean areIdle() {
    return ends.isEmpty() && model.unknownInputs().isEmpty();
  }
}
