package org.c1vem.core.internal.verification.checks;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.verification.analysis.Spectra;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Green's formulas, which tie every row of the projected derivatives to the traces and the moments,
 * for every v of the space and every polynomial q up to the operator's degree:
 *
 * <pre>
 * ∫ ∂ᵢv q   = ∮ v q nᵢ − ∫ v ∂ᵢq
 * ∫ ∂ᵢ∂ⱼv q = ∮ ∂ᵢv q nⱼ − ∫ ∂ᵢv ∂ⱼq
 * </pre>
 *
 * On a face the tangential gradient follows from the first formula there. Moments of v above the
 * degree of value() are the element's own choice, so some must exist that suit all the operators.
 */
public final class GreensFormulas {
  /** One entry of the gradient or the Hessian, with as many rows as its degree has. */
  private record Entry(String name, int[] axes, int degree, TrackedMatrix operator) {}

  private final ScaledSpace s;
  private final List<Entry> entries = new ArrayList<>();
  private final PolynomialBasis tests;
  private final Map<Integer, TrackedMatrix> onEdges = new HashMap<>();

  /** ∮ v q nᵢ and ∮ ∂ᵢv q nⱼ, over the cell's measure. */
  private final TrackedMatrix[] valueFlux;

  private final TrackedMatrix[][] slopeFlux;

  /** The highest degree of q for which the traces give ∮ ∂ᵢv q; for ∮ v q it is one more. */
  private int traced = Integer.MAX_VALUE - 1;

  private GreensFormulas(ScaledSpace s) {
    this.s = s;
    List<int[]> first = new ArrayList<>();
    List<int[]> second = new ArrayList<>();
    for (int i = 0; i < s.dimension; i++) {
      first.add(new int[] {i});
      for (int j = 0; j <= i; j++) {
        second.add(new int[] {i, j});
      }
    }
    int highest =
        Math.max(
            addEntries("gradient", first, a -> s.gradient(a[0]), s.order - 1),
            addEntries("hessian", second, a -> s.hessian(a[0], a[1]), s.order - 2));
    tests = s.cell.orthonormalBasis(highest);
    valueFlux = new TrackedMatrix[s.dimension];
    Arrays.fill(valueFlux, TrackedMatrix.zero(tests.size(), s.size));
    slopeFlux = new TrackedMatrix[s.dimension][];
    Arrays.setAll(slopeFlux, i -> valueFlux.clone());
    for (int f = 0; f < s.cell.facets().size(); f++) {
      addSide(f);
    }
  }

  public static CheckResult check(ScaledSpace s) {
    GreensFormulas green = new GreensFormulas(s);
    TrackedMatrix value = s.value();
    int degree = green.degree(List.of(value), s.order);
    TrackedMatrix given = value.withRows(s.polynomials(degree)).withRows(green.tests.size());
    CheckResult all = green.agree(green.entries, given);
    List<Entry> beyond =
        green.entries.stream().filter(e -> e.degree - e.axes.length > degree).toList();
    if (all.passed() || beyond.isEmpty()) {
      return all;
    }
    CheckResult fitted = green.agree(green.entries, green.completed(given, degree));
    // A fit spreads one fault over all entries. If one is right with no such moments, they are 0.
    boolean zero = beyond.stream().anyMatch(e -> green.agree(List.of(e), given).passed());
    return fitted.passed() || !zero
        ? fitted.because(
            "no moments of v above degree " + degree + " suit all of gradient() and hessian()")
        : all;
  }

  private CheckResult agree(List<Entry> some, TrackedMatrix moments) {
    CheckResult worst = CheckResult.NONE;
    for (Entry entry : some) {
      worst = worst.and(agree(entry, byParts(entry, moments)));
    }
    return worst;
  }

  private int addEntries(
      String method, List<int[]> axes, Function<int[], TrackedMatrix> operator, int leastDegree) {
    List<TrackedMatrix> operators = axes.stream().map(operator).toList();
    int degree = degree(operators, leastDegree);
    for (int n = 0; n < axes.size(); n++) {
      String name = method + Arrays.toString(axes.get(n)).replace('[', '(').replace(']', ')');
      entries.add(
          new Entry(name, axes.get(n), degree, operators.get(n).withRows(s.polynomials(degree))));
    }
    return degree;
  }

  /** Rows of zeros at the end only pad a projection of lower degree. */
  private int degree(List<TrackedMatrix> operators, int least) {
    for (int degree = s.basis.degree(); degree > least; degree--) {
      for (TrackedMatrix operator : operators) {
        TrackedMatrix lower = operator.withRows(s.polynomials(degree - 1));
        if (!s.tolerance.equal("", operator, lower, 0).passed()) {
          return degree;
        }
      }
    }
    return least;
  }

  private void addSide(int facet) {
    Polytope side = s.cell.facets().get(facet);
    TrackedMatrix trace = s.trace(facet);
    TrackedMatrix normalTrace = s.normalTrace(facet);
    boolean whole = s.dimension == 2 || s.isFiniteElement();
    int degree = CellOperators.degree(side, trace.rows());
    if (!whole) {
      traced =
          Math.min(traced, Math.min(degree - 1, CellOperators.degree(side, normalTrace.rows())));
    }
    PolynomialBasis onSide = side.orthonormalBasis(Math.max(tests.degree(), degree));
    trace = trace.withRows(onSide.size());
    TrackedMatrix moments = TrackedMatrix.of(tests.moments(side, onSide.degree())).transposed();
    TrackedMatrix values = moments.times(trace);
    TrackedMatrix across = normalTrace.withRows(onSide.size());
    TrackedMatrix[] along =
        whole ? derivatives(onSide, trace) : byPartsOnFace(facet, onSide, trace);
    double[] outward =
        Vectors.times(side.measure() / s.cell.measure(), s.cell.outwardNormal(facet));
    for (int i = 0; i < s.dimension; i++) {
      valueFlux[i] = valueFlux[i].plus(outward[i], values);
      TrackedMatrix slope = moments.times(along[i].plus(side.normal(0)[i], across));
      for (int j = 0; j <= i; j++) {
        slopeFlux[i][j] = slopeFlux[i][j].plus(outward[j], slope);
      }
    }
  }

  private TrackedMatrix[] derivatives(PolynomialBasis onSide, TrackedMatrix trace) {
    TrackedMatrix[] along = new TrackedMatrix[s.dimension];
    Arrays.setAll(along, i -> TrackedMatrix.of(onSide.derivative(i)).times(trace));
    return along;
  }

  /** Returns the moments of the tangential gradient, from ∫ ∂ᵢv q = ∮ v q νᵢ − ∫ v ∂ᵢq. */
  private TrackedMatrix[] byPartsOnFace(int facet, PolynomialBasis onFace, TrackedMatrix trace) {
    Polytope face = onFace.polytope();
    TrackedMatrix[] along = new TrackedMatrix[s.dimension];
    Arrays.setAll(along, i -> againstDerivative(onFace, i, trace).scaled(-1));
    int[] edges = s.cell.facetEntities(facet, 1);
    for (int e = 0; e < edges.length; e++) {
      Polytope edge = s.cell.entities(1).get(edges[e]);
      TrackedMatrix v =
          onEdges.computeIfAbsent(edges[e], n -> s.onDofs("layout()", s.functionals.onEdge(n)));
      TrackedMatrix values =
          TrackedMatrix.of(onFace.moments(edge, v.rows() - 1)).transposed().times(v);
      for (int i = 0; i < s.dimension; i++) {
        along[i] =
            along[i].plus(face.outwardNormal(e)[i] * edge.measure() / face.measure(), values);
      }
    }
    return along;
  }

  /** Adds to the moments of v up to a degree those above it that fit the derivatives best. */
  private TrackedMatrix completed(TrackedMatrix given, int degree) {
    int known = s.polynomials(degree);
    int needed =
        entries.stream().mapToInt(e -> s.polynomials(e.degree - e.axes.length)).max().orElseThrow();
    TrackedMatrix missing =
        TrackedMatrix.of(CommonOps_DDRM.identity(tests.size()))
            .columnsAt(IntStream.range(known, needed).toArray());
    List<TrackedMatrix> effects = new ArrayList<>();
    List<TrackedMatrix> defects = new ArrayList<>();
    for (Entry entry : entries) {
      TrackedMatrix effect = missing;
      for (int axis : entry.axes) {
        effect = againstDerivative(tests, axis, effect).scaled(-1 / s.slope);
      }
      effects.add(effect.withRows(entry.operator.rows()));
      TrackedMatrix defect = entry.operator.plus(-1, byParts(entry, given));
      defects.add(defect.scaled(Math.pow(s.slope, -entry.axes.length)));
    }
    TrackedMatrix fit =
        TrackedMatrix.of(Spectra.leftInverse(TrackedMatrix.stacked(effects).value()));
    return given.plus(1, missing.times(fit.times(TrackedMatrix.stacked(defects))));
  }

  private TrackedMatrix byParts(Entry entry, TrackedMatrix moments) {
    int i = entry.axes[0];
    TrackedMatrix result = valueFlux[i].plus(-1, againstDerivative(tests, i, moments));
    if (entry.axes.length == 2) {
      int j = entry.axes[1];
      result = slopeFlux[i][j].plus(-1, againstDerivative(tests, j, result));
    }
    return result.withRows(entry.operator.rows());
  }

  /** Turns moments against each q into moments against its derivative. */
  private static TrackedMatrix againstDerivative(
      PolynomialBasis q, int axis, TrackedMatrix moments) {
    return TrackedMatrix.of(q.derivative(axis)).transposed().times(moments);
  }

  /** Goes up the degrees, so that a failure names the first that is wrong. */
  private CheckResult agree(Entry entry, TrackedMatrix byParts) {
    boolean first = entry.axes.length == 1;
    String identity =
        first
            ? "∫ ∂ᵢv q = ∮ v q nᵢ − ∫ v ∂ᵢq, on trace() and value(),"
            : "∫ ∂ᵢ∂ⱼv q = ∮ ∂ᵢv q nⱼ − ∫ ∂ᵢv ∂ⱼq, on trace(), normalTrace() and value(),";
    double unit =
        Math.max(Math.pow(s.slope, entry.axes.length), Matrices.largest(entry.operator.value()));
    String start = entry.name + " differs from Green's formula " + identity;
    CheckResult all = s.tolerance.equal(start + " by", entry.operator, byParts, unit);
    for (int degree = 0; !all.passed() && degree <= entry.degree; degree++) {
      int rows = s.polynomials(degree);
      String what = start + " in its rows of degree " + degree + " by";
      CheckResult upTo =
          s.tolerance.equal(what, entry.operator.withRows(rows), byParts.withRows(rows), unit);
      if (!upTo.passed()) {
        return degree <= traced + (first ? 1 : 0)
            ? upTo
            : upTo.because(
                "the traces on the faces stop below this degree, so their higher moments count as 0; return them if they are not");
      }
    }
    return all;
  }
}
