package org.dynamicgp.core.internal.quadrature;

import java.util.function.DoubleConsumer;
import org.dynamicgp.core.InputException;

/**
 * Boundaries by the method of images: K(x, s) = Σₙ k(x − s + n·period) + mirror · k(x + s +
 * n·period), with x and s measured from the lower end. A period of 0 means no images.
 */
public record MethodOfImages(double period, int mirror) {
  private static final int MOST = 100_000;

  /** Visits each image of a lag that comes within a margin of the term. */
  public void visit(double lag, double margin, LagTerm term, DoubleConsumer visitor) {
    double reach = term.reach() + margin;
    if (period == 0) {
      if (Math.abs(lag - term.centre()) <= reach) {
        visitor.accept(lag);
      }
      return;
    }
    double first = Math.ceil((term.centre() - reach - lag) / period);
    double count = Math.floor((term.centre() + reach - lag) / period) - first + 1;
    if (count > MOST) {
      throw new InputException(
          "one step crosses the domain more than " + MOST + " times; shorten dt");
    }
    for (int n = 0; n < count; n++) {
      visitor.accept(lag + (first + n) * period);
    }
  }
}
