package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.Map;
import java.util.TreeMap;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.time.TimeStep;

/** A time since the start, with the value that each known signal has then. */
record KnownValues(double t, Map<String, Double> signals) {
  /** The start, before any signal is given. */
  static final KnownValues NONE = new KnownValues(0, Map.of());

  static KnownValues at(TimeStep step, double t) {
    return new KnownValues(t, step.signalsAt(t));
  }

  double signal(String name) {
    Double value = signals.get(name);
    if (value == null) {
      throw new InputException(
          "the signal '" + name + "' has no values; give them with the inputs");
    }
    return value;
  }

  void write(DataOutput out) throws IOException {
    out.writeDouble(t);
    out.writeInt(signals.size());
    for (Map.Entry<String, Double> signal : signals.entrySet()) {
      out.writeUTF(signal.getKey());
      out.writeDouble(signal.getValue());
    }
  }

  static KnownValues read(DataInput in) throws IOException {
    double t = in.readDouble();
    Map<String, Double> signals = new TreeMap<>();
    for (int left = in.readInt(); left > 0; left--) {
      signals.put(in.readUTF(), in.readDouble());
    }
    return new KnownValues(t, signals);
  }
}
