package org.c1vem.api.problem;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.math.Vectors;

/** Writes the parts of a problem in the coordinates ξᵢ = sᵢxᵢ. */
final class Rescaling {
  private final AxisScaling scaling;
  private final AxisScaling inverse;
  private final int dimension;

  /** The host knows g from the exact solution by equality, so each function is wrapped once. */
  private final Map<SmoothFunction, SmoothFunction> functions = new HashMap<>();

  Rescaling(AxisScaling scaling) {
    this.scaling = scaling;
    inverse = scaling.inverse();
    dimension = scaling.factors().length;
  }

  private Site original(Site site) {
    return Site.of(site.cell(), scaling.undo(site.point())).atTime(site.time());
  }

  private Jet original(Jet u) {
    return Jet.of(u.value(), scaling.apply(u.gradient()), scaling.tensor(u.hessian()));
  }

  private Jet jet(Jet u) {
    return Jet.of(u.value(), inverse.apply(u.gradient()), inverse.tensor(u.hessian()));
  }

  /** A wrong shape is left for the form to report. */
  private Coefficients coefficients(Coefficients k) {
    boolean shaped = k.a().length == dimension && k.b().length == dimension;
    for (double[] row : k.a()) {
      shaped &= row.length == dimension;
    }
    return shaped
        ? Coefficients.of(scaling.tensor(k.a()), k.f())
            .withLowerOrder(scaling.apply(k.b()), k.c())
            .withControl(k.control())
        : k;
  }

  SmoothFunction function(SmoothFunction function) {
    return functions.computeIfAbsent(function, ScaledFunction::new);
  }

  /** Returns false for a user's policy with a review, which knows only the user's coordinates. */
  static boolean canScale(Policy policy) {
    return policy instanceof SearchPolicy
        || policy instanceof MongeAmpere
        || policy.review(0).isEmpty();
  }

  /** The built-in policies optimise with the γ of the new coordinates; others keep their own. */
  Policy policy(Policy policy) {
    if (policy instanceof SearchPolicy search) {
      return new SearchPolicy(search.sign(), search.controls(), new ScaledFamily(search.family()));
    }
    if (policy instanceof MongeAmpere equation) {
      // det ∇²u is divided by the square of the Jacobian.
      double factor = Math.pow(Arrays.stream(scaling.factors()).reduce(1, (a, b) -> a * b), -2);
      Map<Datum, Bounds> known = new EnumMap<>(Datum.class);
      equation.known().forEach((datum, bounds) -> known.put(datum, bounds(bounds, factor)));
      return new MongeAmpere(
          equation.name(),
          dimension,
          site -> factor * equation.f().applyAsDouble(original(site)),
          equation.floor(),
          equation.floorIsGiven(),
          known);
    }
    return new ScaledPolicy(policy);
  }

  /** Takes the factor of each of the function's entries. */
  private Bounds bounds(Bounds known, double... weights) {
    return new Bounds() {
      @Override
      public boolean isConstant() {
        return known.isConstant();
      }

      @Override
      public double roughness(int cell, double[][] hull) {
        double[][] original = Arrays.stream(hull).map(scaling::undo).toArray(double[][]::new);
        return weights.length == 1
            ? weights[0] * known.roughness(cell, original)
            : known.roughness(cell, original, weights);
      }
    };
  }

  private Bounds bounds(Bounds known, Datum datum) {
    double[] s = scaling.factors();
    return switch (datum) {
      case DIFFUSION ->
          bounds(
              known,
              Arrays.stream(s).flatMap(row -> Arrays.stream(Vectors.times(row, s))).toArray());
      case DRIFT -> bounds(known, s);
      case SOURCE, DISCOUNT -> bounds(known, 1);
    };
  }

  private final class ScaledFunction implements SmoothFunction {
    private final SmoothFunction function;

    ScaledFunction(SmoothFunction function) {
      this.function = function;
    }

    @Override
    public Jet at(double[] point) {
      return jet(function.at(scaling.undo(point)));
    }

    @Override
    public Optional<Bounds> bounds() {
      return function.bounds().map(known -> Rescaling.this.bounds(known, 1));
    }

    /** A normal changes as a gradient does, and the gap is measured along it. */
    @Override
    public Jet onSide(double[] point, double[] normal, double gap, double tilt) {
      double[] across = scaling.apply(normal);
      double length = Vectors.norm(across);
      return jet(function.onSide(scaling.undo(point), Vectors.unit(across), gap / length, tilt));
    }
  }

  private final class ScaledPolicy implements Policy {
    private final Policy policy;

    ScaledPolicy(Policy policy) {
      this.policy = policy;
    }

    @Override
    public Coefficients optimal(Site site, Jet u, double lambda) {
      return coefficients(policy.optimal(original(site), original(u), lambda));
    }

    @Override
    public List<Coefficients> samples(Site site) {
      return policy.samples(original(site)).stream().map(Rescaling.this::coefficients).toList();
    }

    @Override
    public Optional<Bounds> bounds(Datum datum) {
      return policy.bounds(datum).map(known -> Rescaling.this.bounds(known, datum));
    }

    @Override
    public boolean hasConvexSolution() {
      return policy.hasConvexSolution();
    }
  }

  private final class ScaledFamily implements Policies.Family {
    private final Policies.Family family;

    ScaledFamily(Policies.Family family) {
      this.family = family;
    }

    @Override
    public Function<double[], Coefficients> at(Site site) {
      return family.at(original(site)).andThen(Rescaling.this::coefficients);
    }

    @Override
    public Optional<Bounds> bounds(Datum datum) {
      return family.bounds(datum).map(known -> Rescaling.this.bounds(known, datum));
    }

    @Override
    public Optional<Bounds> boundsInSpace() {
      return family.boundsInSpace().map(known -> Rescaling.this.bounds(known, 1));
    }

    @Override
    public Optional<SmoothFunction> solution() {
      return family.solution().map(ScaledFunction::new);
    }

    @Override
    public Optional<Policies.ObjectiveBounds> objectiveBounds(
        Site site, Jet u, double extraSource, double lambda) {
      return family.objectiveBounds(
          original(site), original(u), extraSource, lambda, scaling.factors());
    }
  }
}
