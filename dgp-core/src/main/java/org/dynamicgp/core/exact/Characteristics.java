package org.dynamicgp.core.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.dynamicgp.core.operator.Boundary;
import org.dynamicgp.core.operator.Convolution;
import org.dynamicgp.core.operator.Operator;
import org.dynamicgp.core.operator.Shift;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.ejml.data.DMatrixRMaj;

/**
 * Follows functionals back through the shifts S of one step: α(S f) is again a sum of atoms of f.
 * For the wave, slopes and integrals undo each other, so d'Alembert's formula is followed exactly.
 */
final class Characteristics {
  /** Places closer than this share of the axis are one, and weights cancel to this share. */
  private static final double SAME = 1e-11;

  private static final Comparator<EvaluationSite> ORDER =
      Comparator.<EvaluationSite>comparingInt(site -> site.component)
          .thenComparingInt(site -> site.order)
          .thenComparingInt(site -> site.below)
          .thenComparing(site -> site.x, Arrays::compare);

  private final Box box;
  private final List<Shift> shifts;

  Characteristics(Box box, List<Shift> shifts) {
    this.box = box;
    this.shifts = shifts;
  }

  /** Returns the shifts of an operator that are worth following. */
  static List<Shift> of(Operator operator) {
    List<Shift> all =
        operator.shifts().stream()
            .filter(shift -> shift.weight() != 0)
            .filter(shift -> shift.legs().size() < 2 || order(shift) == 0)
            .toList();
    if (all.stream()
        .noneMatch(s -> s.target() == s.source() && order(s) == 0 && Math.abs(s.weight()) > 1e-7)) {
      return List.of();
    }
    // A window smooths, unless a slope in the other direction makes its edges sharp again. Beside
    // a slope, a value is the lesser part, and would keep the atoms from cancelling.
    return all.stream()
        .filter(
            shift ->
                switch (order(shift)) {
                  case EvaluationSite.INTEGRAL -> hasSlope(all, shift.source(), shift.target());
                  case EvaluationSite.VALUE -> !hasSlope(all, shift.target(), shift.source());
                  default -> true;
                })
        .toList();
  }

  private static boolean hasSlope(List<Shift> shifts, int target, int source) {
    return shifts.stream()
        .anyMatch(
            s -> order(s) == EvaluationSite.SLOPE && s.target() == target && s.source() == source);
  }

  /** Returns the order of the first leg that takes more than a value, or else 0. */
  static int order(Shift shift) {
    return shift.legs().stream()
        .mapToInt(Shift.Leg::order)
        .filter(k -> k != 0)
        .findFirst()
        .orElse(0);
  }

  /** Returns S. */
  Operator operator(int components) {
    List<DMatrixRMaj> weights = new ArrayList<>();
    List<Operator> parts = new ArrayList<>();
    for (Shift shift : shifts) {
      DMatrixRMaj weight = new DMatrixRMaj(components, components);
      weight.set(shift.target(), shift.source(), shift.weight());
      weights.add(weight);
      List<Operator> legs =
          IntStream.range(0, shift.legs().size())
              .mapToObj(k -> along(box.axis(k), shift.legs().get(k)))
              .toList();
      parts.add(legs.isEmpty() ? Operator.identity() : Operator.product(legs));
    }
    return parts.isEmpty()
        ? Operator.mixture(
            List.of(new DMatrixRMaj(components, components)), List.of(Operator.zero()))
        : Operator.mixture(weights, parts);
  }

  private static Operator along(Axis axis, Shift.Leg leg) {
    Convolution zero = Convolution.on(axis, leg.boundary());
    return switch (leg.order()) {
      case EvaluationSite.VALUE -> zero.plusImpulse(leg.lag(), 1);
      case EvaluationSite.SLOPE -> zero.plusImpulseDerivative(leg.lag(), 1);
      default -> zero.plusDensity(leg.lag(), leg.spread(), r -> 1);
    };
  }

  /** Returns whether every shift turns the site into values, slopes and integrals. */
  boolean follows(EvaluationSite site) {
    return site.order == EvaluationSite.VALUE
        || shifts.stream()
            .noneMatch(s -> s.target() == site.component && Math.abs(order(s) + site.order) > 1);
  }

  /** Returns the functional f ↦ α(S f). */
  List<Atom> back(List<Atom> atoms) {
    List<Atom> moved = new ArrayList<>();
    for (Atom atom : atoms) {
      EvaluationSite site = atom.site();
      for (Shift shift : shifts) {
        if (shift.target() == site.component) {
          EvaluationSite from = new EvaluationSite(shift.source(), site.order, site.x, site.below);
          List<Atom> part = List.of(new Atom(from, atom.weight() * shift.weight()));
          for (int k = 0; k < shift.legs().size(); k++) {
            part = back(part, k, shift.legs().get(k));
          }
          moved.addAll(part);
        }
      }
    }
    return merge(moved);
  }

  private List<Atom> back(List<Atom> atoms, int k, Shift.Leg leg) {
    if (leg.order() == 0 && leg.lag() == 0) {
      return atoms;
    }
    List<Atom> moved = new ArrayList<>();
    for (Atom atom : atoms) {
      EvaluationSite site = atom.site();
      List<Atom> ends = new ArrayList<>(List.of(atom));
      if (site.order == EvaluationSite.INTEGRAL) {
        double[] lower = {box.axis(k).lower()};
        ends.add(
            new Atom(new EvaluationSite(site.component, site.order, lower, 0), -atom.weight()));
      }
      for (Atom end : ends) {
        double centre = end.site().x[k] - leg.lag();
        if (leg.order() == EvaluationSite.INTEGRAL) {
          fold(end.site(), end.weight(), k, centre + leg.spread(), leg, moved);
          fold(end.site(), -end.weight(), k, centre - leg.spread(), leg, moved);
        } else {
          fold(end.site(), end.weight(), k, centre, leg, moved);
        }
      }
    }
    return moved;
  }

  /** Adds the extended field at a place along axis k, as atoms inside the domain. */
  private void fold(
      EvaluationSite site, double weight, int k, double place, Shift.Leg leg, List<Atom> out) {
    Axis axis = box.axis(k);
    int order = site.order + leg.order();
    boolean below = (site.below >> k & 1) == 1;
    double lengths = (place - axis.lower()) / axis.length();
    boolean onEdge = Math.abs(lengths - Math.rint(lengths)) * axis.length() <= tolerance(axis);
    double cell = onEdge ? Math.rint(lengths) - (below ? 1 : 0) : Math.floor(lengths);
    double share = onEdge ? (below ? 1 : 0) : lengths - cell;
    Boundary boundary = leg.boundary();
    if (order == EvaluationSite.INTEGRAL) {
      double wholes =
          switch (boundary) {
            case OPEN -> cell > 0 ? 1 : 0;
            case PERIODIC -> cell;
            case NEUMANN -> 2 * Math.floor((cell + 1) / 2);
            case DIRICHLET -> 0;
          };
      // A whole period holds whatever sits on the seam, once.
      int side = boundary == Boundary.PERIODIC ? 0 : 1;
      out.add(
          new Atom(
              new EvaluationSite(site.component, order, new double[] {axis.upper()}, side),
              wholes * weight));
    }
    boolean mirrored = boundary != Boundary.PERIODIC && cell % 2 != 0;
    double[] x = site.x.clone();
    x[k] = axis.at(mirrored ? 1 - share : share);
    boolean empty = order == EvaluationSite.INTEGRAL && x[k] == axis.lower();
    if (!empty && (boundary != Boundary.OPEN || cell == 0)) {
      int sign = mirrored && (boundary == Boundary.DIRICHLET) == (order == 0) ? -1 : 1;
      EvaluationSite inside =
          new EvaluationSite(site.component, order, x, site.below ^ (mirrored ? 1 << k : 0));
      out.add(new Atom(inside, sign * weight));
    }
  }

  private static double tolerance(Axis axis) {
    return SAME * axis.length() + 16 * axis.roundOff();
  }

  private List<Atom> merge(List<Atom> atoms) {
    atoms.sort(Comparator.comparing(Atom::site, ORDER));
    List<Atom> merged = new ArrayList<>();
    for (int i = 0; i < atoms.size(); ) {
      EvaluationSite site = atoms.get(i).site();
      double sum = 0;
      double size = 0;
      for (; i < atoms.size() && same(site, atoms.get(i).site()); i++) {
        sum += atoms.get(i).weight();
        size += Math.abs(atoms.get(i).weight());
      }
      if (Math.abs(sum) > SAME * size || !Double.isFinite(sum)) {
        merged.add(new Atom(site, sum));
      }
    }
    return merged;
  }

  private boolean same(EvaluationSite a, EvaluationSite b) {
    boolean same = a.component == b.component && a.order == b.order && a.below == b.below;
    for (int k = 0; same && k < a.x.length; k++) {
      same = Math.abs(a.x[k] - b.x[k]) <= tolerance(box.axis(k));
    }
    return same;
  }
}
