package org.dynamicgp.experiments.study;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.dynamicgp.core.Warning;
import org.dynamicgp.experiments.Quartiles;

/**
 * The result of one combination of a {@link Study}. All errors are L2 errors of one component.
 *
 * <p>Users need it to read a study's numbers from Java.
 *
 * @param settings the value of each key that was varied or assumed, under its column's name
 * @param steps the errors at each step, from the start
 * @param simulatedRms the root mean square error over the last quarter of the steps
 * @param standardError the standard error of that figure, unless there was only one run
 * @param predictedRms the root mean square error in steady state, if the error analysis gives it
 * @param notes why there is no prediction, or what it leaves out
 * @param warnings what the user should know about the simulation and the filter
 */
public record StudyCurve(
    Map<String, String> settings,
    List<StepErrors> steps,
    double simulatedRms,
    OptionalDouble standardError,
    OptionalDouble predictedRms,
    List<String> notes,
    List<Warning> warnings) {

  /**
   * The errors of all runs at one step, after its readings have been used.
   *
   * <p>Users need it to read a row of a study's table from Java.
   *
   * @param coverage the mean share of the domain in which the 95% interval holds the true field
   */
  public record StepErrors(
      double time, Quartiles quartiles, double rootMeanSquare, double coverage) {}
}
