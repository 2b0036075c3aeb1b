package org.dynamicgp.io.internal.netcdf;

import java.util.List;
import org.dynamicgp.io.internal.Decimals;

/** The value of an attribute: a text if its type is {@code CHAR}, and otherwise some numbers. */
public record NetcdfAttribute(NetcdfType type, String text, List<Double> numbers) {
  /** Returns a text. Some programs write numbers as text, so it counts as the number it spells. */
  public static NetcdfAttribute of(String text) {
    // Programs in C often store the zero that ends their strings.
    String plain = text.replace('\0', ' ').strip();
    return new NetcdfAttribute(
        NetcdfType.CHAR, plain, Decimals.parse(plain).stream().boxed().toList());
  }

  static NetcdfAttribute of(NetcdfType type, List<Double> numbers) {
    return new NetcdfAttribute(type, "", List.copyOf(numbers));
  }
}
