package org.dynamicgp.io.internal.table;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file that the file cannot say itself.
 *
 * @param columns the file's own name or number for each of some columns
 * @param binding whether the file must have those names and that decimal mark, or only may
 * @param missing further marks for a missing value
 * @param mainHeader for a further file of readings, the header of the first, whose numbers of
 *     columns it may share
 */
public record TableDialect(
    Map<String, String> columns,
    boolean binding,
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable Character decimalMark,
    List<String> missing,
    @Nullable List<String> mainHeader) {
  private static final Pattern NUMBER = Pattern.compile(" *\\d{1,5} *");

  /** Returns a dialect that says nothing but the marks for a missing value. */
  static TableDialect plain(List<String> missing) {
    return new TableDialect(Map.of(), true, null, null, null, missing, null);
  }

  /** Returns the name that the user has given a column, if any. */
  @Nullable String alias(String column) {
    for (Map.Entry<String, String> entry : columns.entrySet()) {
      if (entry.getKey().equalsIgnoreCase(column)) {
        return entry.getValue();
      }
    }
    return null;
  }

  /** Returns the columns, from 0, of an alias such as {@code 2} or {@code 1+2}, or else none. */
  static List<Integer> numbers(@Nullable String alias) {
    String[] parts = alias == null ? new String[0] : alias.split("\\+", -1);
    return Arrays.stream(parts).allMatch(part -> NUMBER.matcher(part).matches())
        ? Arrays.stream(parts).map(part -> Integer.parseInt(part.strip()) - 1).toList()
        : List.of();
  }

  /** Returns the columns of the time if they are given by number, or else none. */
  List<Integer> timeNumbers() {
    return numbers(alias("t"));
  }
}
