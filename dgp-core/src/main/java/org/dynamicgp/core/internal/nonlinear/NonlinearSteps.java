package org.dynamicgp.core.internal.nonlinear;

import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.operator.NonlinearEquation;
import org.dynamicgp.core.time.TimeStep;
import org.jspecify.annotations.Nullable;

/**
 * The steps of a model's nonlinear dynamics on a basis, without its disturbance and inputs. The
 * arguments of a step are the coefficients, then the data of the driven ends at its beginning, and
 * then those at its end. Threads may share it.
 */
public final class NonlinearSteps {
  private final Model model;
  private final Basis basis;

  /** The flow of the last step, which fixed dynamics keep for all. */
  private @Nullable GalerkinFlow last;

  /** Refuses fixed dynamics that cannot be solved on the basis. */
  public NonlinearSteps(Model model, Basis basis) {
    this.model = model;
    this.basis = basis;
    if (!model.dynamics().changesInTime()) {
      blamingDynamics(() -> flow(TimeStep.of(0, 1, model.dt())));
    }
  }

  /** Takes a step. */
  public FlowStep advance(TimeStep step, double[] arguments) {
    return linearise(step, arguments, 0);
  }

  /** Takes a step, and finds its derivative too. */
  public FlowStep linearise(TimeStep step, double[] arguments) {
    return linearise(step, arguments, arguments.length);
  }

  /** Takes a step, and finds its derivative with respect to so many of the last arguments. */
  public FlowStep linearise(TimeStep step, double[] arguments, int varied) {
    return blamingDynamics(() -> flow(step).take(step, arguments, varied));
  }

  private synchronized GalerkinFlow flow(TimeStep step) {
    if (last != null && !model.dynamics().changesInTime()) {
      return last;
    }
    NonlinearEquation equation =
        model
            .dynamics()
            .during(step)
            .nonlinearEquation()
            .orElseThrow(
                () -> new InputException("they must be nonlinear in every step or in none"));
    if (2 * basis.factors().size() != equation.walls().all().size()) {
      throw new InputException(
          "a nonlinear equation needs a tensor-product basis on the axes for which it is written");
    }
    List<AxisProblem> problems =
        IntStream.range(0, basis.factors().size())
            .mapToObj(a -> AxisProblem.of(equation, model, basis, a))
            .toList();
    ModeSpace space =
        last != null && last.equation.space.problems.equals(problems)
            ? last.equation.space
            : new ModeSpace(problems, equation.order());
    last = new GalerkinFlow(equation, space);
    return last;
  }

  private static <T> T blamingDynamics(Supplier<T> work) {
    try {
      return work.get();
    } catch (GridTerms.UndefinedException e) {
      throw new PartException("dynamics", new InputException(String.valueOf(e.getMessage()), e));
    } catch (InputException e) {
      throw new PartException("dynamics", e);
    }
  }
}
