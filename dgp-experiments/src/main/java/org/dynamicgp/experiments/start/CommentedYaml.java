package org.dynamicgp.experiments.start;

import java.util.ArrayList;
import java.util.List;

/** A model file as it grows: entries with a comment above each, and the paths that a fit frees. */
final class CommentedYaml {
  private static final int WIDTH = 100;

  private final StringBuilder text = new StringBuilder();
  private final List<String> free = new ArrayList<>();

  CommentedYaml(String heading) {
    comment("", heading);
  }

  /** Adds keys at the top level. */
  void entry(String why, String lines) {
    text.append('\n');
    comment("", why);
    text.append(lines).append('\n');
  }

  /** Adds a line inside the last entry. */
  void item(String why, String line) {
    comment("  ", why);
    text.append("  ").append(line).append('\n');
  }

  void free(String prefix, List<String> keys) {
    keys.forEach(key -> free.add(prefix + key));
  }

  /** Adds the key {@code free}, and returns the whole text. */
  String finish() {
    entry("What dgp fit adjusts.", "free: [" + String.join(", ", free) + "]");
    return text.toString();
  }

  private void comment(String indent, String sentences) {
    StringBuilder line = new StringBuilder(indent + "#");
    for (String word : sentences.split(" ", -1)) {
      if (line.length() + 1 + word.length() > WIDTH) {
        text.append(line).append('\n');
        line = new StringBuilder(indent + "#");
      }
      line.append(' ').append(word);
    }
    text.append(line).append('\n');
  }
}
