package org.dynamicgp.io.internal;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;

/** Users' words in error messages. */
public final class Names {
  private static final int LONGEST = 60;
  private static final int MOST_LISTED = 80;
  private static final int MOST_SLIPS = 3;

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

  /**
   * Returns the known name that a typed one may stand for, if there is one. That is a name which it
   * shortens, or from which it differs by at most one slip in three characters.
   */
  public static Optional<String> nearest(String name, Collection<String> known) {
    String typed = name.toLowerCase(Locale.ROOT);
    ToIntFunction<String> slips = option -> slips(typed, option.toLowerCase(Locale.ROOT));
    Predicate<String> shortened =
        option -> typed.length() >= 3 && option.toLowerCase(Locale.ROOT).startsWith(typed);
    return known.stream()
        .filter(option -> shortened.test(option) || slips.applyAsInt(option) <= MOST_SLIPS)
        .min(Comparator.comparingInt(slips).thenComparingInt(String::length));
  }

  /** Counts the characters that are wrong, missing, extra or swapped, if they are few enough. */
  private static int slips(String typed, String option) {
    int most = Math.min(MOST_SLIPS, Math.max(typed.length(), option.length()) / 3);
    int count =
        Math.abs(typed.length() - option.length()) > most
            ? -1
            : new DamerauLevenshteinDistance(most).apply(typed, option);
    return count < 0 ? Integer.MAX_VALUE : count;
  }

  /**
   * Says that a name is unknown, which known one is near it if any is, and what the choices are.
   */
  public static String unknown(String kind, String name, Collection<String> known) {
    String choices =
        known.size() <= MOST_LISTED
            ? known.stream().map(Names::plain).collect(Collectors.joining(", "))
            : list(known);
    return "unknown "
        + kind
        + " "
        + quote(name)
        + suggestion(nearest(name, known))
        + (known.isEmpty() ? "" : " (known: " + choices + ")");
  }

  /** Says the same of a type of the catalog, which may be that of a plugin that is not loaded. */
  public static String unknownType(String kind, String name, Collection<String> known) {
    return unknown(kind, name, known) + "; if a plugin defines it, load that with --plugin";
  }

  /** Returns the clause that suggests a name, or nothing if there is none. */
  public static String suggestion(Optional<String> nearest) {
    return nearest.map(name -> "; the nearest is " + quote(name)).orElse("");
  }

  /** Returns whether a formula can use a name: a letter, followed by letters, digits and _. */
  public static boolean isIdentifier(String name) {
    return name.matches("\\p{L}[\\p{L}\\p{N}_]*");
  }
}
