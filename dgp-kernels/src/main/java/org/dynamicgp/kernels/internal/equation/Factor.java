package org.dynamicgp.kernels.internal.equation;

import java.util.Arrays;
import java.util.List;

/** A part of a {@link DifferentialExpression} that is no linear combination of derivatives. */
sealed interface Factor {
  /** Returns the expressions that it is made of. */
  List<DifferentialExpression> operands();

  /** Returns the same operation on other operands. */
  Factor with(List<DifferentialExpression> operands);

  /** Returns its partial derivative with respect to one operand. */
  DifferentialExpression partial(int operand);

  /**
   * Returns its degree in the unknown, given those of the operands; infinite if it is no
   * polynomial.
   */
  double degree(double[] operands);

  /** Returns its value at each point, given those of the operands, which it may overwrite. */
  double[] values(double[][] positions, double[][] operands);

  /** The coordinate along an axis. */
  record Coordinate(int axis) implements Factor {
    @Override
    public List<DifferentialExpression> operands() {
      return List.of();
    }

    @Override
    public Factor with(List<DifferentialExpression> operands) {
      return this;
    }

    @Override
    public DifferentialExpression partial(int operand) {
      throw new IllegalArgumentException("a coordinate has no operands");
    }

    /** A coefficient that varies in space gets as many nodes as one more factor of the unknown. */
    @Override
    public double degree(double[] operands) {
      return 1;
    }

    @Override
    public double[] values(double[][] positions, double[][] operands) {
      return positions[axis];
    }
  }

  /** The product of two operands. */
  record Product(List<DifferentialExpression> operands) implements Factor {
    @Override
    public Factor with(List<DifferentialExpression> operands) {
      return new Product(operands);
    }

    @Override
    public DifferentialExpression partial(int operand) {
      return operands.get(1 - operand);
    }

    @Override
    public double degree(double[] operands) {
      return operands[0] + operands[1];
    }

    /**
     * Zero times infinity is zero here, so that the size of a slope has a derivative where it is 0.
     */
    @Override
    public double[] values(double[][] positions, double[][] operands) {
      double[] a = operands[0];
      double[] b = operands[1];
      for (int i = 0; i < a.length; i++) {
        a[i] = a[i] == 0 || b[i] == 0 ? 0 : a[i] * b[i];
      }
      return a;
    }
  }

  /** The first operand to the power of the second, which is a number. */
  record Power(List<DifferentialExpression> operands) implements Factor {
    /** The mean of a whole exponent over a step has round-off, and (−1)^2.000…1 is not a number. */
    private double exponent() {
      double given = operands.get(1).constant();
      return Math.abs(given - Math.rint(given)) < 1e-12 ? Math.rint(given) : given;
    }

    @Override
    public Factor with(List<DifferentialExpression> operands) {
      return new Power(operands);
    }

    @Override
    public DifferentialExpression partial(int operand) {
      return operands.get(0).power(exponent() - 1).times(exponent());
    }

    @Override
    public double degree(double[] operands) {
      return exponent() == 0 ? 0 : isWhole() ? exponent() * operands[0] : Double.POSITIVE_INFINITY;
    }

    private boolean isWhole() {
      return exponent() >= 0 && exponent() == Math.rint(exponent());
    }

    @Override
    public double[] values(double[][] positions, double[][] operands) {
      double[] a = operands[0];
      double exponent = exponent();
      for (int i = 0; i < a.length; i++) {
        // Math.pow is quick for a square alone.
        a[i] = exponent == 1 ? a[i] : exponent == 3 ? a[i] * a[i] * a[i] : Math.pow(a[i], exponent);
      }
      return a;
    }
  }

  /** A function of one operand. */
  record Call(ElementaryFunction function, List<DifferentialExpression> operands)
      implements Factor {
    @Override
    public Factor with(List<DifferentialExpression> operands) {
      return new Call(function, operands);
    }

    @Override
    public DifferentialExpression partial(int operand) {
      return function.derivative(operands.get(0));
    }

    @Override
    public double degree(double[] operands) {
      return Double.POSITIVE_INFINITY;
    }

    @Override
    public double[] values(double[][] positions, double[][] operands) {
      return Arrays.stream(operands[0]).map(function.value).toArray();
    }
  }
}
