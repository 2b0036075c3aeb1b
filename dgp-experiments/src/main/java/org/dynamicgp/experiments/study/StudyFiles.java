package org.dynamicgp.experiments.study;

import java.nio.file.Path;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.dynamicgp.experiments.Quartiles;
import org.dynamicgp.io.Output;
import org.dynamicgp.io.Outputs;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.ImageFormat;

/** The files of a study. They are opened first, so that a folder at fault costs no runs. */
final class StudyFiles {
  private final Output table;
  private final Output summary;
  private final Images errors;
  private final Images coverage;
  private final Output page;

  private record Images(Output png, Output svg) {
    Images(Outputs outputs, Path folder, String name) {
      this(
          outputs.open(folder.resolve(name + ".png")), outputs.open(folder.resolve(name + ".svg")));
    }

    /** Writes both, and returns the PNG. */
    StudyPage.Picture write(Figure figure) {
      byte[] image = figure.render(ImageFormat.PNG);
      png.write(image);
      svg.write(figure.render(ImageFormat.SVG));
      return new StudyPage.Picture(image, figure.width());
    }
  }

  StudyFiles(Outputs outputs, Path folder) {
    outputs.makeFolder(folder);
    table = outputs.open(folder.resolve("study.csv"));
    summary = outputs.open(folder.resolve("summary.csv"));
    errors = new Images(outputs, folder, "study");
    coverage = new Images(outputs, folder, "coverage");
    page = outputs.open(folder.resolve("report.html"));
  }

  /** Writes the curves, each of which has its simulation at the same index. */
  void write(StudySettings settings, List<SharedTruth> truths, List<StudyCurve> curves) {
    List<String> paths = List.copyOf(curves.get(0).settings().keySet());
    table.row(row(paths, "t", "q25", "median", "q75", "coverage95"));
    summary.row(row(paths, "simulated_rms", "standard_error", "predicted_rms"));
    for (int k = 0; k < curves.size(); k++) {
      StudyCurve curve = curves.get(k);
      List<String> values = List.copyOf(curve.settings().values());
      for (StudyCurve.StepErrors step : curve.steps()) {
        String t = truths.get(k).plan.format().format(step.time());
        Quartiles error = step.quartiles();
        table.row(row(values, t, error.lower(), error.median(), error.upper(), step.coverage()));
      }
      summary.row(
          row(
              values,
              curve.simulatedRms(),
              cell(curve.standardError()),
              cell(curve.predictedRms())));
    }
    StudyFigures figures = new StudyFigures(settings, truths, curves);
    StudyPage report = new StudyPage(settings, truths.get(0), curves);
    page.write(
        report.toBytes(
            errors.write(figures.errors()),
            coverage.write(figures.coverage()),
            figures.omissions()));
  }

  private static Object cell(OptionalDouble value) {
    return value.isPresent() ? value.getAsDouble() : "";
  }

  private static List<Object> row(List<String> settings, Object... rest) {
    return Stream.concat(settings.stream(), Stream.of(rest)).toList();
  }
}
