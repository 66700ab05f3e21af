package org.c1vem.core.internal.stationary;

import java.util.SplittableRandom;
import org.c1vem.api.Warning;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Review;
import org.c1vem.api.problem.Site;
import org.c1vem.core.internal.space.DiscreteFunction;
import org.c1vem.core.internal.wiring.Defaults;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.support.internal.math.Vectors;

/** Shows a function to a {@link Review}. All processes show the same points. */
record ReviewedIterate(Setup setup, DiscreteFunction function, boolean hasConverged)
    implements Review.Iterate {
  /** The paper's method keeps its results from release to release. */
  @Override
  public boolean mayLowerRegularization() {
    return setup.config().defaults().equals(Defaults.ROBUST);
  }

  @Override
  public int cellCount() {
    return setup.mesh().cellCount();
  }

  @Override
  public Polytope cell(int index) {
    return setup.mesh().cell(index);
  }

  /** The scheme's own points come first, and then those on the way from them to a vertex. */
  @Override
  public Site site(int index, int sample) {
    Polytope cell = cell(index);
    QuadratureRule rule = setup.config().errorQuadrature().rule(cell, 2 * setup.config().order());
    SplittableRandom random = new SplittableRandom((long) sample * cellCount() + index);
    double[] x = rule.point(random.nextInt(rule.size()));
    double share = random.nextDouble();
    double[] vertex = cell.vertex(random.nextInt(cell.count(0)));
    double[] further = Vectors.plus(x, Vectors.times(share, Vectors.minus(vertex, x)));
    return Site.of(index, sample > 0 && cell.contains(further, 0) ? further : x);
  }

  @Override
  public Jet at(Site site) {
    return function.inCell(site.cell(), site.point());
  }

  @Override
  public int threads() {
    return setup.config().threads();
  }

  @Override
  public void warn(Warning warning) {
    setup.warnings().add(warning);
  }
}
