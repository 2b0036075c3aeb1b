package org.dynamicgp.analysis.budget;

/**
 * How far figures that rest on a fine grid can be trusted.
 *
 * <p>Users need it to judge how many digits of a {@link SteadyBudget} or a {@link HorizonBudget} to
 * trust.
 *
 * @param grid the number of functions of the finest grid that was used; 0 if none was
 * @param uncertainty the largest estimated error of a figure that is given, as a share of the total
 * @param converged whether refining the grid changed no figure in the first five digits of the
 *     total
 */
public record Accuracy(int grid, double uncertainty, boolean converged) {
  static final Accuracy EXACT = new Accuracy(0, 0, true);

  Accuracy and(Accuracy other) {
    return new Accuracy(
        Math.max(grid, other.grid),
        Math.max(uncertainty, other.uncertainty),
        converged && other.converged);
  }
}
