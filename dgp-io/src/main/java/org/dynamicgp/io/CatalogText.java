package org.dynamicgp.io;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.kernels.Catalog;
import org.dynamicgp.kernels.Entry;
import org.dynamicgp.kernels.Parameter;

/**
 * A catalog's declarations, as plain text for a terminal.
 *
 * <p>Users do not need it, because {@code dgp kernels} prints this text, and a program can read the
 * entries from a {@link Catalog}.
 */
public final class CatalogText {
  private static final String DYNAMICS =
      """
      Dynamics
      Any coefficient of the dynamics may also be a formula of the time t and of known signals.
      """;

  private CatalogText() {}

  /** Returns every type with its equation, its keys and its boundaries. */
  public static String all(Catalog catalog) {
    int width = entries(catalog).mapToInt(entry -> entry.type().length()).max().orElse(0);
    return section(DYNAMICS, catalog.dynamics(), width)
        + section("Covariances", catalog.covariances(), width)
        + section("Covariances of all components at once", catalog.stateCovariances(), width)
        + "A key in brackets is optional. 'dgp kernels NAME' explains the keys, with an example.\n";
  }

  /** Returns all that is declared under one name. */
  public static String of(Catalog catalog, String type) {
    String text =
        Stream.of(
                details("dynamics", catalog.dynamics(), type),
                details("disturbance", catalog.covariances(), type),
                details("disturbance", catalog.stateCovariances(), type))
            .flatMap(Optional::stream)
            .collect(Collectors.joining("\n"));
    if (text.isEmpty()) {
      throw new InputException(
          Names.unknownType("kernel", type, entries(catalog).map(Entry::type).toList()));
    }
    return text;
  }

  private static Stream<Entry<?>> entries(Catalog catalog) {
    return Stream.of(catalog.dynamics(), catalog.covariances(), catalog.stateCovariances())
        .<Entry<?>>flatMap(List::stream);
  }

  private static String section(String title, List<? extends Entry<?>> entries, int width) {
    StringBuilder text = new StringBuilder(title + "\n");
    for (Entry<?> entry : entries) {
      text.append(row(entry.type(), width, entry.equation()));
      if (!entry.parameters().isEmpty()) {
        String keys =
            entry.parameters().stream()
                .map(key -> key.required() ? key.name() : "[" + key.name() + "]")
                .collect(Collectors.joining(" "));
        text.append(row("", width, "keys: " + keys));
      }
      entry.parameters().stream()
          .filter(key -> key.name().equals(Parameter.BOUNDARY.name()))
          .forEach(key -> text.append(row("", width, "boundary: " + key.meaning())));
    }
    return text.append('\n').toString();
  }

  private static Optional<String> details(
      String section, List<? extends Entry<?>> entries, String type) {
    return entries.stream()
        .filter(entry -> entry.type().equalsIgnoreCase(type))
        .findFirst()
        .map(entry -> details(section, entry));
  }

  private static String details(String section, Entry<?> entry) {
    int width = entry.parameters().stream().mapToInt(key -> key.name().length()).max().orElse(0);
    StringBuilder text = new StringBuilder(entry.type() + ": " + entry.equation() + "\n");
    text.append(entry.parameters().isEmpty() ? "" : "\n");
    for (Parameter<?> key : entry.parameters()) {
      String need =
          key.fallback()
              .map(value -> "default " + value)
              .orElse(key.required() ? "required" : "optional");
      text.append(row(key.name(), width, key.meaning() + " (" + need + ")"));
    }
    if (!entry.example().isEmpty()) {
      text.append(
          "\nExample:\n  " + section + ": {type: " + entry.type() + ", " + entry.example() + "}\n");
    }
    return text.toString();
  }

  private static String row(String name, int width, String markdown) {
    return "  " + name + " ".repeat(width + 2 - name.length()) + markdown.replace("`", "") + "\n";
  }
}
