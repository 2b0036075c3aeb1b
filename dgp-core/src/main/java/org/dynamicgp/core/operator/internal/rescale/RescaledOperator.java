package org.dynamicgp.core.operator.internal.rescale;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.DrivenOperator;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Projector;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.operator.Transport;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** A step that is stated in lengths, as an operator on fields of the axes' coordinates. */
public class RescaledOperator implements Operator {
  public final Operator stated;
  final AxisScales scales;

  private RescaledOperator(Operator stated, AxisScales scales) {
    this.stated = stated;
    this.scales = scales;
  }

  /** Keeps the kind of operator, by which the checks know a flow and the ends find a response. */
  static Operator of(Operator stated, Box box, AxisScales scales) {
    if (stated instanceof Transport flow) {
      return new Transport(
          box,
          flow.boundary(),
          perAxis(flow.diffusivity(), 2, scales),
          perAxis(flow.velocity(), 1, scales),
          coefficient(flow.decay(), 1, scales),
          flow.conservative(),
          flow.dt());
    }
    return stated instanceof DrivenOperator driven
        ? new RescaledDrivenOperator(driven, scales)
        : new RescaledOperator(stated, scales);
  }

  /** Converts coefficients whose unit has this power of their axis's length. */
  private static List<Field> perAxis(List<Field> fields, int power, AxisScales scales) {
    return IntStream.range(0, fields.size())
        .mapToObj(k -> coefficient(fields.get(k), Math.pow(scales.along(k), -power), scales))
        .toList();
  }

  private static Field coefficient(Field field, double factor, AxisScales scales) {
    return field instanceof Field.Constant constant
        ? Field.constant(factor * constant.level())
        : x -> factor * field.value(scales.toLengths(x));
  }

  @Override
  public Transition project(Projector projector) {
    return stated.project(RescaledProjector.of(projector, scales).projector());
  }

  @Override
  public int components() {
    return stated.components();
  }

  @Override
  public Optional<Kernel> kernel() {
    double area = scales.lengths().stream().reduce(1.0, (a, b) -> a * b);
    return stated
        .kernel()
        .map(kernel -> (x, s) -> area * kernel.value(scales.toLengths(x), scales.toLengths(s)));
  }

  @Override
  public List<Shift> shifts() {
    return stated.shifts().stream().map(this::rescale).toList();
  }

  private Shift rescale(Shift shift) {
    List<Shift.Leg> legs = new ArrayList<>();
    double weight = shift.weight();
    for (Shift.Leg leg : shift.legs()) {
      double scale = scales.along(legs.size());
      // A derivative is per length, and the integral over a window is over lengths.
      weight *= Math.pow(scale, -leg.order());
      legs.add(new Shift.Leg(leg.boundary(), leg.lag() / scale, leg.order(), leg.spread() / scale));
    }
    return new Shift(shift.target(), shift.source(), weight, legs);
  }

  private static final class RescaledDrivenOperator extends RescaledOperator
      implements DrivenOperator {
    private final DrivenOperator driven;

    RescaledDrivenOperator(DrivenOperator driven, AxisScales scales) {
      super(driven, scales);
      this.driven = driven;
    }

    @Override
    public Response response(Projector projector, int wall, int component) {
      RescaledProjector inLengths = RescaledProjector.of(projector, scales);
      Response response = driven.response(inLengths.projector(), wall, component);
      // The gains of the other axes are in the datum's coefficients too, and cancel.
      double gain = inLengths.gains().get(wall / 2);
      return new Response(times(gain, response.toStart()), times(gain, response.toEnd()));
    }

    private static DMatrixRMaj times(double factor, DMatrixRMaj matrix) {
      DMatrixRMaj product = matrix.createLike();
      CommonOps_DDRM.scale(factor, matrix, product);
      return product;
    }
  }
}
