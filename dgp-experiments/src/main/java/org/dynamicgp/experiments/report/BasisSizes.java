package org.dynamicgp.experiments.report;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.io.ModelFile;

/** Bases of one family at the sizes that a user names, such as 9 or 14x20. */
final class BasisSizes {
  private static final Pattern SIZE = Pattern.compile("\\d{1,9}(x\\d{1,9})*");

  private final Box domain;
  private final BasisType family;
  private final int[] own;

  /** Takes the family from a model file's basis. */
  BasisSizes(ModelFile model) {
    domain = model.domain();
    family = model.basis().factors().get(0).type().orElseThrow();
    own = shape(model.basis());
  }

  BasisType family() {
    return family;
  }

  /** Returns the basis with one size for all axes, or one for each. */
  Basis parse(String size) {
    String text = size.strip().toLowerCase(Locale.ROOT);
    try {
      if (!SIZE.matcher(text).matches()) {
        throw new InputException("a size is a whole number, or one for each axis as in 14x20");
      }
      return family.on(
          domain, Arrays.stream(text.split("x", -1)).mapToInt(Integer::parseInt).toArray());
    } catch (InputException e) {
      throw e.at("--sizes " + size);
    }
  }

  /** Returns the least size that the family allows. */
  int least() {
    return switch (family) {
      case FOURIER, COSINE, SINE, BINS -> 1;
      case HAT, RBF, NRBF -> 2;
    };
  }

  /** Returns the basis in the model's proportions that has this size on its fullest axis. */
  Basis scaled(int size) {
    return scaled(own, size / (double) Arrays.stream(own).max().orElseThrow());
  }

  /** Returns a basis and some smaller ones in its proportions. */
  List<Basis> upTo(Basis basis) {
    return DoubleStream.of(0.2, 0.3, 0.45, 0.7, 1)
        .mapToObj(factor -> scaled(shape(basis), factor))
        .distinct()
        .toList();
  }

  private Basis scaled(int[] shape, double factor) {
    return family.on(
        domain,
        Arrays.stream(shape)
            .map(count -> Math.max(least(), (int) Math.round(factor * count)))
            .toArray());
  }

  /** Returns the largest argument of {@link #scaled} that gives at most this many functions. */
  int largest(int functions) {
    int size = least();
    while (scaled(size + 1).size() <= functions) {
      size++;
    }
    return size;
  }

  /** Returns the size as the option takes it. */
  static String label(Basis basis) {
    return asWritten(basis).stream().map(String::valueOf).collect(Collectors.joining("x"));
  }

  /** Returns the size as a model file takes it: a number, or a list if the axes differ. */
  static Object value(Basis basis) {
    List<Integer> sizes = asWritten(basis);
    return sizes.size() == 1 ? sizes.get(0) : sizes;
  }

  private static List<Integer> asWritten(Basis basis) {
    List<Integer> sizes = Arrays.stream(shape(basis)).boxed().toList();
    return Set.copyOf(sizes).size() == 1 ? sizes.subList(0, 1) : sizes;
  }

  private static int[] shape(Basis basis) {
    return basis.factors().stream().mapToInt(AxisBasis::size).toArray();
  }
}
