package org.dynamicgp.kernels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.operator.Dynamics;
import org.dynamicgp.core.operator.Kernel;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.kernels.internal.equation.NamedConstants;

/** A kernel K(x, s) that a model file gives as a formula. It has continuous time if it uses dt. */
final class FormulaKernel implements Dynamics {
  private static final Parameter<Parameter.Value> KERNEL =
      Parameter.of(
          "kernel",
          "K as a formula of the destination `x`, `y`, `z`, the source `s_x`, `s_y`, `s_z`, and the"
              + " length of the step `dt`",
          value -> value);
  static final Entry<Dynamics> ENTRY =
      new Entry<>(
          "formula",
          "each step: u(x) becomes ∫ K(x, s) u(s) ds over the domain",
          List.of(KERNEL, FormulaParameters.CONSTANTS),
          given ->
              new FormulaKernel(
                  given.get(KERNEL), FormulaParameters.constants(given), given.domain()),
          "kernel: \"exp(-(x - s_x)^2 / (4*a*dt)) / sqrt(4*pi*a*dt)\", constants: {a: 0.01}");

  private final Field formula;
  private final boolean usesStep;

  /** For each variable after the axes and dt, the axis whose source coordinate it is. */
  private final int[] sources;

  private FormulaKernel(Parameter.Value text, NamedConstants constants, Box domain) {
    List<String> variables = new ArrayList<>(domain.names());
    variables.add("dt");
    List<Integer> axes = new ArrayList<>();
    // s_NAME always follows the axis of that name; s_x, s_y and s_z otherwise go by position.
    for (List<String> names : List.of(domain.names(), List.of("x", "y", "z"))) {
      for (int a = 0; a < domain.dimension(); a++) {
        String name = "s_" + names.get(a);
        if (variables.stream().noneMatch(name::equalsIgnoreCase)) {
          variables.add(name);
          axes.add(a);
        }
      }
    }
    if (domain.dimension() == 1
        && constants.find("s").isEmpty()
        && !domain.names().get(0).equalsIgnoreCase("s")) {
      variables.add("s");
      axes.add(0);
    }
    formula = FormulaParameters.formula(constants, text::kernelFormula, variables);
    usesStep =
        FormulaParameters.mentions(text.text(), "dt")
            && domain.names().stream().noneMatch("dt"::equalsIgnoreCase);
    sources = axes.stream().mapToInt(Integer::intValue).toArray();
  }

  @Override
  public boolean continuousTime() {
    return usesStep;
  }

  @Override
  public BasisType simulationBasis() {
    return BasisType.COSINE;
  }

  @Override
  public Operator step(Domain domain, double dt) {
    return (Kernel)
        (x, s) -> {
          double[] all = Arrays.copyOf(x, x.length + 1 + sources.length);
          all[x.length] = dt;
          for (int i = 0; i < sources.length; i++) {
            all[x.length + 1 + i] = s[sources[i]];
          }
          return formula.value(all);
        };
  }
}
