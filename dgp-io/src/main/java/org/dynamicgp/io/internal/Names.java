package org.dynamicgp.io.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.LevenshteinDistance;

/** Users' words in error messages. */
public final class Names {
  private static final int LONGEST = 60;
  private static final int MOST_LISTED = 80;

  private Names() {}

  /** Returns the text in quotes, shortened, and without characters that a terminal would obey. */
  public static String quote(String text) {
    return "'" + plain(text) + "'";
  }

  /** Returns the same without the quotes. */
  public static String plain(String text) {
    String shown = text.length() > LONGEST ? text.substring(0, LONGEST) + "..." : text;
    return shown.replaceAll("[\\p{Cc}\\p{Cf}]", "?");
  }

  /** Returns the first few of some names, in quotes. */
  public static String list(Collection<String> names) {
    return names.stream().limit(12).map(Names::quote).collect(Collectors.joining(", "))
        + (names.size() > 12 ? ", ..." : "");
  }

  /** Returns a count with its noun, as in "1 row" and "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns the known name that is nearest in spelling. */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.substring(0, Math.min(name.length(), LONGEST)).toLowerCase(Locale.ROOT);
    Comparator<String> distance =
        Comparator.comparing((String option) -> !option.startsWith(typed))
            .thenComparing(option -> LevenshteinDistance.getDefaultInstance().apply(typed, option));
    return known.stream().min(distance);
  }

  /** Says that a name is unknown, which known one is nearest, and what the choices are. */
  public static String unknown(String kind, String name, Collection<String> known) {
    return "unknown "
        + kind
        + " "
        + quote(name)
        + nearest(name, known).map(nearest -> "; the nearest is " + quote(nearest)).orElse("")
        + (known.size() > 1 && known.size() <= MOST_LISTED
            ? known.stream().map(Names::plain).collect(Collectors.joining(", ", " (known: ", ")"))
            : "");
  }
}
