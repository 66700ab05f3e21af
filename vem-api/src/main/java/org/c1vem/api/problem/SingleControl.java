package org.c1vem.api.problem;

import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/** The policy of a linear problem. Without f, that follows from the solution u. */
record SingleControl(
    int dimension,
    Function<Site, double[][]> a,
    @Nullable Function<Site, double[]> b,
    @Nullable ToDoubleFunction<Site> c,
    @Nullable ToDoubleFunction<Site> f,
    @Nullable SmoothFunction u,
    Map<Datum, Bounds> known)
    implements Policy {
  static final Bounds CONSTANT =
      new Bounds() {
        @Override
        public boolean isConstant() {
          return true;
        }

        @Override
        public double roughness(int cell, double[][] hull) {
          return 0;
        }
      };

  @Override
  public Coefficients optimal(Site site, Jet iterate, double lambda) {
    Coefficients k = Coefficients.of(a.apply(site), f == null ? 0 : f.applyAsDouble(site));
    if (b != null || c != null) {
      k =
          k.withLowerOrder(
              b == null ? k.b() : b.apply(site), c == null ? 0 : c.applyAsDouble(site));
    }
    // A wrong shape is left for the form to report, with the point.
    if (f != null || u == null || k.a().length != dimension || k.b().length != dimension) {
      return k;
    }
    return Coefficients.of(k.a(), k.residual(u.at(site.point()))).withLowerOrder(k.b(), k.c());
  }

  @Override
  public Optional<Bounds> bounds(Datum datum) {
    boolean vanishes =
        (datum == Datum.DRIFT && b == null) || (datum == Datum.DISCOUNT && c == null);
    return Optional.ofNullable(vanishes ? CONSTANT : known.get(datum));
  }
}
