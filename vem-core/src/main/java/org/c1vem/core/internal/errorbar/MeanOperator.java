package org.c1vem.core.internal.errorbar;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.geometry.QuadratureRule;
import org.c1vem.api.problem.Coefficients;
import org.c1vem.core.internal.data.Anisotropy;
import org.c1vem.core.internal.data.Simplex;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.core.internal.numbering.Partition;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.machine.Parallel;
import org.c1vem.support.internal.math.Spectrum;
import org.c1vem.support.internal.math.Vectors;

/**
 * The operator that the error obeys, with its coefficients averaged. Its A is continuous and linear
 * on each simplex, so −A : ∇²e has the weak form ∫ A∇e · ∇w + (div A · ∇e) w.
 */
final class MeanOperator {
  /**
   * A cell with a third of its neighbours' diffusion has this contrast. Up to it, A can be taken as
   * continuous.
   */
  static final double STRONG = 2;

  private final int d;
  private final double[] contrasts;

  /** Each of this process's cells' mean A row after row, b, c, and the scatter of A. */
  private final double[][] inCells;

  /** At each vertex, the mean of its cells' A. */
  private final double[][] atVertices;

  private final Mesh mesh;

  /** Averages the coefficients that are optimal for a solution. Collective. */
  MeanOperator(Approximation u, Partition partition, int threads) {
    mesh = u.mesh();
    d = mesh.dimension();
    int[] cells = partition.ownCells();
    inCells = new double[mesh.cellCount()][];
    Parallel.forEach(cells.length, threads, i -> inCells[cells[i]] = average(u, cells[i]));
    // Each vertex has its sums, and then their number of terms.
    double[] sums = new double[mesh.vertexCount() * (d * d + 1)];
    for (int c : cells) {
      for (int v : mesh.incident(d, c, 0)) {
        for (int i = 0; i <= d * d; i++) {
          sums[v * (d * d + 1) + i] += i < d * d ? inCells[c][i] : 1;
        }
      }
    }
    partition.processes().sum(sums);
    atVertices = new double[mesh.vertexCount()][d * d];
    for (int v = 0; v < atVertices.length; v++) {
      for (int i = 0; i < d * d; i++) {
        atVertices[v][i] = sums[v * (d * d + 1) + i] / sums[v * (d * d + 1) + d * d];
      }
    }
    contrasts = new double[mesh.cellCount()];
    Parallel.forEach(
        cells.length,
        threads,
        i -> contrasts[cells[i]] = u.data().hasConstantDiffusion() ? 1 : findContrast(cells[i]));
  }

  private double[] average(Approximation u, int index) {
    Polytope cell = mesh.cell(index);
    QuadratureRule rule = u.data().rule(index).orElseGet(() -> u.coarseRule(cell));
    double[] mean = new double[d * d + d + 2];
    double squares = 0;
    for (int q = 0; q < rule.size(); q++) {
      double share = rule.weight(q) / cell.measure();
      Coefficients k = u.coefficients(index, rule.point(q));
      for (int i = 0; i < d; i++) {
        for (int j = 0; j < d; j++) {
          mean[i * d + j] += share * k.a()[i][j];
          squares += share * k.a()[i][j] * k.a()[i][j];
        }
        mean[d * d + i] += share * k.b()[i];
      }
      mean[d * d + d] += share * k.c();
    }
    double ofMean = 0;
    for (int i = 0; i < d * d; i++) {
      ofMean += mean[i] * mean[i];
    }
    mean[d * d + d + 1] = Math.sqrt(Math.max(0, squares / ofMean - 1));
    return mean;
  }

  /** Returns the root mean square of A − its mean on a cell, relative to that mean. */
  double variation(int cell) {
    return inCells[cell][d * d + d + 1];
  }

  double anisotropy(int cell) {
    return Anisotropy.of(diffusion(inCells[cell]));
  }

  private double[][] diffusion(double[] entries) {
    double[][] a = new double[d][];
    Arrays.setAll(a, i -> Arrays.copyOfRange(entries, i * d, (i + 1) * d));
    return a;
  }

  /**
   * Returns the most by which A at a cell's vertices exceeds its own, in any direction. Its Green
   * function may be as much too small.
   */
  double contrast(int cell) {
    return contrasts[cell];
  }

  private double findContrast(int cell) {
    double largest = 1;
    double[][] own = diffusion(inCells[cell]);
    for (int v : mesh.incident(d, cell, 0)) {
      double[][] around = diffusion(atVertices[v]);
      // Most cells differ too little from their neighbours for the eigenvalues to be worth finding.
      if (Vectors.distance(atVertices[v], Arrays.copyOf(inCells[cell], d * d)) * Anisotropy.of(own)
          > 0.1) {
        largest = Math.max(largest, Spectrum.largestRatio(around, own));
      }
    }
    return largest;
  }

  /** Returns the cell's Péclet number |b| h / 2a, with the diffusion a along b. */
  double peclet(int cell) {
    double[] b = Arrays.copyOfRange(inCells[cell], d * d, d * d + d);
    if (Vectors.norm(b) == 0) {
      return 0;
    }
    DoubleSummaryStatistics along =
        Arrays.stream(mesh.incident(d, cell, 0))
            .mapToDouble(v -> Vectors.dot(b, mesh.vertex(v)))
            .summaryStatistics();
    return (along.getMax() - along.getMin())
        * Vectors.dot(b, b)
        / (2 * Vectors.dot(b, Vectors.apply(diffusion(inCells[cell]), b)));
  }

  double discount(int cell) {
    return inCells[cell][d * d + d];
  }

  double trace(int cell) {
    return IntStream.range(0, d).mapToDouble(i -> inCells[cell][i * d + i]).sum();
  }

  /** The operator on one cell's fan. */
  final class OnFan {
    private final CellErrorSpace space;
    private final double[] mean;

    /**
     * The vertices have their own A, a face's centre the mean of theirs, and the cell's its own.
     */
    private final double[][] atPoints;

    private final double[][] divergences;

    OnFan(int cell, CellErrorSpace space) {
      this.space = space;
      mean = inCells[cell];
      atPoints = new double[space.triangulation().pointCount()][];
      Arrays.fill(atPoints, mean);
      int[] vertices = mesh.incident(d, cell, 0);
      for (int v = 0; v < vertices.length; v++) {
        atPoints[v] = atVertices[vertices[v]];
      }
      if (d == 3) {
        averageOnFaces(vertices.length);
      }
      divergences = new double[space.simplices().length][];
      for (int s = 0; s < divergences.length; s++) {
        divergences[s] = differentiate(s);
      }
    }

    private void averageOnFaces(int vertices) {
      Map<Integer, List<double[]>> around = new HashMap<>();
      for (SubTriangulation.Side side : space.triangulation().sides()) {
        int[] triangle =
            SubTriangulation.without(
                space.triangulation().simplices().get(side.simplex()), side.opposite());
        Arrays.sort(triangle);
        if (triangle[2] >= vertices) {
          around
              .computeIfAbsent(triangle[2], centre -> new ArrayList<>())
              .addAll(List.of(atPoints[triangle[0]], atPoints[triangle[1]]));
        }
      }
      around.forEach(
          (centre, values) -> atPoints[centre] = Vectors.mean(values.toArray(double[][]::new)));
    }

    double[][] meanDiffusion() {
      return diffusion(mean);
    }

    /** Returns div A on a simplex. */
    double[] divergence(int simplex) {
      return divergences[simplex];
    }

    private double[] differentiate(int simplex) {
      int[] points = space.triangulation().simplices().get(simplex);
      double[][] gradients = space.simplices()[simplex].gradients();
      double[] divergence = new double[d];
      for (int a = 1; a <= d; a++) {
        for (int i = 0; i < d; i++) {
          for (int j = 0; j < d; j++) {
            divergence[j] +=
                (atPoints[points[a]][i * d + j] - atPoints[points[0]][i * d + j]) * gradients[a][i];
          }
        }
      }
      return divergence;
    }

    /** Returns the matrix, a row for each test function, with so many more columns of zeros. */
    double[][] matrix(boolean adjoint, int spareColumns) {
      double[][] matrix = new double[space.size()][space.size() + spareColumns];
      for (int s = 0; s < space.simplices().length; s++) {
        double[] local = onSimplex(s);
        int[] places = space.places(s);
        int n = places.length;
        for (int i = 0; i < n; i++) {
          for (int j = 0; places[i] >= 0 && j < n; j++) {
            if (places[j] >= 0) {
              matrix[places[i]][places[j]] += local[adjoint ? j * n + i : i * n + j];
            }
          }
        }
      }
      return matrix;
    }

    private double[] onSimplex(int index) {
      Simplex simplex = space.simplices()[index];
      HierarchicalBasis basis = space.basis();
      double[] diffusion = new double[d * d];
      for (int point : space.triangulation().simplices().get(index)) {
        for (int i = 0; i < diffusion.length; i++) {
          diffusion[i] += atPoints[point][i] / (d + 1);
        }
      }
      double[] local = Vectors.times(simplex.measure() * mean[d * d + d], basis.products(0, 0));
      double[] flux = new double[d];
      for (int b = 1; b <= d; b++) {
        double[] trial = simplex.gradients()[b];
        double drift = 0;
        for (int i = 0; i < d; i++) {
          drift += (divergences[index][i] - mean[d * d + i]) * trial[i];
          flux[i] = 0;
          for (int j = 0; j < d; j++) {
            flux[i] += diffusion[i * d + j] * trial[j];
          }
        }
        for (int a = 0; a <= d; a++) {
          double factor = a == 0 ? drift : Vectors.dot(simplex.gradients()[a], flux);
          if (factor != 0) {
            Vectors.addScaled(local, simplex.measure() * factor, basis.products(a, b));
          }
        }
      }
      return local;
    }
  }
}
