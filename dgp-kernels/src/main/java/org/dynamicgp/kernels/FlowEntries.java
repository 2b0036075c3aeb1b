package org.dynamicgp.kernels;

import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.internal.equation.NamedConstants;

/** The declarations of heat and advection-diffusion, whose coefficients are numbers or formulas. */
final class FlowEntries {
  private static final Parameter<Parameter.Value> DIFFUSIVITY =
      coefficient(
          "diffusivity",
          "how fast the field spreads, α ≥ 0, in length² per time; one for all axes, or a list with"
              + " one for each");
  private static final Parameter<Parameter.Value> VELOCITY =
      coefficient(
              "velocity",
              "the velocity v of the flow, in length per time; one for all axes, or a list with one"
                  + " for each")
          .orElse(0);
  private static final Parameter<Parameter.Value> DECAY =
      coefficient("decay", "the rate of decay λ, per time, which is negative for growth").orElse(0);
  private static final Parameter<String> FORM =
      Parameter.choice(
              "form",
              "`advective` if the flow carries values such as a temperature, or `conservative` if"
                  + " it carries mass, which puts ∇·(vu) in place of v·∇u",
              List.of("advective", "conservative"))
          .orElse("advective");

  static final Entry<Dynamics> HEAT =
      new Entry<>(
          "heat",
          "u_t = ∇·(α∇u)",
          List.of(DIFFUSIVITY, Parameter.BOUNDARY_OR_ENDS, FormulaParameters.CONSTANTS),
          FlowEntries::heat,
          "diffusivity: 0.01, boundary: neumann");
  static final Entry<Dynamics> ADVECTION_DIFFUSION =
      new Entry<>(
          "advection-diffusion",
          "u_t = ∇·(α∇u) − v·∇u − λu",
          List.of(
              DIFFUSIVITY,
              VELOCITY,
              DECAY,
              Parameter.BOUNDARY_OR_ENDS,
              FORM,
              FormulaParameters.CONSTANTS),
          FlowEntries::flow,
          "diffusivity: 0.002, velocity: \"0.2 + 0.1*x\", decay: 0.1");

  private FlowEntries() {}

  private static Parameter<Parameter.Value> coefficient(String name, String meaning) {
    return Parameter.of(name, meaning + "; a value may be a formula of position", value -> value);
  }

  private static Dynamics heat(Entry.Arguments given) {
    List<Field> diffusivity = perAxis(given, DIFFUSIVITY, Range.NON_NEGATIVE);
    Boundary boundary = given.get(Parameter.BOUNDARY_OR_ENDS);
    return areConstant(diffusivity)
        ? Heat.of(levels(diffusivity)).withBoundary(boundary)
        : VaryingFlow.of(diffusivity.toArray(Field[]::new)).withBoundary(boundary);
  }

  private static Dynamics flow(Entry.Arguments given) {
    List<Field> diffusivity = perAxis(given, DIFFUSIVITY, Range.NON_NEGATIVE);
    List<Field> velocity = perAxis(given, VELOCITY, Range.ANY);
    Field decay = field(given, given.get(DECAY), Range.ANY);
    boolean conservative = given.get(FORM).equals("conservative");
    Boundary boundary = given.get(Parameter.BOUNDARY_OR_ENDS);
    if (areConstant(diffusivity) && areConstant(velocity) && decay instanceof Field.Constant rate) {
      return AdvectionDiffusion.of(levels(diffusivity))
          .withVelocity(levels(velocity))
          .withDecay(rate.level())
          .withBoundary(boundary);
    }
    return new VaryingFlow(diffusivity, velocity, decay, conservative, boundary);
  }

  private static List<Field> perAxis(
      Entry.Arguments given, Parameter<Parameter.Value> key, Range range) {
    return given.get(
        key.then(
            value -> {
              List<Field> fields =
                  value.isNumber()
                      ? Arrays.stream(value.perAxis(range)).mapToObj(Field::constant).toList()
                      : value.items().stream().map(item -> field(given, item, range)).toList();
              return VaryingFlow.each(key.name(), fields, given.domain());
            }));
  }

  /** A formula that does not depend on position is a number, which has the exact solution. */
  private static Field field(Entry.Arguments given, Parameter.Value value, Range range) {
    NamedConstants constants = FormulaParameters.constants(given);
    if (value.isNumber()) {
      return value.field(range);
    }
    List<String> axes = given.domain().names();
    Field formula = FormulaParameters.formula(constants, value::formula, axes);
    return axes.stream().anyMatch(axis -> FormulaParameters.mentions(value.text(), axis))
        ? formula
        : Field.constant(formula.value(new double[axes.size()]));
  }

  private static boolean areConstant(List<Field> fields) {
    return fields.stream().allMatch(Field.Constant.class::isInstance);
  }

  private static double[] levels(List<Field> fields) {
    return fields.stream().mapToDouble(field -> ((Field.Constant) field).level()).toArray();
  }
}
