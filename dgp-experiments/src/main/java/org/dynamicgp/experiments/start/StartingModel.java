package org.dynamicgp.experiments.start;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.internal.Heap;
import org.dynamicgp.core.series.Frame;
import org.dynamicgp.io.ModelFile;
import org.dynamicgp.io.ReadingsSurvey;
import org.dynamicgp.io.internal.Names;

/**
 * A commented model file for readings that have none, ready to be fitted. Large pictures get their
 * drift from successive frames, and other readings the likeliest of a few candidates.
 *
 * <p>Users need it to do from Java what {@code dgp init} does.
 */
public final class StartingModel {
  /** About what the statistics of a network take for one reading. */
  private static final double BYTES = 150;

  private final String text;
  private final List<Warning> warnings;

  private StartingModel(ReadingsSurvey survey, Optional<String> dynamics) {
    Optional<PictureRecord> pictures =
        dynamics.orElse(PictureModel.DYNAMICS).equals(PictureModel.DYNAMICS)
            ? PictureRecord.of(survey)
            : Optional.empty();
    if (pictures.isPresent()) {
      text = PictureModel.text(pictures.get());
      warnings = List.of();
    } else {
      requireRoom(survey);
      StationModel network = new StationModel(survey, dynamics);
      text = network.text;
      warnings = network.warnings();
    }
  }

  /** NetCDF frames are not in memory yet, so they may be far more than fit. */
  private static void requireRoom(ReadingsSurvey survey) {
    double readings = 0;
    for (Frame frame : survey.series().frames()) {
      readings += frame.readings().size();
      Heap.require(
          BYTES * readings,
          "the statistics of these readings",
          "use a part of them; only pictures on a regular grid of two axes, without --dynamics,"
              + " can be of any size");
    }
  }

  /**
   * Returns a model for some readings, with a flow if they show one.
   *
   * @throws InputException if the readings are too few, or do not vary
   */
  public static StartingModel of(ReadingsSurvey survey) {
    return new StartingModel(survey, Optional.empty());
  }

  /** Returns a model with dynamics of one type of the catalog, such as {@code heat}. */
  public static StartingModel of(ReadingsSurvey survey, String dynamics) {
    return new StartingModel(survey, Optional.of(dynamicsType(dynamics)));
  }

  /**
   * Returns a type of dynamics as the catalog spells it.
   *
   * @throws InputException if there are no start values for it
   */
  public static String dynamicsType(String dynamics) {
    String type = dynamics.toLowerCase(Locale.ROOT);
    if (!DynamicsStart.TYPES.contains(type)) {
      throw new InputException(
          "there are no start values for the dynamics "
              + Names.quote(dynamics)
              + Names.suggestion(Names.nearest(type, DynamicsStart.TYPES))
              + "; start with one of "
              + String.join(", ", DynamicsStart.TYPES)
              + ", and edit the file for any other");
    }
    return type;
  }

  /** Returns the text of the model file, which {@link ModelFile#parse} reads. */
  public String text() {
    return text;
  }

  /** Returns what the user should know about the readings, beyond the survey's own warnings. */
  public List<Warning> diagnostics() {
    return warnings;
  }
}
