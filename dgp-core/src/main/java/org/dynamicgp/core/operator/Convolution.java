package org.dynamicgp.core.operator;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.basis.BasisType;
import org.dynamicgp.core.internal.quadrature.LagTerm;
import org.dynamicgp.core.internal.quadrature.MethodOfImages;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.jspecify.annotations.Nullable;

/**
 * An operator on one axis whose kernel k depends on the lag x − s alone: (K f)(x) = ∫ k(r) f(x − r)
 * dr. It is a sum of densities and impulses, so it also covers kernels that are distributions.
 *
 * <p>Boundaries extend the field by the method of images. That solves the Dirichlet and Neumann
 * problems when k is symmetric.
 */
public final class Convolution implements Operator {
  private final Axis axis;
  private final Boundary boundary;
  private final List<LagTerm> terms;
  private final @Nullable KernelSpectrum spectrum;

  private Convolution(
      Axis axis, Boundary boundary, List<LagTerm> terms, @Nullable KernelSpectrum spectrum) {
    this.axis = axis;
    this.boundary = boundary;
    this.terms = terms;
    this.spectrum = spectrum;
  }

  /** Returns the convolution with zero, to which terms are then added. */
  public static Convolution on(Axis axis, Boundary boundary) {
    return new Convolution(axis, boundary, List.of(), null);
  }

  /** Adds shape(r − centre), taken as zero further than the reach from the centre. */
  public Convolution plusDensity(double centre, double reach, DoubleUnaryOperator shape) {
    Require.positive("the kernel's reach", reach);
    return plusTerm(new LagTerm.Density(centre, reach, shape));
  }

  /** Adds weight · δ(r − lag), which gives weight · f(x − lag). */
  public Convolution plusImpulse(double lag, double weight) {
    return plusTerm(new LagTerm.Impulse(lag, weight, false));
  }

  /** Adds weight · δ′(r − lag), which gives weight · f′(x − lag). */
  public Convolution plusImpulseDerivative(double lag, double weight) {
    return plusTerm(new LagTerm.Impulse(lag, weight, true));
  }

  private Convolution plusTerm(LagTerm term) {
    Require.finite("the kernel's lag", term.centre());
    return new Convolution(
        axis, boundary, Stream.concat(terms.stream(), Stream.of(term)).toList(), null);
  }

  /**
   * Declares the transforms of the finished kernel, which replace quadrature on the boundary's
   * {@linkplain Boundary#eigenbasis eigenbasis} and give a diagonal or block-diagonal transition.
   *
   * @param cosine ω ↦ ∫ k(r) cos(ωr) dr
   * @param sine ω ↦ ∫ k(r) sin(ωr) dr, which is zero for a symmetric kernel
   */
  public Convolution withSpectrum(DoubleUnaryOperator cosine, DoubleUnaryOperator sine) {
    return new Convolution(axis, boundary, terms, new KernelSpectrum(cosine, sine));
  }

  @Override
  public List<Shift> shifts() {
    List<Shift> shifts = new ArrayList<>();
    for (LagTerm term : terms) {
      if (term instanceof LagTerm.Impulse impulse) {
        Shift.Leg leg = new Shift.Leg(boundary, term.centre(), impulse.derivative() ? 1 : 0, 0);
        shifts.add(new Shift(0, 0, impulse.weight(), List.of(leg)));
      } else if (term instanceof LagTerm.Density density) {
        // A density that ends abruptly holds a window of that height.
        double edge = density.shape().applyAsDouble(Math.nextDown(term.reach()));
        if (Math.abs(edge) > 1e-12 * Math.abs(density.shape().applyAsDouble(0))) {
          shifts.add(
              new Shift(
                  0, 0, edge, List.of(new Shift.Leg(boundary, term.centre(), -1, term.reach()))));
        }
      }
    }
    return shifts;
  }

  @Override
  public Transition project(Projector projector) {
    Basis basis = projector.basis();
    if (!(basis.domain() instanceof Box box && box.axes().equals(List.of(axis)))) {
      throw new InputException("a convolution on " + axis + " does not fit " + basis.domain());
    }
    Optional<BasisType> type = basis.factors().stream().findFirst().flatMap(AxisBasis::type);
    if (spectrum != null && type.isPresent() && type.equals(boundary.eigenbasis())) {
      return spectrum.on(type.get(), axis.length(), basis.size());
    }
    return ProjectorInternals.of(projector).convolve(terms, images());
  }

  @Override
  public Optional<Kernel> kernel() {
    if (terms.stream().anyMatch(LagTerm.Impulse.class::isInstance)) {
      return Optional.empty();
    }
    MethodOfImages images = images();
    return Optional.of(
        (x, s) -> {
          double direct = sum(images, x[0] - s[0]);
          double mirrored = x[0] - axis.lower() + (s[0] - axis.lower());
          return images.mirror() == 0 ? direct : direct + images.mirror() * sum(images, mirrored);
        });
  }

  private double sum(MethodOfImages images, double lag) {
    double[] sum = {0};
    for (LagTerm term : terms) {
      DoubleUnaryOperator shape = ((LagTerm.Density) term).shape();
      images.visit(lag, 0, term, image -> sum[0] += shape.applyAsDouble(image - term.centre()));
    }
    return sum[0];
  }

  private MethodOfImages images() {
    return switch (boundary) {
      case OPEN -> new MethodOfImages(0, 0);
      case PERIODIC -> new MethodOfImages(axis.length(), 0);
      case DIRICHLET -> new MethodOfImages(2 * axis.length(), -1);
      case NEUMANN -> new MethodOfImages(2 * axis.length(), 1);
    };
  }
}
