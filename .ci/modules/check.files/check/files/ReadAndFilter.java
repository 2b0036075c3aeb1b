package check.files;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.AlgebraPath;
import org.dynamicgp.core.filter.Estimate;
import org.dynamicgp.core.filter.Filter;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.io.Json;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.Readings;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.ImageFormat;
import org.dynamicgp.io.chart.Palette;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.ejml.data.DMatrixRMaj;

/** Filters one reading with model.yaml, and compares the result with its closed form. */
public final class ReadAndFilter {
  private ReadAndFilter() {}

  /** Takes the model file, and then any files of readings to count. */
  public static void main(String[] args) throws IOException {
    ModelFile file = ModelFile.read(Path.of(args[0]));
    Filter filter = new Filter(file.project());
    filter.update(Sensor.at(0.5).reads(7));
    Estimate next = filter.predict().estimate();
    DMatrixRMaj covariance = next.coefficientCovariance();

    // The reading is 5 above the prior mean, and the gain of the level is 4 / (4 + 1).
    // The cosine decays by exp(−α π² dt), and the level stays.
    double cosine = Math.exp(-0.1 * Math.PI * Math.PI * 0.5) * Math.cos(Math.PI * 0.25);
    expect("mean", next.mean(0.25), 2 + 0.8 * 5 + cosine);
    expect("sd", next.sd(0.25), Math.sqrt(0.8));
    expect("number of coefficients", covariance.numRows, 8);

    System.out.println("algebra: " + AlgebraPath.current());
    System.out.println(Catalog.standard().dynamics().stream().map(Entry::type).toList());
    for (String name : List.of(args).subList(1, args.length)) {
      System.out.println(Readings.read(Path.of(name), file).count() + " readings in " + name);
    }
    write(next);
  }

  /** Writes each kind of file that needs a library of its own. */
  private static void write(Estimate estimate) throws IOException {
    try (Outputs outputs = new Outputs(List.of())) {
      Json.write(outputs.open(Path.of("result.json")), Map.of("mean", estimate.mean(0.25)));
      outputs.commit();
    }
    double[] means = {estimate.mean(0), estimate.mean(1)};
    Panel panel =
        new Panel("Estimate", "x", "mean", 400, 300)
            .line("mean", new double[] {0, 1}, means, Palette.INK);
    Figure figure = new Figure(List.of(List.of(panel)));
    Files.write(Path.of("result.png"), figure.render(ImageFormat.PNG));
    Files.write(Path.of("result.svg"), figure.render(ImageFormat.SVG));
  }

  private static void expect(String name, double actual, double expected) {
    if (!(Math.abs(actual - expected) < 1e-10)) {
      throw new AssertionError("the " + name + " is " + actual + ", and should be " + expected);
    }
  }
}
