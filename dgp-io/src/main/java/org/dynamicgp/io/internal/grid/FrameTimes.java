package org.dynamicgp.io.internal.grid;

import java.time.Instant;
import java.util.List;
import java.util.OptionalDouble;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.model.ModelTimes;
import org.dynamicgp.io.internal.readings.ReadingTable;
import org.dynamicgp.io.internal.readings.RunSteps;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/** The times of some NetCDF frames in a model's unit, and the steps that they lie on. */
final class FrameTimes {
  final double[] times;
  final TimeGrid grid;

  private final FrameFiles index;
  private final ModelTimes model;
  private final TimeCodec codec;

  /** Converts the times. Without a given grid of steps, the frames' own is used. */
  FrameTimes(FrameFiles index, RunSteps steps, @Nullable TimeGrid given) {
    this.index = index;
    model = steps.model().times();
    codec = steps.codec();
    List<FrameFiles.Place> frames = index.frames;
    times = new double[frames.size()];
    double resolution;
    try {
      resolution = resolution();
      for (int i = 0; i < times.length; i++) {
        times[i] = convert(frames.get(i).time(), i == 0);
      }
    } catch (InputException e) {
      throw e.at(index.name());
    }
    OptionalDouble first = times.length == 0 ? OptionalDouble.empty() : OptionalDouble.of(times[0]);
    grid = given != null && first.isPresent() ? given : steps.grid(first, index.name());
    for (int i = 0; i < times.length; i++) {
      double step = grid.time(Math.round(grid.position(times[i])));
      try {
        double t = Math.abs(times[i] - step) <= resolution ? step : times[i];
        times[i] = steps.reach(grid, steps.origin(grid), t);
        requireNew(i);
      } catch (InputException e) {
        throw e.at(frames.get(i).file().toString());
      }
    }
  }

  /** Returns how far single precision may have moved a time, in the model's unit. */
  private double resolution() {
    double resolution = inUnits(index.resolution);
    if (resolution > model.scale.dt) {
      throw new InputException(
          ("single precision holds the times only to " + Text.number(resolution, 3))
              + (", which is more than dt = " + Text.number(model.scale.dt))
              + "; save them as double");
    }
    return resolution;
  }

  private double inUnits(double time) {
    if (index.kind == TimeCoordinate.Kind.DATES && !model.scale.hasUnit) {
      throw new InputException(
          "the times are dates, so the model's dt needs a unit, as in 10min or 1d");
    }
    return index.kind == TimeCoordinate.Kind.NUMBERS
        ? time
        : model.scale.hasUnit ? model.scale.inUnits(time) : time / index.unitSeconds;
  }

  private double convert(double time, boolean first) {
    double value = time;
    if (index.kind == TimeCoordinate.Kind.DATES) {
      if (first) {
        // The codec learns from one timestamp how results are to give their times.
        codec.read(Instant.ofEpochSecond((long) Math.floor(time)).toString());
      }
    } else if (model.codec.kind() == TimeCodec.Kind.CLOCK) {
      // NetCDF has no times of day, so these are the time since midnight.
      value = codec.read(model.codec.write(inUnits(time))).value();
    } else {
      value = codec.readPlain(inUnits(time)).value();
    }
    if (!codec.hasBegun()) {
      model.startFor(codec);
    }
    return codec.time(value);
  }

  private void requireNew(int frame) {
    if (frame > 0 && ReadingTable.sameFrame(grid, times[frame - 1], times[frame])) {
      throw new InputException(
          ("t = " + codec.write(times[frame]) + " has a frame already, in ")
              + (index.frames.get(frame - 1).file() + "; give each time once"));
    }
  }
}
