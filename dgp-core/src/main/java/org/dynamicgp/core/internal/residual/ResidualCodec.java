package org.dynamicgp.core.internal.residual;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.dynamicgp.core.space.Stencil;

/** A {@link ResidualState} in a saved state. */
public final class ResidualCodec {
  private static final int MOST_TERMS = 20_000_000;

  private ResidualCodec() {}

  public static void write(ResidualState state, DataOutput out) throws IOException {
    out.writeDouble(state.covariance.elapsed);
    for (double[] numbers :
        List.of(
            state.covariance.weights,
            state.covariance.deficits,
            state.known().coefficients,
            state.known().details)) {
      write(numbers, out);
    }
    out.writeInt(state.inducing.sites.size());
    for (ResidualSite site : state.inducing.sites.list) {
      out.writeInt(site.stencil.size());
      for (int i = 0; i < site.stencil.size(); i++) {
        out.writeInt(site.stencil.component(i));
        out.writeDouble(site.stencil.weight(i));
        write(site.stencil.point(i), out);
      }
    }
    for (int slot : state.inducing.order) {
      out.writeInt(slot);
    }
    out.writeInt(state.inducing.dropped.length);
    for (int hash : state.inducing.dropped) {
      out.writeInt(hash);
    }
  }

  private static void write(double[] numbers, DataOutput out) throws IOException {
    out.writeInt(numbers.length);
    for (double number : numbers) {
      out.writeDouble(number);
    }
  }

  public static ResidualState read(DataInput in, ResidualModel model) throws IOException {
    ResidualCovariance covariance =
        new ResidualCovariance(
            model,
            in.readDouble(),
            numbers(in, model.shapes.size()),
            numbers(in, model.components));
    DeterministicField known =
        new DeterministicField(
            model, numbers(in, model.fine.known.numRows), numbers(in, model.fine.known.numCols));
    int[] order = new int[upTo(InducingSites.MOST, in)];
    List<Stencil> stencils = new ArrayList<>();
    while (stencils.size() < order.length) {
      stencils.add(stencil(in, model));
    }
    for (int i = 0; i < order.length; i++) {
      order[i] = upTo(order.length - 1, in);
    }
    int[] dropped = new int[upTo(InducingSites.MOST, in)];
    for (int i = 0; i < dropped.length; i++) {
      dropped[i] = in.readInt();
    }
    return new ResidualState(
        model, covariance, new InducingSites(model.sites(stencils), order, dropped), known);
  }

  private static Stencil stencil(DataInput in, ResidualModel model) throws IOException {
    int[] components = new int[upTo(MOST_TERMS, in)];
    double[] weights = new double[components.length];
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < components.length; i++) {
      components[i] = upTo(model.components - 1, in);
      weights[i] = in.readDouble();
      points.add(numbers(in, model.carried.domain().dimension()));
    }
    return new Stencil(components, points, weights);
  }

  private static double[] numbers(DataInput in, int count) throws IOException {
    if (in.readInt() != count) {
      throw new IOException("an array has the wrong size");
    }
    double[] numbers = new double[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = in.readDouble();
    }
    return numbers;
  }

  private static int upTo(int most, DataInput in) throws IOException {
    int number = in.readInt();
    if (number < 0 || number > most) {
      throw new IOException("a count is out of range");
    }
    return number;
  }
}
