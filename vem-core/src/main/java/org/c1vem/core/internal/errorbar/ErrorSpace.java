package org.c1vem.core.internal.errorbar;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.internal.boundary.Boundary;
import org.c1vem.core.internal.constraints.Constraints;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.core.internal.numbering.Nodes;
import org.c1vem.core.internal.numbering.Pattern;
import org.c1vem.core.internal.numbering.Unknowns;
import org.c1vem.core.internal.wiring.Configuration;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spread;

/**
 * The space in which the error is sought: continuous elements on the cells' fans, which vanish on
 * the boundary. Their degree is m + 1 as far as an allowance of unknowns goes, and the cells with
 * the largest errors get that first.
 */
final class ErrorSpace {
  /** In 2D and 3D: the unknowns that cost little beside the start of a run, and the top degree. */
  private static final int[] CHEAP_UNKNOWNS = {25_000, 8_000};

  private static final int[] HIGHEST_DEGREE = {7, 4};

  private final Mesh mesh;
  private final Boundary boundary;

  /** For each dimension and entity, the least degree of its cells; 0 on the boundary. */
  private final int[][] degrees;

  private final Nodes nodes;
  private final Unknowns unknowns;

  /** Takes each cell's priority for a high degree. */
  ErrorSpace(Configuration config, Constraints space, double[] priorities) {
    mesh = space.nodes().mesh();
    boundary = space.boundary();
    int d = mesh.dimension();
    degrees = new int[d + 1][];
    degrees[d] = cellDegrees(config.order(), space.unknowns().globalCount(), priorities);
    DofLayout.Builder layout = DofLayout.builder(d);
    for (int k = 0; k < d; k++) {
      layout.moments(k, 0);
      degrees[k] = new int[mesh.count(k)];
      Arrays.fill(degrees[k], Integer.MAX_VALUE);
    }
    nodes = new Nodes(mesh, layout.build(), config.threads());
    for (int c = 0; c < priorities.length; c++) {
      for (int node : nodes.ofCells()[c]) {
        int[] ofKind = degrees[nodes.dimension(node)];
        ofKind[nodes.entity(node)] = Math.min(ofKind[nodes.entity(node)], degrees[d][c]);
      }
    }
    for (int k = 0; k < d; k++) {
      for (int entity : boundary.entities(k)) {
        degrees[k][entity] = 0;
      }
    }
    int[] widths = new int[nodes.count()];
    Parallel.forEach(
        widths.length,
        config.threads(),
        node -> widths[node] = width(nodes.dimension(node), nodes.entity(node)));
    unknowns = new Unknowns(nodes.ofCells(), widths, space.unknowns().partition());
  }

  private int[] cellDegrees(int order, int schemeUnknowns, double[] priorities) {
    int d = mesh.dimension();
    int top = Math.min(order + 1, HIGHEST_DEGREE[d - 2]);
    double cheap = CHEAP_UNKNOWNS[d - 2];
    int base = top;
    while (base > 1 && unknownsAt(base) > cheap + 0.5 * schemeUnknowns) {
      base--;
    }
    int[] chosen = new int[priorities.length];
    Arrays.fill(chosen, base);
    int raised =
        base == top
            ? 0
            : (int)
                Math.min(
                    priorities.length,
                    0.25 * cheap * priorities.length / (unknownsAt(top) - unknownsAt(base)));
    if (raised > 0) {
      double[] sorted = withNeighbours(priorities);
      double[] shared = sorted.clone();
      Arrays.sort(sorted);
      // Cells that tie, as mirror images do, are all left out.
      double least =
          raised == priorities.length ? -1 : (1 + 1e-6) * sorted[priorities.length - raised - 1];
      Arrays.setAll(chosen, c -> shared[c] > least ? top : chosen[c]);
    }
    return chosen;
  }

  /** A cell gains little from a high degree unless the cells around it have that too. */
  private double[] withNeighbours(double[] priorities) {
    double[] atVertices = new double[mesh.vertexCount()];
    for (int c = 0; c < priorities.length; c++) {
      for (int v : mesh.incident(mesh.dimension(), c, 0)) {
        atVertices[v] = Math.max(atVertices[v], priorities[c]);
      }
    }
    double[] shared = priorities.clone();
    for (int c = 0; c < priorities.length; c++) {
      for (int v : mesh.incident(mesh.dimension(), c, 0)) {
        shared[c] = Math.max(shared[c], 0.5 * atVertices[v]);
      }
    }
    return shared;
  }

  /** Returns about how many unknowns one degree on all cells gives. */
  private double unknownsAt(int degree) {
    double count = mesh.count(0) + (double) mesh.count(1) * (degree - 1);
    return mesh.dimension() == 2
        ? count
        : count
            + mesh.count(2)
                * Spread.of(mesh.count(2), 64)
                    .map(face -> faceWidth(face, degree))
                    .average()
                    .orElseThrow();
  }

  private int width(int dimension, int entity) {
    int degree = degrees[dimension][entity];
    return dimension < 2
        ? HierarchicalBasis.count(dimension + 1, degree)
        : faceWidth(entity, degree);
  }

  /** Counts the functions of the point, the edges and the triangles inside a face. */
  private int faceWidth(int index, int degree) {
    Polytope face = mesh.entity(2, index);
    int centres = SubTriangulation.hasCentre(face) ? 1 : 0;
    int n = face.count(0);
    return centres * HierarchicalBasis.count(1, degree)
        + (n - 3 + 3 * centres) * HierarchicalBasis.count(2, degree)
        + (n - 2 + 2 * centres) * HierarchicalBasis.count(3, degree);
  }

  int degree(int dimension, int entity) {
    return degrees[dimension][entity];
  }

  Unknowns unknowns() {
    return unknowns;
  }

  CellErrorSpace onCell(int index) {
    return new CellErrorSpace(this, mesh, index, mesh.cell(index));
  }

  /** Returns the least and the greatest value on a cell of each of some functions, nearly. */
  double[][] ranges(int cell, double[]... functions) {
    CellErrorSpace fan = degree(mesh.dimension(), cell) > 1 ? onCell(cell) : null;
    double[][] ranges = new double[functions.length][];
    for (int n = 0; n < ranges.length; n++) {
      if (fan != null) {
        ranges[n] = fan.range(functions[n]);
        continue;
      }
      // Linear elements have their values as coefficients, but for the 0 on the boundary.
      double low = boundary.touches(cell) || functions[n].length == 0 ? 0 : functions[n][0];
      double high = low;
      for (double value : functions[n]) {
        low = Math.min(low, value);
        high = Math.max(high, value);
      }
      ranges[n] = new double[] {low, high};
    }
    return ranges;
  }

  /** Starts to describe the system to a solver. Its pattern is a new zero matrix. */
  SystemStructure.Builder describe(int threads) {
    return unknowns
        .describe(
            new Pattern(unknowns, threads).newMatrix(), mesh.dimension(), nodes::position, threads)
        .nearNullSpace(() -> List.of(constant()));
  }

  /** Returns the function 1. A face's centre is the first of its unknowns. */
  private double[] constant() {
    double[] one = new double[unknowns.count()];
    for (int node : unknowns.blockNodes()) {
      int k = nodes.dimension(node);
      if (k == 0 || (k == 2 && SubTriangulation.hasCentre(mesh.entity(2, nodes.entity(node))))) {
        one[unknowns.blockStarts()[unknowns.blockOf(node)]] = 1;
      }
    }
    return one;
  }
}
