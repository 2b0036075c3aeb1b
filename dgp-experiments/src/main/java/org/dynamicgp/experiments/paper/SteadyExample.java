package org.dynamicgp.experiments.paper;

import java.awt.Color;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.dynamicgp.analysis.budget.SteadyAnalysis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.experiments.report.BudgetPanels;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;

/**
 * The heat example with five fixed sensors, on which the claims of the paper's section 5 are
 * tested.
 */
final class SteadyExample {
  static final Model MODEL = HeatExample.MODEL;
  static final Box DOMAIN = (Box) MODEL.domain();
  static final List<Sensor> SENSORS =
      DoubleStream.of(-0.8, -0.4, 0.05, 0.35, 0.75).mapToObj(Sensor::at).toList();

  /** The paper's sizes. */
  static final List<Integer> TABLED = List.of(3, 9, 31, 101);

  /** The sizes along a curve. */
  static final List<Integer> SIZES = List.of(3, 5, 7, 9, 11, 15, 21, 31, 45, 67, 101);

  private SteadyExample() {}

  static SteadyAnalysis analysis() {
    return SteadyAnalysis.of(MODEL, SENSORS);
  }

  static Basis fourier(int size) {
    return BasisType.FOURIER.on(DOMAIN, size);
  }

  static double[] axis(List<Integer> sizes) {
    return sizes.stream().mapToDouble(Integer::doubleValue).toArray();
  }

  /** Starts a panel with two logarithmic axes, of a quantity against the size of the basis. */
  static Panel againstSize(String title, String quantity) {
    return new Panel(
            title,
            BudgetPanels.SIZE,
            quantity,
            ExperimentPanels.WIDTH,
            ExperimentPanels.HEIGHT + 40)
        .logarithmicAcross()
        .logarithmic();
  }

  /** Returns the colour of a family of bases. */
  static Color colour(BasisType family) {
    return family == BasisType.NRBF
        ? Palette.INK
        : Palette.series(List.of(BasisType.values()).indexOf(family));
  }

  /** Returns a figure as the report's tables show it. */
  static String number(double value) {
    return String.format(Locale.ROOT, "%.5f", value);
  }

  static Experiment.ResultTable chosen() {
    return new Experiment.ResultTable("Quantity", "Our value", "Reason")
        .add("Model", "The heat example", "The paper has no example for its section 5.")
        .add(
            "Sensors",
            SENSORS.stream()
                .map(sensor -> Text.point(sensor.position()))
                .collect(Collectors.joining(", ")),
            "A steady state needs fixed sensors. These have no symmetry that would hide a mode.");
  }
}
