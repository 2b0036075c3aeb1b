package org.dynamicgp.io.internal.model;

import java.util.OptionalDouble;
import org.dynamicgp.core.Require;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.time.Durations;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/**
 * The keys {@code dt} and {@code start} of a model file: numbers, or a duration and a timestamp.
 */
public final class ModelTimes {
  /** The length of a step, in seconds if it has a unit. */
  public final double dt;

  public final boolean hasUnit;
  public final OptionalDouble start;
  public final TimeCodec codec;
  private final @Nullable YamlNode startNode;

  public ModelTimes(YamlNode root) {
    YamlNode step = root.required("dt");
    OptionalDouble number = Decimals.parse(step.text());
    hasUnit = number.isEmpty();
    double length =
        (hasUnit ? Durations.seconds(step.text()) : number)
            .orElseThrow(
                () ->
                    step.error(
                        "expected a number, or a duration in ms, s, min, h, d or w such as 10min,"
                            + (" but found " + Names.quote(step.text()))));
    dt = step.blame(() -> Require.positive("dt", length));
    codec = new TimeCodec(null, null, dt);
    startNode = root.optional("start").orElse(null);
    start = startNode == null ? OptionalDouble.empty() : OptionalDouble.of(start(startNode));
  }

  private double start(YamlNode node) {
    OptionalDouble number = Decimals.parse(node.text());
    if (number.isPresent()) {
      return number.getAsDouble();
    }
    double seconds = node.blame(() -> codec.readIfClear(node.text()));
    if (Double.isNaN(seconds)) {
      throw node.error(
          "day and month of "
              + Names.quote(node.text())
              + " cannot be told apart; write the year first, as in 2024-01-31T14:30");
    }
    if (!hasUnit) {
      throw node.error("a timestamp needs a dt with a unit, such as 10min");
    }
    return seconds;
  }

  /** Returns the start on the clock of some readings, which may be in a time zone. */
  public OptionalDouble startFor(TimeCodec readings) {
    YamlNode node = startNode;
    return node == null ? start : OptionalDouble.of(node.blame(() -> readings.parse(node.text())));
  }
}
