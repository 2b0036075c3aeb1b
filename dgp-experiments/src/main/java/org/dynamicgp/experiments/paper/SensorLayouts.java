package org.dynamicgp.experiments.paper;

import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.place.Layout;
import org.dynamicgp.analysis.place.SensorPlacement;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Noise;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.experiments.Placement;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.experiments.report.PlacementPanels;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.kernels.AdvectionDiffusion;
import org.dynamicgp.kernels.SquaredExponential;

/** Beyond the paper: placed sensors against even and random ones, in a wind over a square. */
final class SensorLayouts implements Experiment {
  private static final int SENSORS = 6;
  private static final int SIZE = 7;
  private static final Box SQUARE = Domain.box(new Axis("x", 0, 1), new Axis("y", 0, 1));

  @Override
  public String name() {
    return "sensor-placement";
  }

  private static Model model() {
    return Model.on(SQUARE)
        .dynamics(AdvectionDiffusion.of(5e-4).withVelocity(0.08, 0))
        .priorCovariance(SquaredExponential.of(1, 0.2))
        .disturbance(SquaredExponential.of(0.01, 0.2))
        .noise(Noise.white(0.01))
        .build();
  }

  @Override
  public Outcome run(Settings settings) {
    Layout layout =
        SensorPlacement.of(model(), BasisType.COSINE.on(SQUARE, SIZE)).effort(0.1).choose(SENSORS);
    List<Layout.Comparison> rows = layout.byCount().subList(1, SENSORS + 1);
    int runs = settings.runs().orElse(40);
    List<Quartiles> random =
        settings.study(name(), runs, source -> List.of(randomErrors(layout, source))).get(0);

    double[] counts = rows.stream().mapToDouble(Layout.Comparison::count).toArray();
    Panel errors =
        new Panel(
                "Error in steady state",
                "number of sensors",
                "expected squared L₂ error",
                610,
                ExperimentPanels.HEIGHT)
            .counting()
            .band(
                "",
                counts,
                ExperimentPanels.column(random, Quartiles::lower),
                ExperimentPanels.column(random, Quartiles::upper),
                Palette.series(2))
            .line(
                "random: median and quartiles",
                counts,
                ExperimentPanels.column(random, Quartiles::median),
                Palette.series(2));
    List<Panel> maps = PlacementPanels.sds(layout, SQUARE, List.of("value"));
    Figure figure = new Figure(List.of(maps, List.of(PlacementPanels.errors(errors, rows))));

    ResultTable data =
        new ResultTable("sensors", "placed", "even", "random_q25", "random_median", "random_q75");
    ResultTable measured =
        new ResultTable("Sensors", "Placed", "Even ÷ placed", "Random (median) ÷ placed");
    for (Layout.Comparison row : rows) {
      Quartiles drawn = random.get(row.count() - 1);
      data.add(row.count(), row.placed(), row.even(), drawn.lower(), drawn.median(), drawn.upper());
      measured.add(
          row.count(),
          Text.number(row.placed(), 3),
          row.even() / row.placed(),
          drawn.median() / row.placed());
    }
    return new Outcome(figure, Map.of("", data), account(layout, runs, measured));
  }

  /** Returns the errors of the first one, two, ... of some sensors that are drawn once and stay. */
  private static double[] randomErrors(Layout layout, RandomGenerator source) {
    List<Sensor> sensors = Placement.uniform(SQUARE, SENSORS).next(source);
    return IntStream.rangeClosed(1, SENSORS)
        .mapToDouble(count -> layout.errorOf(sensors.subList(0, count)))
        .toArray();
  }

  private static Account account(Layout layout, int runs, ResultTable measured) {
    return new Account(
        "Sensor placement in a flow",
        "A field drifts to the right across a square. The maps show the steady sd of the estimate,"
            + " with a dot at each fixed sensor. The curves show the steady error against their"
            + " number, and the band holds the middle half of "
            + runs
            + " random layouts.",
        "The paper draws its sensors at random, and leaves choosing them as future work.",
        "Placed sensors keep away from the left edge, where the field that blows in is known to be"
            + " zero. Even spacing comes close, and random layouts do not. The table gives the"
            + " expected squared L₂ error of placed sensors, and how many times as large it is with"
            + " the others.",
        measured,
        new ResultTable("Quantity", "Our value", "Reason")
            .add(
                "Velocity, diffusivity",
                "(0.08, 0), 0.0005",
                "The field crosses the square in 12.5 steps and hardly spreads.")
            .add("Disturbance", "variance 0.01, length scale 0.2", "A few sensors can follow it.")
            .add("Noise variance", "0.01", "As large as one step's disturbance.")
            .add(
                "Basis",
                layout.basis().size() + " cosines",
                "Twice as many change the error by under 3%."));
  }
}
