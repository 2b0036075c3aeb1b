package org.dynamicgp.io.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Decimals;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.time.Moment;
import org.dynamicgp.io.internal.time.TimeCodec;
import org.dynamicgp.io.internal.time.TimeScale;
import org.dynamicgp.io.internal.time.TimeSpan;
import org.dynamicgp.io.internal.yaml.YamlNode;
import org.jspecify.annotations.Nullable;

/** The keys {@code time-unit}, {@code dt} and {@code start} of a model file. */
public final class ModelTimes {
  private static final String UNITS = "ms, s, min, h, d, w, mo or y";

  public final TimeScale scale;

  /** Whether the file has the key {@code time-unit}. */
  public final boolean namesUnit;

  /** Whether {@code dt} is a duration, not a plain number. */
  public final boolean dtIsDuration;

  public final OptionalDouble start;
  public final TimeCodec codec;
  private final @Nullable YamlNode startNode;
  private final List<Warning> warnings = new ArrayList<>();

  public ModelTimes(YamlNode root) {
    YamlNode step = root.required("dt");
    OptionalDouble number = Decimals.parse(step.text());
    TimeSpan duration = number.isEmpty() ? duration(step) : null;
    double length = duration == null ? number.getAsDouble() : duration.seconds().doubleValue();
    step.blame(() -> Require.positive("dt", length));
    TimeSpan unit = root.optional("time-unit").map(this::unit).orElse(null);
    namesUnit = unit != null;
    dtIsDuration = duration != null;
    scale = new TimeScale(length, duration, unit);
    codec = new TimeCodec(null, null, scale);
    startNode = root.optional("start").orElse(null);
    start = startNode == null ? OptionalDouble.empty() : OptionalDouble.of(start(startNode));
  }

  private TimeSpan duration(YamlNode node) {
    TimeSpan step =
        span(node, "dt", node.text())
            .orElseThrow(
                () ->
                    node.error(
                        ("expected a number, or a duration in " + UNITS + " such as 10min,")
                            + (" but found " + Names.quote(node.text()))));
    if (step.calendar() && !step.isWholeMonths()) {
      throw node.error("calendar steps are whole months; give a shorter step in d or h");
    }
    return step;
  }

  private TimeSpan unit(YamlNode node) {
    String text = node.text();
    return span(node, "time-unit", text.matches("\\p{L}+") ? "1" + text : text)
        .filter(unit -> unit.seconds().signum() > 0)
        .orElseThrow(() -> node.error("expected " + UNITS + ", but found " + Names.quote(text)));
  }

  private Optional<TimeSpan> span(YamlNode node, String key, String text) {
    if (text.matches("[\\d. ]+m")) {
      String count = node.text().substring(0, node.text().length() - 1);
      warnings.add(
          Warning.Kind.DATA_FILE.with(
              (node.place + ": the m of " + key + " was read as minutes, but may mean months;")
                  + (" write " + count + "min or " + count + "mo")));
    }
    return TimeSpan.parse(text);
  }

  private double start(YamlNode node) {
    String text = node.text();
    OptionalDouble number = Decimals.parse(text);
    Moment moment =
        node.blame(
            () ->
                number.isPresent()
                    ? codec.readNumber(text, number.getAsDouble())
                    : codec.readIfClear(text));
    if (!moment.isClear()) {
      throw node.error(
          "day and month of "
              + Names.quote(text)
              + " cannot be told apart; write the year first, as in 2024-01-31T14:30");
    }
    if (number.isEmpty() && !scale.hasUnit) {
      throw node.error("a timestamp needs a dt with a unit, such as 10min");
    }
    return codec.time(moment.value());
  }

  /** Returns the start on the clock of some readings, which may be in a time zone. */
  public OptionalDouble startFor(TimeCodec readings) {
    YamlNode node = startNode;
    return node == null ? start : OptionalDouble.of(node.blame(() -> readings.parse(node.text())));
  }

  /** Returns what the user should know about these keys. */
  public List<Warning> warnings() {
    return List.copyOf(warnings);
  }
}
