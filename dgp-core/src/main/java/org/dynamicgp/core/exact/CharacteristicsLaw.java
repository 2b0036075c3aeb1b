package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.filter.Sensor;
import org.dynamicgp.core.internal.algebra.Algebra;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.algebra.MatrixView;
import org.ejml.data.DMatrixRMaj;

/**
 * The law under an operator K = S + R with shifts S, which never forgets the detail of a source.
 * Each sensor is followed back to the prior as α(f) + gᵀ z, with atoms α and weights g on the
 * mesh's coefficients z. The shifts move the atoms exactly, and only the rest R goes through the
 * mesh. So without a rest this is Gaussian process regression in space and time.
 */
final class CharacteristicsLaw implements JointLaw {
  private final QuadratureMesh mesh;
  private final OperatorSplitting moves;
  private final List<FieldIncrement> arrivals;

  /** The step that led to each arrival but the first. */
  private final List<OperatorSplitting.Move> steps;

  /** For each update, what its readings see of each arrival up to then. */
  private final List<List<Trace>> updates;

  /** The numbers that are held, roughly. */
  private final double held;

  /**
   * What some functionals see of one arrival. Without a mesh, the matrices have no columns.
   *
   * @param weights g, with the integrals among the atoms
   * @param cross the covariance of the values alone with the coefficients
   * @param whole the covariance of all of it with the coefficients
   */
  private record Trace(
      List<List<Atom>> values, DMatrixRMaj weights, DMatrixRMaj cross, DMatrixRMaj whole) {}

  private CharacteristicsLaw(
      QuadratureMesh mesh,
      OperatorSplitting moves,
      List<FieldIncrement> arrivals,
      List<OperatorSplitting.Move> steps,
      List<List<Trace>> updates,
      double held) {
    this.mesh = mesh;
    this.moves = moves;
    this.arrivals = arrivals;
    this.steps = steps;
    this.updates = updates;
    this.held = held;
    ExactMemory.require(
        4 * held,
        arrivals.size() + " steps of dynamics that move a field without smoothing it",
        "use a shorter record");
  }

  static CharacteristicsLaw start(QuadratureMesh mesh, OperatorStructure route) {
    return new CharacteristicsLaw(
        mesh,
        new OperatorSplitting(mesh, route),
        List.of(FieldIncrement.prior(mesh)),
        List.of(),
        List.of(),
        0);
  }

  @Override
  public Moments of(List<Sensor> sensors, List<List<Atom>> start, boolean remember) {
    int count = sensors.size();
    double[] means = new double[count];
    int remembered = updates.stream().mapToInt(update -> update.get(0).values.size()).sum();
    DMatrixRMaj earlier = new DMatrixRMaj(remembered, count);
    DMatrixRMaj own = new DMatrixRMaj(remember ? count : 1, count);
    Trace[] traces = new Trace[arrivals.size()];
    PairCovariances withEarlier = new PairCovariances();
    PairCovariances withOwn = new PairCovariances();
    List<List<Atom>> atoms = new ArrayList<>(start);
    DMatrixRMaj weights = new DMatrixRMaj(count, moves.width());
    double numbers = held;
    for (int level = arrivals.size() - 1; level >= 0; level--) {
      FieldIncrement arrival = arrivals.get(level);
      addMeans(arrival, atoms, weights, means);
      Trace trace = trace(arrival.source(), atoms, weights);
      if (!arrival.source().isZero()) {
        SiteIndex sites = new SiteIndex(trace.values);
        addEarlier(level, trace, sites, withEarlier, earlier);
        if (remember) {
          withOwn.add(arrival.source(), arrival.share(), trace.values, sites, own);
          Algebra.addTimesTransposed(arrival.share(), trace.whole, trace.weights, own);
          Algebra.addTimesTransposed(arrival.share(), trace.weights, trace.cross, own);
        } else {
          addVariances(arrival, trace, own.data);
        }
      }
      if (remember) {
        traces[level] = trace;
        numbers +=
            3.0 * trace.weights.getNumElements()
                + trace.values.stream().mapToInt(a -> 8 + 12 * a.size()).sum();
      }
      if (level > 0) {
        weights = steps.get(level - 1).back(atoms, weights);
      }
    }
    JointLaw next =
        remember
            ? new CharacteristicsLaw(
                mesh, moves, arrivals, steps, with(updates, List.of(traces)), numbers)
            : this;
    return new Moments(means, earlier, own, next);
  }

  private static void addMeans(
      FieldIncrement arrival, List<List<Atom>> atoms, DMatrixRMaj weights, double[] means) {
    Arrays.setAll(means, i -> means[i] + arrival.mean(part -> part.read(atoms.get(i))));
    if (weights.numCols > 0) {
      Dense.axpy(
          1,
          Dense.multiply(weights, arrival.coefficients(weights.numCols)),
          0,
          means,
          0,
          means.length);
    }
  }

  private Trace trace(GaussianSource source, List<List<Atom>> atoms, DMatrixRMaj weights) {
    List<List<Atom>> values = atoms.stream().map(mesh::values).toList();
    if (weights.numCols == 0 || source.isZero()) {
      DMatrixRMaj none = new DMatrixRMaj(atoms.size(), 0);
      return new Trace(values, none, none, none);
    }
    DMatrixRMaj all = weights.copy();
    IntStream.range(0, atoms.size()).forEach(i -> mesh.addIntegrals(atoms.get(i), all, i));
    DMatrixRMaj cross = source.cross(values);
    DMatrixRMaj whole = cross.copy();
    Dense.multiplyAdd(
        1, MatrixView.of(all), MatrixView.of(source.coefficients()), MatrixView.of(whole));
    return new Trace(values, all, cross, whole);
  }

  /** The readings that have seen an arrival are the last ones. */
  private void addEarlier(
      int level, Trace trace, SiteIndex sites, PairCovariances pairs, DMatrixRMaj earlier) {
    List<Trace> seen =
        updates.stream().filter(u -> u.size() > level).map(u -> u.get(level)).toList();
    List<List<Atom>> values = seen.stream().flatMap(t -> t.values.stream()).toList();
    FieldIncrement arrival = arrivals.get(level);
    DMatrixRMaj sum = new DMatrixRMaj(values.size(), earlier.numCols);
    pairs.add(arrival.source(), 1, values, sites, sum);
    int width = trace.weights.numCols;
    Algebra.addTimesTransposed(
        1, Algebra.stack(seen.stream().map(Trace::whole).toList(), width), trace.weights, sum);
    Algebra.addTimesTransposed(
        1, Algebra.stack(seen.stream().map(Trace::weights).toList(), width), trace.cross, sum);
    int length = sum.getNumElements();
    Dense.axpy(
        arrival.share(), sum.data, 0, earlier.data, earlier.getNumElements() - length, length);
  }

  private static void addVariances(FieldIncrement arrival, Trace trace, double[] variances) {
    for (int i = 0; i < variances.length; i++) {
      double onMesh =
          Algebra.rowProduct(trace.weights, trace.whole, i)
              + Algebra.rowProduct(trace.weights, trace.cross, i);
      variances[i] += arrival.share() * (onMesh + arrival.source().variance(trace.values.get(i)));
    }
  }

  @Override
  public ConditionedField predict(double share, double[] amounts, WhitenedReadings evidence) {
    OperatorSplitting.Move move = moves.of(share);
    JointLaw next =
        new CharacteristicsLaw(
            mesh,
            moves,
            with(arrivals, FieldIncrement.step(mesh, share, amounts)),
            with(steps, move),
            updates,
            held + (steps.contains(move) ? 0 : move.numbers()));
    return new ConditionedField(mesh, next, evidence);
  }

  private static <T> List<T> with(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }
}
