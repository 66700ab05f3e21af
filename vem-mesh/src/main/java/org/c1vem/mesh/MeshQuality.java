package org.c1vem.mesh;

import java.util.Arrays;
import java.util.List;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.support.internal.geometry.ChebyshevBall;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;

/**
 * The shape-regularity constants of a mesh, from section 3.1 of Bonnet, Cangiani and Nochetto,
 * arXiv:2404.08442, and other measures of its cells.
 */
public final class MeshQuality {
  /** A vertex this many diameters beyond a side is not convex: 10 times what six digits lose. */
  private static final double BEYOND = 1e-4;

  /** A ratio of radius to diameter below this, about 450 ulps of 1, is round-off. */
  private static final double ZERO = 1e-13;

  private double rho = 0.5;
  private double eta = 1;
  private double maxDiameter;
  private double minDiameter = Double.POSITIVE_INFINITY;
  private double maxWarp;
  private int nonConvexCells;

  private MeshQuality(Mesh mesh) {
    Cells cells = mesh.cells();
    for (int c = 0; c < mesh.cellCount(); c++) {
      List<int[]> sides =
          mesh.dimension() == 2 ? Loops.edges(mesh.incident(2, c, 0)) : List.of(mesh.faces(c));
      addCell(
          mesh.cell(c), sides.stream().map(side -> new Facet(cells, side)).toArray(Facet[]::new));
    }
    for (int f = 0; mesh.dimension() == 3 && f < mesh.count(2); f++) {
      addFace(new Facet(cells, mesh.incident(2, f, 0)));
    }
  }

  /** Measures a mesh, in time proportional to its size. */
  public static MeshQuality of(Mesh mesh) {
    return new MeshQuality(mesh);
  }

  /**
   * Returns the greatest ρ such that each cell and face F is star-shaped with respect to a ball of
   * radius ρ h_F. It is 0 if one of them is not star-shaped.
   */
  public double rho() {
    return rho;
  }

  /** Returns the greatest η with h_F ≥ η h_K for each edge or face F of each cell K. */
  public double eta() {
    return eta;
  }

  /** Returns the largest diameter of a cell, the mesh size h. */
  public double maxDiameter() {
    return maxDiameter;
  }

  /** Returns the smallest diameter of a cell. */
  public double minDiameter() {
    return minDiameter;
  }

  /** Returns how many cells have a vertex more than 1e-4 diameters beyond one of their sides. */
  public int nonConvexCells() {
    return nonConvexCells;
  }

  /** Returns the largest distance of a face's vertex from its mean plane, over its diameter. */
  public double maxWarp() {
    return maxWarp;
  }

  private void addCell(Polytope cell, Facet[] sides) {
    double diameter = cell.diameter();
    maxDiameter = Math.max(maxDiameter, diameter);
    minDiameter = Math.min(minDiameter, diameter);
    double[] centre = Arrays.copyOf(cell.centroid(), 3);
    double[][] normals = new double[sides.length][];
    double[] offsets = new double[sides.length];
    double beyond = 0;
    for (int s = 0; s < sides.length; s++) {
      normals[s] = sides[s].normal;
      offsets[s] = -sides[s].height(centre) / diameter;
      for (int i = 0; i < sides[s].points.length; i++) {
        eta = Math.min(eta, Vectors.distance(sides[s].point(i), sides[s].point(i + 1)) / diameter);
      }
    }
    for (int v = 0; v < cell.count(0); v++) {
      double[] point = Arrays.copyOf(cell.vertex(v), 3);
      for (Facet side : sides) {
        beyond = Math.max(beyond, side.height(point));
      }
    }
    nonConvexCells += beyond > BEYOND * diameter ? 1 : 0;
    addKernel(normals, offsets);
  }

  private void addFace(Facet face) {
    double diameter = Loops.diameter(face.points);
    maxWarp = Math.max(maxWarp, face.warp / diameter);
    int n = face.points.length;
    double[] mean = new double[3];
    for (double[] point : face.points) {
      Vectors.addScaled(mean, 1.0 / n, Vectors.minus(point, face.points[0]));
    }
    double[][] normals = new double[n][];
    double[] offsets = new double[n];
    for (int i = 0; i < n; i++) {
      normals[i] =
          Vectors.unit(Vectors.cross(Vectors.minus(face.point(i + 1), face.point(i)), face.normal));
      double[] fromMean = Vectors.minus(Vectors.minus(face.point(i), face.points[0]), mean);
      offsets[i] = Vectors.dot(normals[i], fromMean) / diameter;
    }
    addKernel(normals, offsets);
  }

  /** Only a kernel whose ball about the origin is smaller than the least so far needs solving. */
  private void addKernel(double[][] normals, double[] offsets) {
    if (rho > 0 && ChebyshevBall.radiusAt(new double[3], normals, offsets) < rho - ZERO) {
      double radius = ChebyshevBall.radius(normals, offsets);
      rho = radius < ZERO ? 0 : Math.min(rho, radius);
    }
  }
}
