package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Jet;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.math.Vectors;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class CrackedDomainTest {
  private static final Scheme ROBUST = Scheme.builder().method(Method.ROBUST).build();

  /** A grid of (−1, 1)^d, whose sides in the plane y = 0 from some x on are "wall". */
  private static Mesh walled(int d, int n, double from) {
    Mesh grid = Meshes.grid(Domain.cube(d), n);
    MeshData data = new MeshData("walled");
    IntStream.range(0, grid.vertexCount()).forEach(v -> data.addVertex(grid.vertex(v)));
    for (int c = 0; c < grid.cellCount(); c++) {
      if (d == 2) {
        data.addPolygon(grid.incident(2, c, 0));
      } else {
        data.addPolyhedron(grid.faces(c));
      }
    }
    for (int side = 0; side < grid.count(d - 1); side++) {
      double[] centre = grid.entity(d - 1, side).centroid();
      if (Math.abs(centre[1]) < 1e-9 && centre[0] > from) {
        data.addSide("wall", grid.incident(d - 1, side, 0));
      }
    }
    return Mesh.of(data);
  }

  private static Problem.Builder poisson(int d, double f) {
    double[][] identity =
        IntStream.range(0, d).mapToObj(i -> Vectors.axis(d, i)).toArray(double[][]::new);
    return Problem.builder(d).diffusion(site -> identity).source(site -> f);
  }

  /** u = |y| (1 − |y|) has a kink on the wall, and is in the space on each side of it. */
  @Test
  @Tag("slow")
  void aWallThatCutsTheDomainInTwoPassesThePatchTest() {
    for (int d = 2; d <= 3; d++) {
      int dimension = d;
      SmoothFunction g =
          x -> {
            double[][] hessian = new double[dimension][dimension];
            hessian[1][1] = -2;
            return Jet.of(
                Math.abs(x[1]) - x[1] * x[1],
                Vectors.times(Math.signum(x[1]) - 2 * x[1], Vectors.axis(dimension, 1)),
                hessian);
          };
      Problem problem =
          poisson(d, -2).boundary(g).side("wall", x -> Jet.constant(dimension, 0)).build();
      Solution u = ROBUST.solve(problem, walled(d, 2, -1));
      assertThat(u.at(Arrays.copyOf(new double[] {0.1, -0.3}, d)).value())
          .isCloseTo(0.21, within(1e-6));
    }
  }

  /** The value is that of cubic H¹ elements on a graded mesh of the slit square. */
  @Test
  @Tag("slow")
  void aWallAndANotchAdaptToTheSlitSquare() {
    double[] probe = {-0.25, 0};
    Domain notched =
        Domain.polygon(
            new double[][] {{-1, -1}, {1, -1}, {1, -1e-9}, {0, 0}, {1, 1e-9}, {1, 1}, {-1, 1}});
    Adaptivity loop = Adaptivity.builder().valueTolerance(2e-3, probe).build();
    for (Adaptivity.Outcome end :
        List.of(
            loop.solve(
                ROBUST,
                poisson(2, -1).boundary(0).side("wall", x -> Jet.constant(2, 0)).build(),
                walled(2, 8, 0)),
            loop.solve(
                ROBUST,
                poisson(2, -1).boundary(0).domain(notched).build(),
                Meshes.voronoi(notched, 50, 0)))) {
      assertThat(end.stop()).isEqualTo(Adaptivity.Stop.TOLERANCE);
      assertThat(end.solution().at(probe).value())
          .isCloseTo(0.157597, within(2 * end.solution().errorAt(probe).orElseThrow()));
    }
  }
}
