package org.dynamicgp.io.internal.grid;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.table.MissingCodes;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of frames, and keeps the latest within a fixed amount of memory. Neighbouring
 * frames of a file are read together, because opening it and unpacking its chunks cost more than a
 * small frame does.
 */
final class FrameLoader {
  private static final long KEPT_BYTES = Math.min(64 << 20, Runtime.getRuntime().maxMemory() / 16);

  /** Several threads, each at its own time, then do not drive out each other's frames. */
  private static final long BYTES_READ_TOGETHER = KEPT_BYTES / 4;

  private final ModelContext model;
  private final VariableChoice choice;
  private final MissingCodes missing;

  /** The one that was used longest ago comes first. */
  private final Map<FrameFiles.Place, Values> kept = new LinkedHashMap<>(16, 0.75f, true);

  private long keptBytes;
  private @Nullable PixelGrid latest;

  FrameLoader(ModelContext model, VariableChoice choice, MissingCodes missing) {
    this.model = model;
    this.choice = choice;
    this.missing = missing;
  }

  synchronized PixelGrid gridOf(GriddedVariable readings) {
    latest = PixelGrid.of(readings, model, latest);
    return latest;
  }

  PixelGrid gridOf(Path file) {
    return GriddedVariable.use(file, choice, this::gridOf);
  }

  synchronized Values load(FrameFiles.Place place) {
    Values known = kept.get(place);
    return known != null
        ? known
        : GriddedVariable.use(place.file(), choice, readings -> readAround(place, readings));
  }

  private Values readAround(FrameFiles.Place place, GriddedVariable readings) {
    double[] times = readings.times.values;
    if (place.index() >= times.length || times[place.index()] != place.time()) {
      throw new InputException("the file has changed since the run began");
    }
    PixelGrid before = latest;
    PixelGrid grid = gridOf(readings);
    if (!grid.equals(before)) {
      // The frames would keep their sensors, which take far more than their values.
      kept.clear();
      keptBytes = 0;
    }
    int together = (int) Math.max(1, BYTES_READ_TOGETHER / Values.bytes(grid.boxSize));
    int first = place.index() / together * together;
    double[][] stored =
        readings.read(first, Math.min(together, times.length - first), grid.start, grid.count);
    Packing packing = new Packing(readings.variable);
    for (int i = 0; i < stored.length; i++) {
      keep(
          new FrameFiles.Place(place.file(), first + i, times[first + i]),
          unpack(stored[i], packing, grid, first + i));
    }
    return requireNonNull(kept.get(place));
  }

  private void keep(FrameFiles.Place place, Values values) {
    Values replaced = kept.put(place, values);
    keptBytes += replaced == null ? Values.bytes(values.size()) : 0;
    for (Iterator<Values> oldest = kept.values().iterator();
        keptBytes > KEPT_BYTES && kept.size() > 1;
        oldest.remove()) {
      keptBytes -= Values.bytes(oldest.next().size());
    }
  }

  private Values unpack(double[] stored, Packing packing, PixelGrid grid, int frame) {
    int[] present = new int[grid.pixels.length];
    double[] values = new double[present.length];
    int count = 0;
    for (int sensor = 0; sensor < present.length; sensor++) {
      double number = stored[grid.pixels[sensor]];
      double value = packing.unpack(number);
      if (Double.isInfinite(value)) {
        throw new InputException(
            ("frame " + (frame + 1) + " has an infinite value at ")
                + Text.point(grid.sensors.get(sensor).position())
                + "; replace it, or mark it as missing with the attribute valid_range");
      }
      if (!Double.isNaN(value) && !missing.hasNumber(value, packing.roundOff())) {
        present[count] = sensor;
        values[count++] = value;
      }
    }
    return new Values(grid.sensors, Arrays.copyOf(present, count), Arrays.copyOf(values, count));
  }

  /** The pixels of one frame that have a value. */
  static final class Values {
    private final List<Sensor> sensors;
    private final int[] present;
    private final double[] values;

    private Values(List<Sensor> sensors, int[] present, double[] values) {
      this.sensors = sensors;
      this.present = present;
      this.values = values;
    }

    /** Returns about what a kept frame of some pixels takes. */
    static long bytes(int pixels) {
      return 200 + (long) (Integer.BYTES + Double.BYTES) * pixels;
    }

    int size() {
      return values.length;
    }

    Reading reading(int rank) {
      return sensors.get(present[rank]).reads(values[rank]);
    }
  }
}
