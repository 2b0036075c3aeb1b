package org.dynamicgp.core.filter;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.Step;
import org.dynamicgp.core.internal.residual.ResidualCodec;
import org.dynamicgp.core.internal.residual.ResidualState;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.model.ProjectedModel;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/** What a filter knows, at one time, about the field outside its basis. Immutable. */
final class Outside {
  private final Residuals shared;
  private final ResidualState state;

  private Outside(Residuals shared, ResidualState state) {
    this.shared = shared;
    this.state = state;
  }

  /** Returns that of the prior, or null if the model has no residual to account for. */
  static @Nullable Outside first(ProjectedModel model) {
    Residuals shared = Residuals.of(model);
    return shared == null ? null : new Outside(shared, ResidualState.first(shared.residual));
  }

  /** Reads what {@link #write} wrote, if the model has a residual to account for. */
  static @Nullable Outside read(DataInput in, ProjectedModel model) throws IOException {
    Residuals shared = Residuals.of(model);
    return shared == null ? null : new Outside(shared, ResidualCodec.read(in, shared.residual));
  }

  void write(DataOutput out) throws IOException {
    ResidualCodec.write(state, out);
  }

  /** Returns the matrices of the coefficients with which the filter's state begins. */
  ProjectedModel carried(ProjectedModel model) {
    return shared.carried(model);
  }

  /** Returns the length of the filter's state. */
  int size() {
    return state.size();
  }

  /** Returns the most that this length can be after so many readings. */
  int sizeAfter(int readings) {
    return state.sizeAfter(readings);
  }

  /** See {@link ResidualState.Change}. */
  record Change(Outside next, @Nullable Step step) {}

  /** Advances by a share of dt, given the step of the coefficients and the inputs' amounts. */
  Change advance(Step own, double share, double[] amounts) {
    return wrap(state.advance(own, share, amounts));
  }

  /** Makes room in the state for readings. */
  Change admit(List<Reading> readings) {
    return wrap(state.admit(shared.query(sensors(readings)).sites));
  }

  private Change wrap(ResidualState.Change change) {
    return new Change(new Outside(shared, change.next()), change.step());
  }

  Measurement measure(Noise noise, List<Reading> readings) {
    return new Measurement(noise, readings, design(sensors(readings)));
  }

  private static List<Sensor> sensors(List<Reading> readings) {
    return readings.stream().map(Reading::sensor).toList();
  }

  Design design(List<Sensor> sensors) {
    return shared.query(sensors).design(state);
  }

  /** Returns the covariance of what two sets of sensors read beyond the state. */
  DMatrixRMaj open(List<Sensor> first, List<Sensor> second) {
    return state.open(shared.query(first).sites, shared.query(second).sites);
  }

  /** Returns the mean of the coefficients on the model's own basis, given that of the state. */
  double[] coefficients(double[] mean) {
    double[] known = state.known().coarse();
    return Arrays.stream(shared.residual.places).mapToDouble(i -> known[i] + mean[i]).toArray();
  }

  /** Returns their covariance, given that of the state. */
  DMatrixRMaj coefficients(DMatrixRMaj covariance) {
    int[] places = shared.residual.places;
    return Matrices.build(
        places.length, places.length, (i, j) -> covariance.get(places[i], places[j]));
  }
}
