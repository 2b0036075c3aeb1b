package org.dynamicgp.io.internal.table;

import java.nio.charset.Charset;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What the user has said about a file that the file cannot say itself.
 *
 * @param columns the file's own name for each of some columns
 * @param binding whether the file must have those names and that decimal mark, or only may
 */
public record TableDialect(
    Map<String, String> columns,
    boolean binding,
    @Nullable String sheet,
    @Nullable Charset encoding,
    @Nullable Character decimalMark) {
  static final TableDialect NONE = new TableDialect(Map.of(), true, null, null, null);
}
