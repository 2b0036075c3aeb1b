package org.dynamicgp.io.internal.model;

import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Reads the key {@code signals} of a model file, which names functions of time. */
public final class SignalSection {
  /** Names that already mean something in a formula. */
  private static final List<String> RESERVED = List.of("t", "dt", "pi", "e");

  private SignalSection() {}

  /** Returns the names of the known signals, whose values come with the inputs. */
  public static List<String> known(YamlNode section, Box domain) {
    Set<String> taken = new HashSet<>(RESERVED);
    domain.names().forEach(axis -> taken.add(axis.toLowerCase(Locale.ROOT)));
    section
        .entries()
        .forEach(
            (name, signal) -> {
              if (!name.matches("\\p{L}[\\p{L}\\p{N}_]*")) {
                throw signal.error(
                    "a signal's name starts with a letter, and has only letters, digits and _");
              }
              if (!taken.add(name.toLowerCase(Locale.ROOT))) {
                throw signal.error(
                    "a signal cannot share its name with another, with an axis, or with "
                        + String.join(", ", RESERVED));
              }
              if (signal.isText() || signal.isList()) {
                throw signal.error("expected keys with values, as in {type: known}");
              }
              signal.allow(List.of("type"));
              signal.required("type").choice(List.of("known"));
            });
    return List.copyOf(section.entries().keySet());
  }
}
