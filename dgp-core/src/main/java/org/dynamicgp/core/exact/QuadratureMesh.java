package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.dynamicgp.core.Warning;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.algebra.Dense;
import org.dynamicgp.core.internal.quadrature.Antiderivatives;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.Projection;
import org.dynamicgp.core.operator.Transition;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;
import org.jspecify.annotations.Nullable;

/**
 * The quadrature: a model's integrals against functions U that resolve its kernel. Only what a
 * kernel integrates passes through here, and each part is computed when it is first needed.
 */
final class QuadratureMesh {
  private static final int MOST_STEPS = 8;

  /** Slopes are differences over this share of the mean distance between nodes. */
  private static final double DIFFERENCE = 0.125;

  final Model model;
  final Basis basis;

  /** The number of functions times the number of components. */
  final int size;

  final GaussianSource prior;
  final GaussianSource disturbance;
  final KnownMean priorMean;
  final List<KnownMean> inputs;
  private final Map<Double, Transition> transitions = new HashMap<>();
  private @Nullable Projection projection;

  QuadratureMesh(Model model, Basis basis) {
    this.model = model;
    this.basis = basis;
    size = basis.size() * model.components().size();
    prior = new GaussianSource("prior.covariance", model.priorCovariance(), this);
    disturbance = new GaussianSource("disturbance", model.disturbance(), this);
    priorMean = new KnownMean("prior.mean", model.priorMean(), this);
    inputs =
        model.inputs().stream().map(input -> new KnownMean("inputs", input.shape(), this)).toList();
  }

  Projection projection() {
    if (projection == null) {
      projection = new Projection(model, basis);
    }
    return projection;
  }

  /** Returns the doubts of the integrals so far. */
  List<Warning> diagnostics() {
    return projection == null ? List.of() : projection.diagnostics();
  }

  /** Returns the transition over a share of dt. */
  Transition transition(double share) {
    if (transitions.size() > MOST_STEPS) {
      transitions.keySet().retainAll(List.of(1.0, share));
    }
    return transitions.computeIfAbsent(share, part -> projection().transition(part * model.dt()));
  }

  /** Returns the values among the atoms, with each slope as a difference of four values. */
  List<Atom> values(List<Atom> atoms) {
    if (atoms.stream().allMatch(atom -> atom.site().order == EvaluationSite.VALUE)) {
      return atoms;
    }
    List<Atom> values = new ArrayList<>();
    for (Atom atom : atoms) {
      if (atom.site().order == EvaluationSite.VALUE) {
        values.add(atom);
      } else if (atom.site().order == EvaluationSite.SLOPE) {
        differentiate(atom, values);
      }
    }
    return values;
  }

  private void differentiate(Atom slope, List<Atom> out) {
    Axis axis = axis();
    double x = slope.site().x[0];
    double h = DIFFERENCE * axis.length() / basis.size();
    double centre = Math.max(axis.lower() + 1.5 * h, Math.min(axis.upper() - 1.5 * h, x));
    double t = (x - centre) / h;
    for (int i = 0; i < 4; i++) {
      // The slope at t of the cubic that is 1 at this node, and 0 at the other three of ±1/2, ±3/2.
      double node = i - 1.5;
      double other = 2.5 - node * node;
      double weight = (3 * t * t + 2 * node * t - other) / (2 * node * (node * node - other));
      EvaluationSite site =
          new EvaluationSite(
              slope.site().component, EvaluationSite.VALUE, new double[] {centre + node * h}, 0);
      out.add(new Atom(site, slope.weight() * weight / h));
    }
  }

  /** Returns the only axis. */
  Axis axis() {
    return ((Box) basis.domain()).axis(0);
  }

  /** Adds what the atoms read of each function to a row. */
  void addRow(List<Atom> atoms, DMatrixRMaj rows, int row) {
    double[] values = new double[basis.size()];
    for (Atom atom : values(atoms)) {
      basis.evaluate(atom.site().x, values);
      add(atom, values, rows, row);
    }
    addIntegrals(atoms, rows, row);
  }

  /** Adds what the integrals among the atoms read of each function to a row. */
  void addIntegrals(List<Atom> atoms, DMatrixRMaj rows, int row) {
    for (Atom atom : atoms) {
      if (atom.site().order == EvaluationSite.INTEGRAL) {
        add(atom, Antiderivatives.of(basis.factors().get(0), atom.site().x[0]), rows, row);
      }
    }
  }

  private void add(Atom atom, double[] values, DMatrixRMaj rows, int row) {
    int offset = row * size + atom.site().component * values.length;
    Dense.axpy(atom.weight(), values, 0, rows.data, offset, values.length);
  }
}
