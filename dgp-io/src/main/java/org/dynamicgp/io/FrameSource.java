package org.dynamicgp.io;

import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.core.series.Run;
import org.dynamicgp.core.series.Series;
import org.dynamicgp.io.internal.grid.PixelGrid;
import org.jspecify.annotations.Nullable;

/** The frames of a run: a file that has been read whole, or a stream that is still arriving. */
final class FrameSource implements AutoCloseable {
  final double start;
  final TimeFormat format;

  /** All frames, unless they are still arriving. */
  final @Nullable Series series;

  /** The grid of the readings, if they come from NetCDF. */
  final @Nullable PixelGrid pixels;

  private final Iterator<Frame> frames;
  private final @Nullable LiveReadings stream;

  private FrameSource(
      double start,
      TimeFormat format,
      Iterator<Frame> frames,
      @Nullable Series series,
      @Nullable PixelGrid pixels,
      @Nullable LiveReadings stream) {
    this.start = start;
    this.format = format;
    this.frames = frames;
    this.series = series;
    this.pixels = pixels;
    this.stream = stream;
  }

  static FrameSource whole(
      List<Path> files, ModelFile model, ReadOptions options, Consumer<Warning> warnings) {
    Readings readings = Readings.read(files, model, options);
    readings.diagnostics().forEach(warnings);
    Series series = readings.series();
    PixelGrid pixels = readings.gridded == null ? null : readings.gridded.pixels();
    return new FrameSource(
        series.start(), readings.timeFormat(), series.frames().iterator(), series, pixels, null);
  }

  static FrameSource live(Path file, ModelFile model, ReadOptions options) {
    LiveReadings stream = LiveReadings.open(file, model, options);
    return new FrameSource(stream.start(), stream.timeFormat(), stream, null, null, stream);
  }

  /**
   * Takes a run through all frames and then its forecasts, with checkpoints on the way if they are
   * wanted.
   */
  void drive(
      Run run,
      Checkpoints checkpoints,
      boolean onTheWay,
      Consumer<Warning> warnings,
      Consumer<List<Warning>> whileWaiting) {
    if (stream != null) {
      stream.whenWaiting(
          () -> {
            checkpoints.catchUp();
            whileWaiting.accept(run.diagnostics());
          });
    }
    if (series != null) {
      run.expecting(series.frames());
    }
    Runnable conclude =
        () -> {
          checkpoints.catchUp();
          run.diagnostics().forEach(warnings);
        };
    for (Frame frame = next(conclude); frame != null; frame = next(conclude)) {
      if (onTheWay) {
        checkpoints.advancing();
      }
      run.advance(frame);
      if (onTheWay) {
        checkpoints.advanced();
      }
    }
    if (stream != null) {
      checkpoints.catchUp();
      stream.diagnostics().forEach(warnings);
    }
    run.forecast();
  }

  private @Nullable Frame next(Runnable beforeFailing) {
    try {
      return frames.hasNext() ? frames.next() : null;
    } catch (InputException faultyRow) {
      // The rows before it cannot be read again.
      beforeFailing.run();
      throw faultyRow;
    }
  }

  @Override
  public void close() {
    if (stream != null) {
      stream.close();
    }
  }
}
