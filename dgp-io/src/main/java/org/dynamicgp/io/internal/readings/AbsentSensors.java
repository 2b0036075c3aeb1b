package org.dynamicgp.io.internal.readings;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.dynamicgp.core.Warning;
import org.dynamicgp.io.internal.Names;

/** The listed sensors that a file with a column for each sensor leaves out. */
public record AbsentSensors(String file, List<String> names) {
  /** Returns them without some that are accounted for. */
  public AbsentSensors without(Set<String> others) {
    return new AbsentSensors(file, names.stream().filter(name -> !others.contains(name)).toList());
  }

  /** Returns the warning that names them, if there are any. */
  public Optional<Warning> warning() {
    return names.isEmpty()
        ? Optional.empty()
        : Optional.of(
            Warning.Kind.DATA_FILE.with(
                file + ": these sensors have no column: " + Names.list(names)));
  }
}
