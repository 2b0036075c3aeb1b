package org.dynamicgp.io.internal.plot;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Posterior;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.filter.SensorSet;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.core.series.Watch;
import org.dynamicgp.io.chart.Figure;
import org.dynamicgp.io.chart.Panel;
import org.dynamicgp.io.internal.model.ModelContext;

/**
 * Draws the time series of a few sensors: their readings, and the estimate of what they would read.
 * The end of a long record is drawn again on a scale that shows its steps.
 */
final class SensorPlot implements Picture {
  private static final int MOST_SENSORS = 12;
  private static final int HEIGHT = 170;

  /** The enlarged end has at least this many steps before the forecast. */
  private static final int LAST_STEPS = 60;

  private final Model model;
  private final PlotTimes times;
  private final Map<Sensor, Track> tracks = new LinkedHashMap<>();
  private SensorSet probes = SensorSet.of(List.of());

  SensorPlot(ModelContext context, Series series, PlotTimes times, List<String> words) {
    this.times = times;
    model = context.model();
    try {
      SensorChoice choice = new SensorChoice(context.domain(), model.geometry(), series);
      for (String word : words) {
        choice.find(word).forEach(sensor -> tracks.put(sensor, new Track(choice.title(sensor))));
      }
      if (tracks.size() > MOST_SENSORS) {
        throw new InputException(
            "a picture has room for " + MOST_SENSORS + " sensors, not " + tracks.size());
      }
    } catch (InputException e) {
      throw e.at("--plot-sensor");
    }
    for (Frame frame : series.frames()) {
      for (Reading reading : frame.readings()) {
        Track track = tracks.get(SensorChoice.identity(reading.sensor()));
        if (track != null) {
          track.add(frame.time(), reading);
        }
      }
    }
  }

  /** Returns the whole run and, if that is much longer, its end. */
  private List<TimeColumns> spans() {
    TimeColumns whole = times.columns;
    double from =
        whole.lastReading() - whole.grid().dt() * Math.max(LAST_STEPS, 3.0 * times.beyond);
    return 4 * (whole.to() - from) < whole.to() - whole.from()
        ? List.of(
            whole,
            new TimeColumns(from, whole.to(), whole.lastReading(), whole.grid(), whole.format()))
        : List.of(whole);
  }

  @Override
  public List<Watch> watches() {
    return List.of(Watch.steps(times.beyond, this::observe));
  }

  private void observe(double time, Posterior estimate) {
    List<Sensor> sensors = tracks.values().stream().map(track -> track.sensorAt(time)).toList();
    probes = probes.equals(sensors) ? probes : SensorSet.of(sensors);
    Posterior read = estimate.withOffsets();
    double[] means = read.means(probes);
    double[] sds = ShownValues.sds(read, probes);
    int index = 0;
    for (Track track : tracks.values()) {
      for (SensorHistory history : track.histories) {
        history.addEstimate(time, means[index], sds[index]);
      }
      index++;
    }
  }

  @Override
  public Figure figure() {
    if (probes.isEmpty()) {
      throw PlotTimes.nothingNew();
    }
    List<List<Panel>> rows = new ArrayList<>();
    tracks.forEach(
        (sensor, track) -> {
          String title = track.title;
          for (SensorHistory history : track.histories) {
            String component = model.components().get(sensor.component());
            rows.add(List.of(history.panel(title, component, HEIGHT, model.transform())));
            title = track.title + ": the end of the record";
          }
        });
    return new Figure(rows);
  }

  private final class Track {
    final String title;
    final List<SensorHistory> histories = spans().stream().map(SensorHistory::new).toList();

    /** The sensor with its covariates, from each time on at which they change. */
    private final NavigableMap<Double, Sensor> states = new TreeMap<>();

    Track(String title) {
      this.title = title;
    }

    void add(double time, Reading reading) {
      if (states.isEmpty() || !sensorAt(time).equals(reading.sensor())) {
        states.put(time, reading.sensor());
      }
      histories.forEach(history -> history.addReading(time, reading.value()));
    }

    Sensor sensorAt(double time) {
      return Objects.requireNonNullElse(states.floorEntry(time), states.firstEntry()).getValue();
    }
  }
}
