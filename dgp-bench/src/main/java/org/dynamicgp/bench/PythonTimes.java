package org.dynamicgp.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;

/** Reads the times of NumPy and statsmodels, from one run of their script or several joined. */
final class PythonTimes {
  static final String HEADER = "coefficients,readings,numpy_us,statsmodels_us";
  private static final List<String> PEERS = List.of("numpy", "statsmodels");
  private static final String TIME = "(|nan|0*[1-9]\\d*(\\.\\d*)?|0\\.0*[1-9]\\d*)";

  private PythonTimes() {}

  /** Returns the mean of the runs, with half of their range as its error. */
  static List<BenchmarkTime> read(Path file) throws IOException {
    Map<List<String>, DoubleSummaryStatistics> times = new LinkedHashMap<>();
    List<String> lines = Files.readAllLines(file);
    for (int line = 0; line < lines.size(); line++) {
      String text = lines.get(line).strip();
      if (text.isEmpty() || text.equals(HEADER)) {
        continue;
      }
      if (!text.matches("\\d{1,9},\\d{1,9}," + TIME + "," + TIME)) {
        throw new InputException(file + ":" + (line + 1) + ": expected numbers for " + HEADER);
      }
      String[] cells = text.split(",", -1);
      for (int k = 0; k < PEERS.size(); k++) {
        if (!cells[2 + k].matches("|nan")) {
          times
              .computeIfAbsent(
                  List.of(PEERS.get(k), "dense-" + cells[0] + "-" + cells[1]),
                  key -> new DoubleSummaryStatistics())
              .accept(Double.parseDouble(cells[2 + k]));
        }
      }
    }
    List<BenchmarkTime> scores = new ArrayList<>();
    times.forEach(
        (key, runs) ->
            scores.add(
                new BenchmarkTime(
                    key.get(0),
                    key.get(1),
                    runs.getAverage(),
                    runs.getCount() < 2 ? Double.NaN : (runs.getMax() - runs.getMin()) / 2,
                    Double.NaN)));
    return scores;
  }
}
