package org.dynamicgp.io.internal.netcdf;

import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * The description of an array. Its last dimension varies fastest.
 *
 * @param name with its groups in front, as in {@code grid/rain}, if it is in one
 * @param type {@code CHAR} for anything but numbers
 */
public record NetcdfVariable(
    String name,
    NetcdfType type,
    List<NetcdfDimension> dimensions,
    Map<String, NetcdfAttribute> attributes) {

  /** Returns the name without its groups. */
  public String shortName() {
    return name.substring(name.lastIndexOf('/') + 1);
  }

  public Optional<NetcdfAttribute> attribute(String key) {
    return Optional.ofNullable(attributes.get(key));
  }

  /** Returns the text of an attribute, which is empty if there is none. */
  public String text(String key) {
    return attribute(key).map(NetcdfAttribute::text).orElse("");
  }

  /** Returns whether it is named after its only dimension, and so labels that. */
  public boolean isCoordinateVariable() {
    return dimensions.size() == 1 && dimensions.get(0).name().equals(name);
  }

  /** Returns the number of values, which may be beyond any integer in a damaged file. */
  public double size() {
    return dimensions.stream().mapToDouble(NetcdfDimension::length).reduce(1, (a, b) -> a * b);
  }

  int[] shape() {
    return dimensions.stream().mapToInt(NetcdfDimension::length).toArray();
  }
}
