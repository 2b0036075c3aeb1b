package org.dynamicgp.core.internal.functional;

import java.util.List;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.kalman.RowAccumulator;
import org.dynamicgp.core.model.Model;
import org.dynamicgp.core.model.PartException;
import org.dynamicgp.core.space.Domain;
import org.dynamicgp.core.space.Field;
import org.dynamicgp.core.space.Geometry;
import org.dynamicgp.core.space.PerAxis;
import org.dynamicgp.core.space.Stencil;

/** What one sensor measures: a weighted sum of functionals, each of one component of the field. */
public record SensorFunctional(List<Term> terms) {
  /** A multiple of a functional of one component, which is counted from 0. */
  public record Term(double weight, int component, Functional functional) {
    public Term {
      Require.atLeast("component", component, 0);
    }

    private void requireFit(Domain domain, int components) {
      functional.requireInside(domain);
      if (component >= components) {
        throw new InputException(
            "there is no component "
                + component
                + ": the state has "
                + components
                + ", counted from 0");
      }
    }
  }

  /** Returns one functional of one component. */
  public static SensorFunctional of(int component, Functional functional) {
    return new SensorFunctional(List.of(new Term(1, component, functional)));
  }

  /** Returns what it measures in a geometry, whose measure weighs any range of the first axis. */
  public SensorFunctional under(Geometry geometry) {
    if (geometry == Geometry.GEOGRAPHIC) {
      return new SensorFunctional(
          terms.stream()
              .map(t -> new Term(t.weight * kmPerUnit(t.functional), t.component, t.functional))
              .toList());
    }
    if (!geometry.isRadial()) {
      return this;
    }
    return new SensorFunctional(
        terms.stream()
            .map(
                t ->
                    t.functional.lower()[0] < t.functional.upper()[0]
                        ? new Term(
                            t.weight, t.component, new RadiallyWeighted(t.functional, geometry))
                        : t)
            .toList());
  }

  public SensorFunctional plus(SensorFunctional other) {
    return new SensorFunctional(Stream.concat(terms.stream(), other.terms.stream()).toList());
  }

  public SensorFunctional times(double weight) {
    return new SensorFunctional(
        terms.stream().map(t -> new Term(weight * t.weight, t.component, t.functional)).toList());
  }

  public SensorFunctional withComponent(int component) {
    return new SensorFunctional(
        terms.stream().map(t -> new Term(t.weight, component, t.functional)).toList());
  }

  /** Returns it as a weighted sum over points, at most about this far apart along each axis. */
  public Stencil stencil(Domain domain, double... spacing) {
    PerAxis each = PerAxis.of("spacing", spacing).checked(Require::positive);
    return Stencil.sum(
        terms.stream()
            .map(t -> t.functional.stencil(domain, each, t.component, t.weight))
            .toList());
  }

  /** Returns what it reads of a field with one function for each component. */
  public double read(Domain domain, List<Field> field) {
    double sum = 0;
    for (Term term : terms) {
      term.requireFit(domain, field.size());
      sum += term.weight * term.functional.of(field.get(term.component), domain);
    }
    return sum;
  }

  /**
   * Returns what it reads of the field with these coefficients. It must be known to fit the model.
   */
  public double read(Basis basis, double[] coefficients) {
    double sum = 0;
    for (Term term : terms) {
      sum += term.weight * term.functional.of(basis, coefficients, term.component * basis.size());
    }
    return sum;
  }

  /** Refuses a model whose domain or components it does not fit. */
  public void requireFit(Model model) {
    for (Term term : terms) {
      term.requireFit(model.domain(), model.components().size());
      if (term.functional.integrates() && !model.transform().isNone()) {
        throw new PartException(
            "transform",
            new InputException(
                "the model describes the "
                    + model.transform().type()
                    + " of the field, whose integral says little of the field's total; use points"
                    + " or averages, or a model without a transform"));
      }
    }
  }

  /** Checks that it fits a model, and returns what it reads of the model's baseline. */
  public double baseline(Model model) {
    requireFit(model);
    return ofBaseline(model.baseline(), model.domain());
  }

  /** Returns what it reads of a part of the baseline, which only the first component has. */
  public double ofBaseline(Field baseline, Domain domain) {
    double sum = 0;
    for (Term term : terms) {
      try {
        sum += term.component == 0 ? term.weight * term.functional.of(baseline, domain) : 0;
      } catch (InputException e) {
        throw new PartException("baseline", e);
      }
    }
    return sum;
  }

  /** Adds its weights on the coefficients, which are ordered by component first, to a row. */
  public void addTo(RowAccumulator row, Basis basis) {
    for (Term term : terms) {
      term.functional.addTo(row, term.component * basis.size(), term.weight, basis);
    }
  }

  /** Returns what turns an integral over degrees into one over km, at the box's own latitude. */
  private static double kmPerUnit(Functional functional) {
    double[] lower = functional.lower();
    double[] upper = functional.upper();
    if (!functional.integrates() || lower.length != 2) {
      return 1;
    }
    double[] km = Geometry.kmPerDegree((lower[1] + upper[1]) / 2);
    return (lower[0] < upper[0] ? km[0] : 1) * (lower[1] < upper[1] ? km[1] : 1);
  }
}
