package org.dynamicgp.io.internal.yaml;

import java.io.StringReader;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.dynamicgp.core.InputException;
import org.dynamicgp.io.internal.Names;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.composer.Composer;
import org.snakeyaml.engine.v2.exceptions.Mark;
import org.snakeyaml.engine.v2.exceptions.MarkedYamlEngineException;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.nodes.MappingNode;
import org.snakeyaml.engine.v2.nodes.NodeTuple;
import org.snakeyaml.engine.v2.nodes.ScalarNode;
import org.snakeyaml.engine.v2.nodes.SequenceNode;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;
import org.snakeyaml.engine.v2.schema.CoreSchema;

/** Reads YAML 1.2 into {@link YamlNode}s. Scalars stay text, and no tag constructs anything. */
public final class YamlReader {
  /** The limits on depth and count stop aliases that refer to themselves or that multiply. */
  private static final int DEEPEST = 32;

  private static final int MOST_VALUES = 100_000;

  private final IntFunction<String> places;
  private final String text;
  private final YamlTraps traps;
  private int count;

  private YamlReader(String text, IntFunction<String> places) {
    this.text = text;
    traps = new YamlTraps(text);
    this.places = places;
  }

  /** Reads the text of a named file. */
  public static YamlNode read(String text, String name) {
    return new YamlReader(text, line -> name + ":" + line).parse(KeyPath.ROOT);
  }

  /** Applies an override of the form PATH=VALUE. */
  public static YamlNode override(YamlNode root, String setting) {
    return override(root, setting, "--set");
  }

  /** Does the same, and names another option in errors. */
  public static YamlNode override(YamlNode root, String setting, String option) {
    String place = option + " " + Names.quote(setting);
    String[] sides = setting.split("=", 2);
    KeyPath path = KeyPath.parse(sides[0]).orElse(null);
    if (sides.length < 2 || path == null) {
      throw new InputException(place + ": expected PATH=VALUE, such as noise.variance=0.1");
    }
    YamlNode value = new YamlReader(sides[1], line -> place).parse(path);
    Optional<String> trap = YamlTraps.inSetting(sides[1]);
    if (trap.isPresent()) {
      throw value.error(trap.get());
    }
    return root.with(value);
  }

  /** Returns the parser's own tree, which knows where each value starts and ends. */
  static Optional<org.snakeyaml.engine.v2.nodes.Node> compose(String text) {
    LoadSettings settings = LoadSettings.builder().setSchema(new CoreSchema()).build();
    StreamReader reader = new StreamReader(settings, new StringReader(text));
    return new Composer(settings, new ParserImpl(settings, reader)).getSingleNode();
  }

  private YamlNode parse(KeyPath path) {
    try {
      return compose(text)
          .map(root -> convert(root, line(root.getStartMark()), path, 0))
          .orElseGet(() -> YamlNode.scalar(places.apply(1), path, ""));
    } catch (MarkedYamlEngineException e) {
      String context =
          e.getContext() == null || e.getContext().isEmpty()
              ? ""
              : e.getContext() + " from line " + line(e.getContextMark()) + ", ";
      throw new InputException(
          places.apply(line(e.getProblemMark()))
              + ": not valid YAML: "
              + context
              + e.getProblem()
              + traps.advice(e),
          e);
    } catch (YamlEngineException e) {
      throw new InputException(places.apply(1) + ": not valid YAML: " + e.getMessage(), e);
    } catch (StackOverflowError e) {
      throw tooLarge(1);
    }
  }

  private YamlNode convert(
      org.snakeyaml.engine.v2.nodes.Node node, int line, KeyPath path, int depth) {
    if (depth > DEEPEST || ++count > MOST_VALUES) {
      throw tooLarge(line);
    }
    String place = places.apply(line);
    Optional<String> trap = traps.in(node);
    if (trap.isPresent()) {
      throw YamlNode.scalar(place, path, "").error(trap.get());
    }
    if (node instanceof SequenceNode sequence) {
      List<YamlNode> items = new ArrayList<>();
      for (org.snakeyaml.engine.v2.nodes.Node item : sequence.getValue()) {
        items.add(convert(item, line(item.getStartMark()), path.then(items.size()), depth + 1));
      }
      return new YamlNode(place, path, null, items, null);
    }
    if (node instanceof MappingNode mapping) {
      Map<String, YamlNode> entries = new LinkedHashMap<>();
      for (NodeTuple tuple : mapping.getValue()) {
        int keyLine = line(tuple.getKeyNode().getStartMark());
        String key = convert(tuple.getKeyNode(), keyLine, path, depth + 1).text();
        YamlNode value = convert(tuple.getValueNode(), keyLine, path.then(key), depth + 1);
        if (entries.put(key, value) != null) {
          throw value.error("the key is given twice");
        }
      }
      return new YamlNode(place, path, null, null, entries);
    }
    return new YamlNode(place, path, ((ScalarNode) node).getValue(), null, null);
  }

  private InputException tooLarge(int line) {
    return new InputException(
        places.apply(line)
            + ": the YAML is nested more than "
            + DEEPEST
            + " deep, or has more than "
            + MOST_VALUES
            + " values");
  }

  private static int line(Optional<Mark> mark) {
    return mark.map(Mark::getLine).orElse(0) + 1;
  }
}
