package org.c1vem.core.internal.verification.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.core.internal.verification.analysis.MinimalExtension.Block;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.core.internal.wiring.Solvers;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * The basis functions of a local space, resolved by piecewise polynomials in the order in which the
 * paper defines them: on the edges, on each face with the normal derivative, and then in the cell.
 */
final class VirtualFunctions {
  /** The Gram matrices of some functions: in H¹, in the seminorm of H², and of the Laplacians. */
  record Grams(DMatrixRMaj lower, DMatrixRMaj seminorm, DMatrixRMaj laplacian) {}

  private static final DMatrixRMaj[] IN_H1 = {};

  private final LocalSpace space;
  private final GradedMesh mesh;
  private final LinearSolver solver;
  private final int count;
  private final EdgeTrace[] edges;

  /** By the dimension less one. */
  private final LagrangeElement[] references;

  private final DMatrixRMaj[] restrictions;
  private final MinimalExtension interior;

  VirtualFunctions(Configuration config, LocalSpace space, GradedMesh mesh, int degree) {
    this.space = space;
    this.mesh = mesh;
    solver = Solvers.usual(config.options().loader(), "sub-meshes");
    Polytope cell = space.cell();
    int d = cell.dimension();
    count = space.layout().size(cell);
    edges = new EdgeTrace[cell.count(1)];
    Arrays.setAll(edges, e -> new EdgeTrace(space, e));
    references = new LagrangeElement[d];
    Arrays.setAll(references, k -> new LagrangeElement(k + 1, degree));
    restrictions = restrictions(d);
    Map<Block, DMatrixRMaj> known = new HashMap<>();
    if (d == 2) {
      known.putAll(outline(cell, IntStream.range(0, edges.length).toArray()));
    } else {
      DMatrixRMaj[] onFaces = restrictions(2);
      IntStream.range(0, cell.count(2)).forEach(f -> resolveFace(f, onFaces, known));
    }
    interior =
        new MinimalExtension(
            cell, mesh, mesh.simplices(d, 0), references[d - 1], restrictions, known);
    interior.solve(
        space.basis().restrict(space.value(), cell, momentDegree(space)), solver, config.threads());
  }

  private static int momentDegree(LocalSpace space) {
    return CellOperators.degree(space.cell(), space.value().numRows);
  }

  /** Returns the least degree that holds the edges' traces and leaves room for the moments. */
  static int leastDegree(LocalSpace space) {
    int degree = momentDegree(space) + 1;
    for (int e = 0; e < space.cell().count(1); e++) {
      degree = Math.max(degree, new EdgeTrace(space, e).degree());
    }
    for (int f = 0; space.cell().dimension() == 3 && f < space.cell().count(2); f++) {
      int rows = Math.max(space.trace(f).numRows, space.normalTrace(f).numRows);
      degree = Math.max(degree, CellOperators.degree(space.cell().facets().get(f), rows) + 1);
    }
    return degree;
  }

  private DMatrixRMaj[] restrictions(int d) {
    DMatrixRMaj[] all = new DMatrixRMaj[d + 1];
    Arrays.setAll(all, f -> references[d - 1].restriction(references[d - 2], f));
    return all;
  }

  /** Returns the values and the outward slopes on the edges of a polygon or face. */
  private Map<Block, DMatrixRMaj> outline(Polytope polygon, int[] sides) {
    Map<Block, DMatrixRMaj> known = new HashMap<>();
    for (int s = 0; s < sides.length; s++) {
      EdgeTrace edge = edges[sides[s]];
      putValues(sides[s], edge::values, known);
      for (int[] segment : mesh.simplices(1, sides[s])) {
        DMatrixRMaj slopes =
            edge.slopes(references[0].nodesOn(mesh.corners(segment)), polygon.outwardNormal(s));
        putSlope(segment, CommonOps_DDRM.mult(references[0].coefficients, slopes, null), known);
      }
    }
    return known;
  }

  private void putValues(
      int edge, Function<double[][], DMatrixRMaj> function, Map<Block, DMatrixRMaj> known) {
    for (int[] segment : mesh.simplices(1, edge)) {
      DMatrixRMaj values = function.apply(references[0].nodesOn(mesh.corners(segment)));
      for (int bits = 1; bits <= 3; bits++) {
        List<Integer> points = HhjElement.part(segment, bits);
        known.put(
            new Block(points, false),
            Matrices.rows(values, bits - 1, references[0].nodesInside(points.size())));
      }
    }
  }

  private void putSlope(int[] facet, DMatrixRMaj coefficients, Map<Block, DMatrixRMaj> known) {
    known.put(
        new Block(IntStream.of(facet).boxed().toList(), true),
        Matrices.rows(coefficients, 0, references[facet.length - 2].lowerSize()));
  }

  private void resolveFace(int f, DMatrixRMaj[] onFaces, Map<Block, DMatrixRMaj> known) {
    Polytope face = space.cell().facets().get(f);
    int[] sides = space.cell().facetEntities(f, 1);
    List<int[]> triangles = mesh.simplices(2, f);
    Map<Block, DMatrixRMaj> values = outline(face, sides);
    new MinimalExtension(face, mesh, triangles, references[1], onFaces, values)
        .solve(space.trace(f), solver, 1);
    values.keySet().removeIf(Block::slope);
    known.putAll(values);

    Map<Block, DMatrixRMaj> slopes = new HashMap<>();
    for (int side : sides) {
      putValues(side, points -> edges[side].slopes(points, face.normal(0)), slopes);
    }
    MinimalExtension normal =
        new MinimalExtension(face, mesh, triangles, references[1], IN_H1, slopes);
    normal.solve(space.normalTrace(f), solver, 1);
    double outward = Math.signum(Vectors.dot(face.normal(0), space.cell().outwardNormal(f)));
    for (int t = 0; t < triangles.size(); t++) {
      DMatrixRMaj slope = normal.elements.get(t).value(normal.unknowns(t, count));
      CommonOps_DDRM.scale(outward, slope);
      putSlope(triangles.get(t), slope, known);
    }
  }

  /** Returns the Gram matrices of the functions whose degrees of freedom are the given columns. */
  Grams grams(DMatrixRMaj dofs) {
    DMatrixRMaj lower = new DMatrixRMaj(dofs.numCols, dofs.numCols);
    Grams sums = new Grams(lower, lower.createLike(), lower.createLike());
    for (int p = 0; p < interior.elements.size(); p++) {
      HhjElement element = interior.elements.get(p);
      DMatrixRMaj unknowns = CommonOps_DDRM.mult(interior.unknowns(p, count), dofs, null);
      DMatrixRMaj value = element.value(unknowns);
      element.addProducts(lower, value);
      element.addProducts(lower, element.gradient(value));
      DMatrixRMaj[][] hessian = element.hessian(unknowns, restrictions);
      element.addTensorProducts(sums.seminorm, hessian);
      for (int i = 1; i < hessian.length; i++) {
        CommonOps_DDRM.addEquals(hessian[0][0], hessian[i][i]);
      }
      element.addProducts(sums.laplacian, hessian[0][0]);
    }
    return sums;
  }

  /** Returns one basis function, for a single thread. Outside the cell it extrapolates. */
  ToDoubleFunction<double[]> function(int dof) {
    List<HhjElement> elements = interior.elements;
    double[][] coefficients = new double[elements.size()][];
    for (int p = 0; p < coefficients.length; p++) {
      DMatrixRMaj unknowns = CommonOps_DDRM.extractColumn(interior.unknowns(p, count), dof, null);
      coefficients[p] = elements.get(p).value(unknowns).data;
    }

    // Successive points are near each other. One within 10⁻⁹ of the last simplex needs no search.
    int[] last = {0};
    return point -> {
      double best = elements.get(last[0]).simplex.depth(point);
      for (int p = 0; best < -1e-9 && p < elements.size(); p++) {
        double depth = elements.get(p).simplex.depth(point);
        if (depth > best) {
          best = depth;
          last[0] = p;
        }
      }
      double[] barycentric = elements.get(last[0]).simplex.coordinates(point);
      return Vectors.dot(coefficients[last[0]], references[point.length - 1].values(barycentric));
    };
  }
}
