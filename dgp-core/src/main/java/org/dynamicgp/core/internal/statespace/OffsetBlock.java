package org.dynamicgp.core.internal.statespace;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.kalman.LinearStep;
import org.dynamicgp.core.internal.kalman.ObservationMatrix;
import org.dynamicgp.core.model.Offsets;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.time.TimeStep;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The offsets of the sensors that have been read so far. Its entries are independent standard
 * processes, which the {@link OffsetFactor}s turn into offsets. Any other sensor has the offset
 * that follows from those, and an independent remainder.
 */
final class OffsetBlock implements StateBlock {
  private static final int MOST_SENSORS = 2000;

  private final List<OffsetFactor> factors;

  /** The sensors by their identity, in the order in which they were first read. */
  private final Map<Object, Instrument> seen;

  private final int size;
  private final StepCache<LinearStep> steps = new StepCache<>();

  private OffsetBlock(List<OffsetFactor> factors, Map<Object, Instrument> seen) {
    this.factors = factors;
    this.seen = seen;
    size = factors.stream().mapToInt(factor -> factor.pivots.size()).sum();
  }

  /** Returns the block of the start, which has seen no sensor. */
  static OffsetBlock first(List<Offsets> offsets) {
    return new OffsetBlock(offsets.stream().map(OffsetFactor::new).toList(), Map.of());
  }

  @Override
  public String name() {
    return "offsets";
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public double[] priorMean() {
    return new double[0];
  }

  @Override
  public DMatrixRMaj priorCovariance() {
    return new DMatrixRMaj(0, 0);
  }

  @Override
  public boolean disturbed() {
    return factors.stream().anyMatch(factor -> factor.offsets.decay() > 0);
  }

  @Override
  public Step advance(TimeStep step, BlockMeans means) {
    return new Step(this, steps.get(List.of(step.length()), () -> decay(step.length())), List.of());
  }

  private LinearStep decay(double length) {
    double[] kept = new double[size];
    double[] fresh = new double[size];
    for (OffsetFactor factor : factors) {
      for (OffsetFactor.Pivot pivot : factor.pivots) {
        kept[pivot.slot()] = Math.exp(-factor.offsets.decay() * length);
        fresh[pivot.slot()] = -Math.expm1(-2 * factor.offsets.decay() * length);
      }
    }
    return new LinearStep(Transition.of(CommonOps_DDRM.diag(kept)), CommonOps_DDRM.diag(fresh));
  }

  @Override
  public Admission admit(SensorGroup sensors) {
    OffsetBlock next = with(sensors.ownersOfOffsets());
    if (next.size == size) {
      return new Admission(next, null);
    }
    DMatrixRMaj fresh = Matrices.build(next.size, next.size, (i, j) -> i == j && i >= size ? 1 : 0);
    return new Admission(next, new LinearStep(Transition.identity(next.size), fresh));
  }

  private OffsetBlock with(List<Instrument> sensors) {
    if (sensors.stream().allMatch(sensor -> seen.containsKey(sensor.identity()))) {
      return this;
    }
    Map<Object, Instrument> all = new LinkedHashMap<>(seen);
    List<OffsetFactor> grown = new ArrayList<>(factors);
    int slot = size;
    for (Instrument sensor : sensors) {
      if (all.putIfAbsent(sensor.identity(), sensor) == null) {
        requireFew(all.size());
        for (int k = 0; k < grown.size(); k++) {
          int before = grown.get(k).pivots.size();
          grown.set(k, grown.get(k).with(sensor, slot));
          slot += grown.get(k).pivots.size() - before;
        }
      }
    }
    return new OffsetBlock(grown, all);
  }

  private static void requireFew(int sensors) {
    if (sensors > MOST_SENSORS) {
      throw new PartException(
          "offsets",
          new InputException(
              "the readings come from over "
                  + MOST_SENSORS
                  + " sensors or positions, and each has its own offset; if the sensors move, make"
                  + " their errors part of the noise"));
    }
  }

  @Override
  public Design observe(SensorGroup sensors) {
    return sensors.prepared(
        OffsetBlock.class,
        this,
        Design.class,
        () ->
            sensors.ownersOfOffsets().isEmpty()
                ? Design.zero(sensors.size(), size)
                : design(sensors.ownersOfOffsets()));
  }

  private Design design(List<Instrument> sensors) {
    DMatrixRMaj rows = new DMatrixRMaj(sensors.size(), size);
    double[] open = new double[sensors.size()];
    for (int i = 0; i < open.length; i++) {
      Instrument sensor = seen.getOrDefault(sensors.get(i).identity(), sensors.get(i));
      for (OffsetFactor factor : factors) {
        OffsetFactor.Regression offset = factor.regress(sensor);
        for (int j = 0; j < offset.weights().length; j++) {
          rows.set(i, factor.pivots.get(j).slot(), offset.weights()[j]);
        }
        open[i] += offset.open();
      }
    }
    return new Design(ObservationMatrix.of(rows), new double[open.length], open);
  }

  @Override
  public Optional<Quantities> quantities() {
    List<Instrument> sensors = List.copyOf(seen.values());
    return sensors.isEmpty()
        ? Optional.empty()
        : Optional.of(
            new Quantities(sensors.stream().map(Instrument::label).toList(), design(sensors)));
  }

  @Override
  public void write(DataOutput out) throws IOException {
    out.writeInt(seen.size());
    for (Instrument sensor : seen.values()) {
      out.writeUTF(sensor.name());
      out.writeInt(sensor.component());
      out.writeByte(sensor.position().size());
      for (double coordinate : sensor.position()) {
        out.writeDouble(coordinate);
      }
      for (String covariate : covariates()) {
        out.writeDouble(sensor.covariate(covariate));
      }
    }
  }

  @Override
  public StateBlock read(DataInput in) throws IOException {
    List<Instrument> sensors = new ArrayList<>();
    for (int left = in.readInt(); left > 0; left--) {
      String name = in.readUTF();
      int component = in.readInt();
      List<Double> position = new ArrayList<>();
      for (int axes = in.readByte(); axes > 0; axes--) {
        position.add(in.readDouble());
      }
      Map<String, Double> covariates = new HashMap<>();
      for (String covariate : covariates()) {
        covariates.put(covariate, in.readDouble());
      }
      sensors.add(new Instrument(name, component, position, covariates));
    }
    return with(sensors);
  }

  /** Returns the covariates that count in any entry's distance, in the order of a saved state. */
  private List<String> covariates() {
    return factors.stream()
        .flatMap(factor -> factor.offsets.distancePer().keySet().stream())
        .distinct()
        .sorted()
        .toList();
  }
}
