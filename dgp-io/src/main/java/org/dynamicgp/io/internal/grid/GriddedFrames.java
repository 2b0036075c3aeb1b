package org.dynamicgp.io.internal.grid;

import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.RandomAccess;
import java.util.function.Supplier;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.filter.Reading;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.TimeGrid;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelContext;
import org.dynamicgp.io.internal.readings.RunSteps;
import org.dynamicgp.io.internal.table.MissingCodes;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.jspecify.annotations.Nullable;

/**
 * The frames of some NetCDF files in order of time. A frame is read when its readings are first
 * asked for, and no file stays open. Safe for use by several threads.
 */
public final class GriddedFrames extends AbstractList<Frame> implements RandomAccess {
  private final FrameFiles index;
  private final FrameTimes times;
  private final FrameLoader loader;
  private final TimeCodec codec;
  private final List<Warning> warnings = new ArrayList<>();

  /**
   * Checks the header, the grid and the times of each file.
   *
   * @param paths files, or folders of them
   * @param given the steps, unless the frames are to decide them
   */
  public GriddedFrames(
      List<Path> paths,
      VariableChoice choice,
      MissingCodes missing,
      RunSteps steps,
      @Nullable TimeGrid given) {
    ModelContext model = steps.model();
    requireFit(model, choice);
    codec = steps.codec();
    loader = new FrameLoader(model, choice, missing);
    index = new FrameFiles(paths, choice, loader::gridOf);
    times = new FrameTimes(index, steps, given);
    if (steps.earlier() == null && stream().allMatch(frame -> frame.readings().isEmpty())) {
      throw RunSteps.noReading(index.name());
    }
    warnings.addAll(model.times().warnings());
    pixels().leftOut().ifPresent(this::warn);
    if (index.kind == TimeCoordinate.Kind.NUMBERS && model.times().dtIsDuration) {
      warn(
          "dt has a unit and the times have none, so they count "
              + model.times().scale.unit.plural());
    }
  }

  private static void requireFit(ModelContext model, VariableChoice choice) {
    if (!model.model().covariates().isEmpty()) {
      throw new InputException(
          ("the model has the covariates " + Names.list(model.model().covariates()))
              + ", which are not read from NetCDF; give the readings as a table");
    }
    List<String> known = new ArrayList<>(List.of("t", "value"));
    known.addAll(model.domain().names());
    for (String column : choice.columns().keySet()) {
      if (choice.strict() && known.stream().noneMatch(column::equalsIgnoreCase)) {
        throw new InputException(Names.unknown("column of NetCDF readings", column, known))
            .at("--columns");
      }
    }
  }

  private void warn(String message) {
    warnings.add(Warning.Kind.DATA_FILE.with(index.name() + ": " + message));
  }

  /** Returns the times of the whole steps. */
  public TimeGrid grid() {
    return times.grid;
  }

  /** Returns the pixels of the latest frame. */
  public PixelGrid pixels() {
    return loader.gridOf(isEmpty() ? index.files.get(0) : index.frames.get(size() - 1).file());
  }

  /** Returns what the user should know about the files. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }

  @Override
  public int size() {
    return times.times.length;
  }

  @Override
  public Frame get(int frame) {
    return new Frame(times.times[frame], new LazyReadings(frame));
  }

  private final class LazyReadings extends AbstractList<Reading> implements RandomAccess {
    private final FrameFiles.Place place;
    private final Supplier<String> source;

    /** Immutable, so threads that race for it do no harm. */
    private FrameLoader.@Nullable Values loaded;

    LazyReadings(int frame) {
      place = index.frames.get(frame);
      source = sourceOf(frame);
    }

    private FrameLoader.Values values() {
      FrameLoader.Values values = loaded;
      if (values == null) {
        values = loader.load(place);
        loaded = values;
      }
      return values;
    }

    @Override
    public int size() {
      return values().size();
    }

    @Override
    public Reading get(int rank) {
      return values().reading(rank).withSource(source);
    }
  }

  /** Made outside the frame, so that a reading that is kept does not keep all its values. */
  private Supplier<String> sourceOf(int frame) {
    return () -> index.frames.get(frame).file() + " at t = " + codec.write(times.times[frame]);
  }
}
