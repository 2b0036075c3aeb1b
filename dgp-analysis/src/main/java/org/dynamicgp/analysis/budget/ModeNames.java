package org.dynamicgp.analysis.budget;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.analysis.internal.matrix.OrthonormalSpan;
import org.dynamicgp.analysis.steady.Mode;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.ejml.data.DMatrixRMaj;

/** Modes in words: the basis functions that make them up, or where they are largest. */
final class ModeNames {
  private static final int MOST = 6;

  private ModeNames() {}

  /** Names modes, and puts those of the first basis functions first. */
  static List<NamedMode> name(List<Mode> modes, Basis basis) {
    return modes.stream()
        .sorted(Comparator.comparingInt(mode -> mainFunctions(mode, basis).get(0)))
        .map(
            mode ->
                new NamedMode(
                    mode,
                    mainFunctions(mode, basis).stream()
                        .map(index -> function(basis, index))
                        .toList()))
        .toList();
  }

  /** Lists the first few modes in a sentence. */
  static String list(List<NamedMode> modes) {
    return join(modes.stream().map(ModeNames::describe).toList(), "; ", " more");
  }

  private static String join(List<String> items, String separator, String more) {
    String first = String.join(separator, items.subList(0, Math.min(MOST, items.size())));
    return items.size() <= MOST ? first : first + separator + "and " + (items.size() - MOST) + more;
  }

  private static String describe(NamedMode named) {
    Mode mode = named.mode();
    String motion = "factor " + Text.number(mode.modulus(), 5) + " a step";
    if (mode.angle() > 1e-6) {
      motion += ", period " + Text.number(2 * Math.PI / mode.angle(), 4) + " steps";
    }
    return join(named.functions(), ", ", " more") + " (" + motion + ")";
  }

  /** Returns the functions with at least half the largest weight, in any component. */
  private static List<Integer> mainFunctions(Mode mode, Basis basis) {
    int size = basis.size();
    DMatrixRMaj span = OrthonormalSpan.of(Algebra.transposed(mode.shapes()));
    double[] weights = new double[size];
    for (int i = 0; i < span.getNumElements(); i++) {
      weights[i % size] += span.get(i) * span.get(i);
    }
    double largest = Arrays.stream(weights).max().orElseThrow();
    return IntStream.range(0, size).filter(i -> weights[i] >= 0.49 * largest).boxed().toList();
  }

  private static String function(Basis basis, int index) {
    if (basis.factors().isEmpty()) {
      return "function " + (index + 1);
    }
    List<String> factors = new ArrayList<>();
    int stride = basis.size();
    for (AxisBasis axis : basis.factors()) {
      stride /= axis.size();
      factors.add(
          function(axis, index / stride % axis.size())
              + (basis.factors().size() > 1 ? " in " + axis.axis().name() : ""));
    }
    return String.join(" times ", factors);
  }

  private static String function(AxisBasis axis, int k) {
    return axis.type()
        .map(
            type ->
                switch (type) {
                  case SINE -> "sine " + (k + 1);
                  case COSINE -> k == 0 ? "the constant" : "cosine " + k;
                  case FOURIER ->
                      k == 0 ? "the constant" : (k % 2 == 1 ? "sine " : "cosine ") + (k + 1) / 2;
                  case BINS -> "the bin at " + Text.number(axis.axis().centres(axis.size())[k], 7);
                  case HAT, RBF, NRBF ->
                      "the node at " + Text.number(axis.axis().grid(axis.size())[k], 7);
                })
        .orElse("function " + (k + 1));
  }
}
