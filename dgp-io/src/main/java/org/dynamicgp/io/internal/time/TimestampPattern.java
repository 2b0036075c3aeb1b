package org.dynamicgp.io.internal.time;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** How a file spells its timestamps, learnt from them so that results can be spelt alike. */
final class TimestampPattern {
  private static final int DAYS = 0;
  private static final int MINUTES = 1;
  private static final int SECONDS = 2;
  private static final int FRACTIONS = 3;

  private final TimestampFields first;

  /** The first stamp with a time of day, if there is one. */
  private TimestampFields clock;

  /** The smallest unit that every stamp shows. */
  private int precision = FRACTIONS;

  /** The fewest digits that any fraction has, or 0. */
  private int digits;

  /** Whether the three fields of the date, and the hour, have a leading zero, where that shows. */
  private final @Nullable Boolean[] padded = new Boolean[4];

  private String zeroOffset = "";
  private String otherOffset = "";
  private boolean fullMonth;

  TimestampPattern(TimestampFields first) {
    this.first = first;
    clock = first;
    learn(first);
  }

  void learn(TimestampFields stamp) {
    String hour = stamp.part("hour");
    int shown = stamp.part("fraction").length();
    if (clock.part("hour").isEmpty()) {
      clock = stamp;
    }
    int unit = hour.isEmpty() ? DAYS : stamp.part("second").isEmpty() ? MINUTES : SECONDS;
    precision = Math.min(precision, shown > 0 ? FRACTIONS : unit);
    digits = shown > 0 && (digits == 0 || shown < digits) ? shown : digits;
    for (int i = 0; i < padded.length; i++) {
      String field = i < 3 ? stamp.fields.get(i) : hour;
      fullMonth |= TimestampFields.isWord(field) && field.length() > 4;
      if (padded[i] == null && (field.length() == 1 || field.startsWith("0"))) {
        padded[i] = field.length() > 1;
      }
    }
    String zone = stamp.part("zone");
    if (ZoneOffset.UTC.equals(stamp.offset())) {
      zeroOffset = zone;
    } else if (!zone.isEmpty()) {
      otherOffset = zone;
    }
  }

  /** Returns the stamp that decides the order of the date and its separators. */
  TimestampFields example() {
    return first;
  }

  /**
   * Spells a time, with more digits than the file has if they are needed.
   *
   * @param micros microseconds since 1970 on the local clock, or since midnight
   * @param order that of the date, or null if it is not known
   * @param step a number of microseconds; all its multiples get the same units
   */
  String write(long micros, @Nullable DateOrder order, @Nullable ZoneOffset offset, long step) {
    if (!first.hasDate()) {
      return (micros < 0 ? "-" : "") + time(Math.abs(micros), step);
    }
    long day = 86_400_000_000L;
    String date = date(LocalDate.ofEpochDay(Math.floorDiv(micros, day)), order);
    if (clock.part("hour").isEmpty() && micros % day == 0 && step % day == 0 && offset == null) {
      return date;
    }
    String gap = clock.part("gap");
    boolean iso = order == DateOrder.YMD && first.part("ab").equals("-");
    return date
        + (gap.isEmpty() ? iso ? "T" : " " : gap)
        + time(Math.floorMod(micros, day), step)
        + (offset == null ? "" : offset(offset));
  }

  private String date(LocalDate date, @Nullable DateOrder known) {
    if (known == null && date.getDayOfMonth() != date.getMonthValue()) {
      return date.toString();
    }
    DateOrder order = known == null ? DateOrder.DMY : known;
    String[] fields = new String[3];
    int yearDigits = first.fields.get(order.year).length();
    fields[order.year] = pad(yearDigits == 2 ? date.getYear() % 100 : date.getYear(), yearDigits);
    fields[order.day] = pad(date.getDayOfMonth(), width(order.day, order.month));
    String month = first.fields.get(order.month);
    fields[order.month] =
        TimestampFields.isWord(month)
            ? monthLike(month, date.getMonth().name())
            : pad(date.getMonthValue(), width(order.month, order.day));
    return fields[0] + first.part("ab") + fields[1] + first.part("bc") + fields[2];
  }

  private String monthLike(String example, String capitals) {
    String name = fullMonth ? capitals : capitals.substring(0, 3);
    int upper = Character.isUpperCase(example.charAt(1)) ? name.length() : 1;
    return name.substring(0, upper) + name.substring(upper).toLowerCase(Locale.ROOT);
  }

  /** A field that never fell below ten is taken to be padded like another. */
  private int width(int field, int other) {
    Boolean known = padded[padded[field] == null ? other : field];
    boolean monthNameFirst = TimestampFields.isWord(first.fields.get(0));
    return (known == null ? !monthNameFirst : known) ? 2 : 1;
  }

  private String time(long micros, long step) {
    long seconds = micros / 1_000_000;
    long hour = seconds / 3600;
    String half = first.hasDate() || hour < 24 ? clock.part("half") : "";
    String colon = clock.part("hour").isEmpty() ? ":" : clock.part("colon");
    StringBuilder text = new StringBuilder();
    text.append(
        pad(half.isEmpty() ? hour : (hour + 11) % 12 + 1, width(3, padded[1] == null ? 0 : 1)));
    text.append(colon).append(pad(seconds / 60 % 60, 2));
    if (precision >= SECONDS
        || !(precision == MINUTES || clock.part("second").isEmpty())
        || micros % 60_000_000 != 0
        || step % 60_000_000 != 0) {
      text.append(colon).append(pad(seconds % 60, 2)).append(fraction(micros % 1_000_000));
    }
    if (!half.isEmpty()) {
      String letters = hour < 12 ? "AM" : "PM";
      text.append(clock.part("beforeHalf"));
      text.append(half.endsWith("M") ? letters : letters.toLowerCase(Locale.ROOT));
    }
    return text.toString();
  }

  private String fraction(long micros) {
    if (micros == 0 && precision < FRACTIONS) {
      return "";
    }
    String all = pad(micros, 6) + "000";
    int end = all.length();
    while (end > digits && all.charAt(end - 1) == '0') {
      end--;
    }
    return (clock.part("point").equals(",") ? "," : ".") + all.substring(0, end);
  }

  private String offset(ZoneOffset offset) {
    boolean zero = offset.equals(ZoneOffset.UTC);
    String like =
        otherOffset.isEmpty() || (zero && !zeroOffset.isEmpty()) ? zeroOffset : otherOffset;
    String id = zero ? "+00:00" : offset.getId();
    if (TimestampFields.isWord(like)) {
      id = zero ? like : id;
    } else if (like.length() == 3 && id.endsWith(":00")) {
      id = id.substring(0, 3);
    } else if (like.length() == 5) {
      id = id.replace(":", "");
    }
    return clock.part("beforeZone") + id;
  }

  private static String pad(long number, int width) {
    String text = Long.toString(number);
    return "0".repeat(Math.max(0, width - text.length())) + text;
  }
}
