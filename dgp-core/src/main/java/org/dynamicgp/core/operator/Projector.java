package org.dynamicgp.core.operator;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleBinaryOperator;
import org.dynamicgp.core.InputException;
import org.dynamicgp.core.Require;
import org.dynamicgp.core.basis.AxisBasis;
import org.dynamicgp.core.basis.Basis;
import org.dynamicgp.core.internal.Text;
import org.dynamicgp.core.internal.algebra.Matrices;
import org.dynamicgp.core.internal.quadrature.Cubature;
import org.dynamicgp.core.internal.quadrature.FieldIntegral;
import org.dynamicgp.core.internal.quadrature.GramMatrix;
import org.dynamicgp.core.internal.quadrature.Integral;
import org.dynamicgp.core.internal.quadrature.KernelIntegral;
import org.dynamicgp.core.internal.quadrature.LagBand;
import org.dynamicgp.core.internal.quadrature.LagIntegral;
import org.dynamicgp.core.internal.quadrature.LagTerm;
import org.dynamicgp.core.internal.quadrature.LegendreElements;
import org.dynamicgp.core.internal.quadrature.LegendrePanels;
import org.dynamicgp.core.internal.quadrature.MethodOfImages;
import org.dynamicgp.core.internal.quadrature.TrigonometricIntegral;
import org.dynamicgp.core.operator.internal.ProjectorInternals;
import org.dynamicgp.core.operator.internal.covariance.CovarianceProjection;
import org.dynamicgp.core.operator.internal.covariance.CrossCovariance;
import org.dynamicgp.core.operator.internal.kernel.KernelProjection;
import org.dynamicgp.core.operator.internal.rescale.AxisScales;
import org.dynamicgp.core.operator.internal.rescale.RescaledProjector;
import org.dynamicgp.core.space.Axis;
import org.dynamicgp.core.space.Box;
import org.dynamicgp.core.space.Field;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;

/**
 * L2 projection on one basis, for {@link Operator}s and {@link Covariance}s to call. A quadrature
 * whose estimated relative error is above 1e-7 gives a warning, and above 1e-3 an error. Not safe
 * for use by several threads.
 *
 * <p>Users need it only when their own operator or covariance computes its projection itself, in
 * place of the numerical integration that a {@link Kernel} or a {@link Covariance} gets by default.
 */
public final class Projector {
  private static final double WARN = 1e-7;
  private static final double REFUSE = 1e-3;

  static {
    ProjectorInternals.Access.grant(projector -> projector.new Internals());
  }

  private final Basis basis;
  private final Consumer<String> warnings;
  private final List<Projector> axes;

  /** The basis as functions of one coordinate, if its domain is an interval. */
  private final @Nullable AxisBasis line;

  private final Map<AxisScales, RescaledProjector> rescaled = new HashMap<>();
  private @Nullable LegendrePanels panels;
  private @Nullable GramMatrix gram;

  /** Prepares for a basis, and sends any warnings to a listener. */
  public Projector(Basis basis, Consumer<String> warnings) {
    Require.atLeast("the size of a basis", basis.size(), 1);
    this.basis = basis;
    this.warnings = warnings;
    if (basis.domain() instanceof Box box && box.dimension() == 1) {
      axes = List.of();
      line = basis.factors().isEmpty() ? new OnAxis(basis, box.axis(0)) : basis.factors().get(0);
    } else {
      axes =
          basis.factors().stream()
              .map(axis -> new Projector(Basis.product(axis), warnings))
              .toList();
      line = null;
    }
    if (axes.isEmpty()) {
      // Now, so that a fault of the basis is not blamed on the first function projected on it.
      gram = new GramMatrix(integrateGram());
    }
  }

  /** Returns the basis. */
  public Basis basis() {
    return basis;
  }

  /** Returns a projector for each axis of a tensor-product basis, and otherwise none. */
  public List<Projector> axes() {
    return line != null ? List.of(this) : axes;
  }

  /** Tells the user of something that makes the projection less trustworthy. */
  public void warn(String message) {
    warnings.accept(message);
  }

  /** Returns the Gram matrix ∫ U Uᵀ. */
  public DMatrixRMaj gram() {
    return factoredGram().matrix.copy();
  }

  /** Returns the coefficients z of the field's best approximation U(x)ᵀ z. */
  public double[] coefficients(Field field) {
    if (field instanceof Field.Constant constant && constant.level() == 0) {
      return new double[basis.size()];
    }
    DMatrixRMaj z =
        accept(axes().isEmpty() ? cubature().field(field) : FieldIntegral.of(allPanels(), field));
    if (axes.isEmpty()) {
      return factoredGram().solve(z).data;
    }
    // Solve along one axis after another; each transposition brings the next axis to the front.
    for (Projector axis : axes) {
      z.reshape(axis.basis.size(), basis.size() / axis.basis.size());
      z = CommonOps_DDRM.transpose(axis.factoredGram().solve(z), null);
    }
    return z.data;
  }

  /** Returns the Λ for which U(x)ᵀ Λ U(s) best approximates a scalar operator's kernel. */
  public DMatrixRMaj kernelCoefficients(Operator operator) {
    DMatrixRMaj transposed = CommonOps_DDRM.transpose(operator.project(this).toMatrix(), null);
    return CommonOps_DDRM.transpose(factoredGram().solve(transposed), null);
  }

  /**
   * Returns the covariance of a field's coefficients, ordered by component first.
   *
   * @throws InputException if the function is not symmetric and positive semidefinite
   */
  public DMatrixRMaj covariance(StateCovariance covariance) {
    return CovarianceProjection.checked(covariance, this);
  }

  /**
   * Returns the covariance of a field's value at each point (one row each) with its coefficients.
   * Row x holds the coefficients of the function k(x, ·).
   */
  public DMatrixRMaj crossCovariance(Covariance covariance, List<double[]> points) {
    return CrossCovariance.of(covariance, this, points);
  }

  /**
   * Returns a covariance of coefficients, of one or more components, without the asymmetry and the
   * negative part that round-off has left in it.
   *
   * @throws InputException if it is not symmetric and positive semidefinite up to such errors
   */
  public DMatrixRMaj requireCovariance(DMatrixRMaj coefficients) {
    return factoredGram().requireCovariance(coefficients);
  }

  /** Returns a kernel's transition by quadrature, whatever closed form it has. */
  public Transition integrate(Kernel kernel) {
    if (line == null) {
      return transition(cubature().kernel(kernel::value));
    }
    DoubleBinaryOperator value = KernelProjection.onAxis(kernel);
    Axis axis = line.axis();
    LagBand band =
        kernel
            .ridge()
            .map(r -> new LagBand(r.lag() - 8 * r.width(), r.lag() + 8 * r.width(), 4 * r.width()))
            .orElseGet(() -> LagBand.probe(axis, value));
    return transition(KernelIntegral.of(panels(), value, band));
  }

  /** Returns the panels of a basis on one axis. */
  private LegendrePanels panels() {
    if (panels == null) {
      panels = LegendrePanels.of(Objects.requireNonNull(line));
    }
    return panels;
  }

  private List<LegendrePanels> allPanels() {
    return axes().stream().map(Projector::panels).toList();
  }

  /** A = Λ_U⁻¹ ∫∫ U(x) K(x, s) U(s)ᵀ. */
  private Transition transition(Integral integral) {
    return Transition.of(factoredGram().solve(accept(integral)));
  }

  private Cubature cubature() {
    return new Cubature(basis, allPanels());
  }

  private GramMatrix factoredGram() {
    if (gram == null) {
      gram = new GramMatrix(Matrices.kronecker(axes.stream().map(Projector::gram).toList()));
    }
    return gram;
  }

  private DMatrixRMaj integrateGram() {
    if (line == null) {
      return accept(cubature().gram());
    }
    return TrigonometricIntegral.suits(line) || line instanceof LegendreElements
        ? CommonOps_DDRM.identity(basis.size())
        : accept(panels().gram());
  }

  private DMatrixRMaj accept(Integral integral) {
    if (!Matrices.finite(integral.value().data)) {
      throw new InputException("its integrals are too large to represent");
    }
    if (!(integral.error() <= WARN)) {
      String message =
          "the quadrature stopped short of its tolerance, at an estimated relative error of "
              + Text.number(integral.error(), 1)
              + "; the function is too rough, narrow or singular";
      if (!(integral.error() <= REFUSE)) {
        throw new InputException(message);
      }
      warn(message);
    }
    return integral.value();
  }

  private final class Internals implements ProjectorInternals {
    @Override
    public LegendrePanels panels() {
      return Projector.this.panels();
    }

    @Override
    public RescaledProjector rescaled(AxisScales scales) {
      return rescaled.computeIfAbsent(scales, by -> RescaledProjector.create(Projector.this, by));
    }

    @Override
    public DMatrixRMaj solve(Integral integral) {
      return factoredGram().solve(accept(integral));
    }

    @Override
    public Transition convolve(List<LagTerm> terms, MethodOfImages images) {
      return transition(
          line != null && TrigonometricIntegral.suits(line)
              ? TrigonometricIntegral.of(line, terms, images)
              : LagIntegral.of(panels(), terms, images));
    }
  }

  /** Any basis on an interval, seen as the only factor of a tensor product. */
  private record OnAxis(Basis basis, Axis axis) implements AxisBasis {
    @Override
    public int size() {
      return basis.size();
    }

    @Override
    public void evaluate(double x, double[] values) {
      basis.evaluate(new double[] {x}, values);
    }
  }
}
