package org.dynamicgp.io;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Range;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.io.internal.Names;
import org.dynamicgp.io.internal.model.ModelNumber;
import org.dynamicgp.io.internal.yaml.KeyPath;
import org.dynamicgp.io.internal.yaml.YamlNode;

/** Chosen numbers of a model file, which a fit or a study may vary. */
public final class FreeNumbers {
  /** Supplies the value of each free number. */
  @FunctionalInterface
  public interface Values {
    /** Returns the value for a path, given the file's own value and the allowed range. */
    double of(String path, double given, Range range);
  }

  private final ModelFile file;
  private final List<ModelNumber> numbers;

  private FreeNumbers(ModelFile file, List<ModelNumber> numbers) {
    this.file = file;
    this.numbers = numbers;
  }

  /**
   * Chooses numbers by paths such as {@code noise.variance} or {@code dynamics.velocity[1]}. The
   * path of a list or a section chooses every continuous number in it, defaults included.
   *
   * <p>One number for all axes stays one, unless the path names an axis by its index, or the number
   * has a sign, as a velocity has: that is a vector, whose parts vary separately.
   *
   * @throws InputException if a path leads to no continuous number; it names the nearest that does
   */
  public static FreeNumbers of(ModelFile file, List<String> paths) {
    List<KeyPath> chosen = paths.stream().map(FreeNumbers::parse).toList();
    ModelFile spelt = spellOut(file, chosen);
    Set<ModelNumber> numbers = new LinkedHashSet<>();
    for (KeyPath path : chosen) {
      List<ModelNumber> within =
          spelt.numbers().stream().filter(found -> leadsTo(path, found)).toList();
      if (within.isEmpty()) {
        throw unknown(path, spelt);
      }
      numbers.addAll(within);
    }
    return new FreeNumbers(spelt, List.copyOf(numbers));
  }

  /**
   * Chooses the numbers that the file lists under its key {@code free}.
   *
   * @throws InputException if it has no such key, or with the line of a path that leads to no
   *     continuous number
   */
  public static FreeNumbers of(ModelFile file) {
    for (YamlNode path : file.root().required("free").oneOrMore()) {
      FreeNumbers unused = path.blame(() -> of(file, List.of(path.text())));
    }
    return of(file, file.free());
  }

  /** Returns the model file with other values of the free numbers. Safe on several threads. */
  public ModelFile with(Values values) {
    YamlNode root = file.root();
    for (ModelNumber number : numbers) {
      YamlNode node = number.node();
      double value = values.of(node.address.toString(), node.number(), number.range());
      root = root.with(YamlNode.scalar(node.place, node.address, Text.number(value)));
      for (KeyPath copy : number.copies()) {
        root = root.with(YamlNode.scalar(node.place, copy, Text.number(value)));
      }
    }
    return file.with(root);
  }

  private static KeyPath parse(String path) {
    return KeyPath.parse(path)
        .orElseThrow(
            () ->
                new InputException(
                    "cannot free "
                        + Names.quote(path)
                        + ": expected a path such as noise.variance"));
  }

  /** A single value stands for a list of one. */
  private static boolean leadsTo(KeyPath path, ModelNumber found) {
    KeyPath address = found.node().address;
    return address.startsWith(path) || address.then(0).equals(path);
  }

  /** Turns one number for all axes into a list, where its axes are to vary separately. */
  private static ModelFile spellOut(ModelFile file, List<KeyPath> chosen) {
    YamlNode root = file.root();
    for (ModelNumber number : file.numbers()) {
      YamlNode node = number.node();
      boolean vector =
          number.range().lower() < 0 && chosen.stream().anyMatch(node.address::startsWith);
      boolean indexed =
          chosen.stream()
              .anyMatch(path -> path.startsWith(node.address) && !path.equals(node.address));
      if (number.axes() > 1 && (vector || indexed)) {
        List<YamlNode> items =
            IntStream.range(0, number.axes())
                .mapToObj(k -> YamlNode.scalar(node.place, node.address.then(k), node.text()))
                .toList();
        root = root.with(new YamlNode(node.place, node.address, null, items, null));
      }
    }
    return file.with(root);
  }

  private static InputException unknown(KeyPath path, ModelFile file) {
    List<String> known =
        file.numbers().stream()
            .map(number -> number.node().address.toString())
            .map(name -> path.toString().endsWith("]") ? name : name.replaceAll("(\\[\\d+])+$", ""))
            .distinct()
            .toList();
    String typed = path.toString();
    // A path that only leaves out a key is nearer than its spelling suggests.
    List<String> longer =
        known.stream().filter(name -> parse(name).keys().containsAll(path.keys())).toList();
    String problem =
        file.root().find(path).isPresent()
            ? "it holds no continuous parameter"
            : "the model has no such parameter"
                + Names.suggestion(
                    longer.stream().findFirst().or(() -> Names.nearest(typed, known)));
    return new InputException(
        "cannot free "
            + Names.quote(typed)
            + ": "
            + problem
            + " (these can be free: "
            + String.join(", ", known)
            + ")");
  }
}
