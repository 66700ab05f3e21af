package org.c1vem.api.problem;

import java.util.Collections;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * The problem A : ∇²u + b · ∇u − c u = f in Ω, u = g on ∂Ω, or a Hamilton–Jacobi–Bellman equation
 * made of such operators. Its functions are called from several threads at once.
 */
public final class Problem {
  private static final SmoothFunction NO_BOUNDARY_DATA =
      point -> {
        throw new InvalidInputException("g is given on the named sides only");
      };

  private final String name;
  private final Domain domain;
  private final Policy policy;
  private final boolean linear;
  private final boolean lowerOrder;
  private final SmoothFunction boundary;
  private final Map<String, SmoothFunction> sides;
  private final @Nullable SmoothFunction exact;
  private final @Nullable ToDoubleFunction<Site> scaling;
  private final OptionalDouble lambda;
  private final OptionalInt cellCount;

  private Problem(Builder from, Policy policy, SmoothFunction boundary) {
    this.name = from.name;
    this.domain = from.domain;
    this.policy = policy;
    this.linear = policy instanceof SingleControl;
    this.lowerOrder = from.drift != null || from.discount != null || from.policy != null;
    this.boundary = boundary;
    this.sides = Collections.unmodifiableMap(new LinkedHashMap<>(from.sides));
    this.exact = from.exact;
    this.scaling = from.scaling;
    this.lambda = from.lambda;
    this.cellCount = from.cellCount;
  }

  private Problem(Problem from, AxisScaling by) {
    Rescaling change = new Rescaling(by);
    Map<String, SmoothFunction> data = new LinkedHashMap<>(from.sides);
    data.replaceAll((label, g) -> change.function(g));
    name = from.name;
    domain = from.domain.scaled(by.factors());
    policy = change.policy(from.policy);
    linear = from.linear;
    lowerOrder = from.lowerOrder;
    boundary = from.hasDefaultBoundary() ? change.function(from.boundary) : NO_BOUNDARY_DATA;
    sides = Collections.unmodifiableMap(data);
    exact = from.exact().map(change::function).orElse(null);
    scaling = null;
    lambda = OptionalDouble.empty();
    cellCount = from.cellCount;
  }

  /** Starts a problem in 2 or 3 dimensions. */
  public static Builder builder(int dimension) {
    if (dimension != 2 && dimension != 3) {
      throw new InvalidInputException("the dimension must be 2 or 3, not " + dimension);
    }
    return new Builder(dimension);
  }

  /** Returns the name used in messages and reports. */
  public String name() {
    return name;
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return domain.dimension();
  }

  /**
   * Returns the domain that generated meshes fill. A solve takes its domain from its mesh, and from
   * this only the {@link Domain#levels levels}.
   */
  public Domain domain() {
    return domain;
  }

  /** Returns the source of the coefficients. That of a linear problem has a single control. */
  public Policy policy() {
    return policy;
  }

  /** Returns false for a Hamilton–Jacobi–Bellman equation. */
  public boolean isLinear() {
    return linear;
  }

  /** Returns false where b and c are known to vanish. */
  public boolean mayHaveLowerOrderTerms() {
    return lowerOrder;
  }

  /** Returns g on the sides that are not {@link #sides named}. It throws if there is no such g. */
  public SmoothFunction boundary() {
    return boundary;
  }

  /** Returns whether there is a g for the sides that are not {@link #sides named}. */
  public boolean hasDefaultBoundary() {
    return !boundary.equals(NO_BOUNDARY_DATA);
  }

  /** Returns g on the sides that have data of their own, by the sides' labels. */
  public Map<String, SmoothFunction> sides() {
    return sides;
  }

  /** Returns the solution, where it is known. */
  public Optional<SmoothFunction> exact() {
    return Optional.ofNullable(exact);
  }

  /** Returns the user's γ, which replaces {@link Cordes#scaling}. */
  public Optional<ToDoubleFunction<Site>> scaling() {
    return Optional.ofNullable(scaling);
  }

  /** Returns the user's λ. */
  public OptionalDouble lambda() {
    return lambda;
  }

  /** Returns the number of cells that a mesh must have, if the data are given cell by cell. */
  public OptionalInt cellCount() {
    return cellCount;
  }

  /**
   * Returns this problem in the coordinates ξᵢ = factorᵢ xᵢ, where it has the same values. There is
   * none if a γ, a λ or the review of a user's own policy ties it to its coordinates.
   */
  public Optional<Problem> scaled(double... factors) {
    AxisScaling by = AxisScaling.checked(factors, dimension(), InvalidInputException::new);
    return scaling == null && lambda.isEmpty() && Rescaling.canScale(policy)
        ? Optional.of(new Problem(this, by))
        : Optional.empty();
  }

  /** Collects a problem's data. Give A or a policy, and either the exact solution or f and g. */
  public static final class Builder {
    private final int dimension;
    private String name = "problem";
    private Domain domain;
    private @Nullable Function<Site, double[][]> diffusion;
    private @Nullable Function<Site, double[]> drift;
    private @Nullable ToDoubleFunction<Site> discount;
    private @Nullable ToDoubleFunction<Site> source;
    private @Nullable ToDoubleFunction<Site> scaling;
    private @Nullable SmoothFunction boundary;
    private final Map<String, SmoothFunction> sides = new LinkedHashMap<>();
    private @Nullable SmoothFunction exact;
    private @Nullable Policy policy;
    private final Map<Datum, Bounds> bounds = new EnumMap<>(Datum.class);
    private OptionalDouble regularization = OptionalDouble.empty();
    private boolean regularizationIsGiven;
    private OptionalDouble lambda = OptionalDouble.empty();
    private OptionalInt cellCount = OptionalInt.empty();

    private Builder(int dimension) {
      this.dimension = dimension;
      this.domain = Domain.cube(dimension);
    }

    /** Sets the name used in messages and reports. */
    public Builder name(String name) {
      this.name = name;
      return this;
    }

    /** Sets the domain for generated meshes; the default is (−1, 1)^d. */
    public Builder domain(Domain domain) {
      if (domain.dimension() != dimension) {
        throw new InvalidInputException(
            "the domain is " + domain.dimension() + "D, but the problem is " + dimension + "D");
      }
      this.domain = domain;
      return this;
    }

    /** Sets A. */
    public Builder diffusion(Function<Site, double[][]> a) {
      this.diffusion = a;
      return this;
    }

    /** Sets b; the default is 0. */
    public Builder drift(Function<Site, double[]> b) {
      this.drift = b;
      return this;
    }

    /** Sets c ≥ 0; the default is 0. */
    public Builder discount(ToDoubleFunction<Site> c) {
      this.discount = c;
      return this;
    }

    /** Sets f; the default follows from the exact solution. */
    public Builder source(ToDoubleFunction<Site> f) {
      this.source = f;
      return this;
    }

    /** Says what is known of A, b, c or f between samples. A {@link #policy} says this itself. */
    public Builder bounds(Datum datum, Bounds known) {
      bounds.put(datum, known);
      return this;
    }

    /** Sets g; the default is the exact solution. */
    public Builder boundary(SmoothFunction g) {
      this.boundary = g;
      return this;
    }

    /** Sets g to a constant. */
    public Builder boundary(double g) {
      return boundary(x -> Jet.constant(x.length, g));
    }

    /**
     * Sets g on the sides with a label: a name or tag in the mesh's file, or a side of a box, such
     * as "top". Letter case is ignored.
     */
    public Builder side(String label, SmoothFunction g) {
      sides.put(label, g);
      return this;
    }

    /** Sets the exact solution, against which errors are measured. */
    public Builder exact(SmoothFunction u) {
      this.exact = u;
      return this;
    }

    /** Sets γ for a linear problem. It must be admissible: |γA − I| &lt; 1. */
    public Builder scaling(ToDoubleFunction<Site> gamma) {
      this.scaling = gamma;
      return this;
    }

    /**
     * Sets the λ &gt; 0 of the Cordes condition with lower-order terms; the default minimises μ.
     */
    public Builder lambda(double lambda) {
      if (!(lambda > 0) || !Double.isFinite(lambda)) {
        throw new InvalidInputException("lambda must be positive and finite, not " + lambda);
      }
      this.lambda = OptionalDouble.of(lambda);
      return this;
    }

    /** Makes this a Hamilton–Jacobi–Bellman equation, whose policy supplies A, b, c and f. */
    public Builder policy(Policy policy) {
      this.policy = policy;
      return this;
    }

    /**
     * Makes this the Monge–Ampère equation. Its regularisation starts at 10⁻³, and the robust
     * method lowers that until its effect is below the error of the mesh.
     */
    public Builder mongeAmpere() {
      mongeAmpere(1e-3);
      regularizationIsGiven = false;
      return this;
    }

    /**
     * Makes this the Monge–Ampère equation det ∇²u = f for a convex u. It takes f ≥ 0 and no A.
     *
     * @param regularization the least eigenvalue of a control of trace 1. It has no effect where
     *     the eigenvalues of ∇²u are less than about its inverse apart.
     */
    public Builder mongeAmpere(double regularization) {
      // Below √ε, det A would keep under half its digits. At 1/d, only A = I/d is left.
      if (!(regularization >= 1e-8 && regularization < 1.0 / dimension)) {
        throw new InvalidInputException(
            Messages.format(
                "the regularization must be at least 1e-8 and below 1/%s, not %s",
                dimension, regularization));
      }
      this.regularization = OptionalDouble.of(regularization);
      regularizationIsGiven = true;
      return this;
    }

    /**
     * Says that the data depend on {@link Site#cell()}, and belong to a mesh of so many cells. A
     * mesh with another count is then refused, and so is adapting the mesh.
     */
    public Builder cellCount(int cells) {
      if (cells < 1) {
        throw new InvalidInputException("the count of cells must be positive, not " + cells);
      }
      this.cellCount = OptionalInt.of(cells);
      return this;
    }

    /** Returns the problem, or says what is missing. */
    public Problem build() {
      SmoothFunction g = boundary != null ? boundary : exact != null ? exact : NO_BOUNDARY_DATA;
      if (g.equals(NO_BOUNDARY_DATA) && sides.isEmpty()) {
        throw new InvalidInputException(name + ": give the boundary data g, or the exact solution");
      }
      if (regularization.isPresent()) {
        return new Problem(this, mongeAmperePolicy(), g);
      }
      if (policy == null) {
        return new Problem(this, singleControl(), g);
      }
      if (Stream.of(diffusion, drift, discount, source, scaling).anyMatch(Objects::nonNull)) {
        throw new InvalidInputException(
            name + ": with controls, A, b, c, f and gamma follow from the control");
      }
      return new Problem(this, policy, g);
    }

    private Policy mongeAmperePolicy() {
      if (Stream.of(diffusion, drift, discount, scaling, policy).anyMatch(Objects::nonNull)) {
        throw new InvalidInputException(
            name + ": the Monge–Ampère equation takes no A, b, c, gamma or controls");
      }
      SmoothFunction u = exact;
      ToDoubleFunction<Site> f =
          source != null || u == null ? source : site -> determinant(u.at(site.point()).hessian());
      if (f == null) {
        throw new InvalidInputException(name + ": give the source f, or the exact solution");
      }
      return new MongeAmpere(
          name,
          dimension,
          f,
          regularization.orElseThrow(),
          regularizationIsGiven,
          Map.copyOf(bounds));
    }

    /** Returns 0 for a determinant below 450ε |H|^d, whose sign may be that of round-off. */
    private static double determinant(double[][] hessian) {
      double determinant = Vectors.determinant(hessian);
      double size = Vectors.sumOfNorms(hessian);
      return Math.abs(determinant) < 1e-13 * Math.pow(size, hessian.length) ? 0 : determinant;
    }

    private Policy singleControl() {
      if (diffusion == null) {
        throw new InvalidInputException(name + ": give the coefficient A");
      }
      if (source == null && exact == null) {
        throw new InvalidInputException(name + ": give the source f, or the exact solution");
      }
      return new SingleControl(
          dimension, diffusion, drift, discount, source, exact, Map.copyOf(bounds));
    }
  }
}
