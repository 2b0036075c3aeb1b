package org.dynamicgp.io.internal.table;

import java.text.Normalizer;
import java.util.Arrays;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** Classifies the text of a cell or a row: missing, blank, a comment or data. */
public final class CellText {
  private static final Set<String> MISSING =
      Set.of("", "na", "n/a", "nan", "-nan", "#n/a", "#nv", "null");
  private static final Pattern SPREADSHEET_ERROR =
      Pattern.compile("(?i)#(N/A|NV|[A-Z/0]{3,7}[!?]|#{3,}+)(?=[\\s,;|]|$)");
  private static final Pattern DATUM = Pattern.compile("[-+\u2212]?[.,]?\\d[-+\\d.,:/ eETZ]*+");
  private static final Pattern NUMERIC_START =
      Pattern.compile("[-+\u2212\uFF0D]?[.,]?\\p{Nd}(?!/\\p{L})");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final Pattern FENCE = Pattern.compile("```+ ?\\w* *");
  private static final Pattern POINT_AT_END = Pattern.compile("\\.$|(?<=^\\d{1,20})\\.0+$");

  private CellText() {}

  /** Returns the form in which names are compared: whatever their case, accents' form or spaces. */
  public static String fold(String name) {
    String composed = Normalizer.normalize(name, Normalizer.Form.NFKC).strip();
    return SPACES.matcher(composed).replaceAll(" ").toLowerCase(Locale.ROOT);
  }

  /** Returns the folded form of a name in a cell, less a full stop or the zeros of 7.0. */
  public static String keyword(String cell) {
    return POINT_AT_END.matcher(fold(cell)).replaceFirst("");
  }

  /** Replaces the full-width forms of digits, letters and signs that East Asian keyboards type. */
  public static String halfWidth(String text) {
    char[] chars = text.toCharArray();
    for (int i = 0; i < chars.length; i++) {
      if (chars[i] >= '\uFF01' && chars[i] <= '\uFF5E') {
        chars[i] = (char) (chars[i] - '\uFF01' + '!');
      }
    }
    return new String(chars);
  }

  /** Removes spaces of any kind from both ends. */
  static String trim(String text, int from, int to) {
    int start = from;
    int end = to;
    while (start < end && isSpace(text.charAt(start))) {
      start++;
    }
    while (start < end && isSpace(text.charAt(end - 1))) {
      end--;
    }
    return text.substring(start, end);
  }

  static String trim(String text) {
    return trim(text, 0, text.length());
  }

  private static boolean isSpace(char c) {
    return c == ' '
        || c == '\t'
        || c == '\n'
        || c == '\r'
        || (c >= 0x80 && (Character.isSpaceChar(c) || c == 0x200B));
  }

  static boolean isMissing(String cell) {
    return cell.isEmpty()
        || (cell.length() <= 4
            && cell.charAt(cell.length() - 1) > '9'
            && MISSING.contains(cell.toLowerCase(Locale.ROOT)));
  }

  /** Returns whether a row that starts so is a comment. One that starts with #N/A is not. */
  static boolean isComment(String start) {
    return start.startsWith("#")
        && (!SPREADSHEET_ERROR.matcher(start).lookingAt() || start.matches("#++( .*)?"));
  }

  /** Returns whether a cell looks like a number or a time. */
  static boolean isDatum(String cell) {
    return DATUM.matcher(cell).matches();
  }

  static boolean hasDatum(String[] row) {
    return Arrays.stream(row).anyMatch(CellText::isDatum);
  }

  static boolean startsAsNumber(String cell) {
    return NUMERIC_START.matcher(cell).lookingAt();
  }

  /** Returns whether a line opens or closes a block of code in Markdown. */
  static boolean isFence(String line) {
    return line.startsWith("```") && FENCE.matcher(line).matches();
  }

  static boolean isBlank(String[] row, int from) {
    for (int i = from; i < row.length; i++) {
      if (!row[i].isEmpty()) {
        return false;
      }
    }
    return true;
  }
}
