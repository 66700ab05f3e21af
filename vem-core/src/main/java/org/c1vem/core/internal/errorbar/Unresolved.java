package org.c1vem.core.internal.errorbar;

import java.util.Optional;
import org.c1vem.core.internal.stationary.StationaryProblem;
import org.c1vem.support.internal.text.Messages;

/**
 * The signs that the error's Green function has features which no cell resolves. A residual is then
 * a poor guide.
 *
 * @param contrast the largest {@link MeanOperator#contrast}, without controls
 * @param peclet the largest Péclet number of a cell
 * @param mayHideLayers whether the data are rough, or A varies much, inside some cell
 */
record Unresolved(double contrast, double peclet, boolean mayHideLayers) {
  /**
   * An A whose determinant doubles inside a cell varies by more than this at the few points of its
   * mean.
   */
  private static final double VARIES = 0.02;

  /** Collective. */
  static Unresolved of(StationaryProblem posed, MeanOperator mean) {
    double[] largest = new double[3];
    for (int c : posed.space().partition().ownCells()) {
      largest[0] = Math.max(largest[0], posed.setup().problem().isLinear() ? mean.contrast(c) : 1);
      largest[1] = Math.max(largest[1], mean.peclet(c));
      largest[2] = mean.variation(c) > VARIES || posed.data().of(c).isPresent() ? 1 : largest[2];
    }
    posed.space().partition().processes().max(largest);
    return new Unresolved(largest[0], largest[1], largest[2] > 0);
  }

  /**
   * Says what is unresolved, if anything is, given whether layers of the data run through cells.
   */
  Optional<String> describe(boolean layersInCells) {
    return Optional.ofNullable(
        peclet > 1
            ? "The drift dominates the diffusion on this mesh: |b|h/2a reaches "
                + Messages.number(peclet, 2)
            : layersInCells
                ? "The data have jumps or thin layers inside cells"
                : contrast > MeanOperator.STRONG
                    ? "A changes by a large factor from cell to cell"
                    : null);
  }
}
