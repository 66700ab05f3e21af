package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.problem.Domain;

/** Domains of known measure, and what every mesh of one must satisfy. */
final class Tilings {
  record Known(String name, Domain domain, double measure) {
    @Override
    public String toString() {
      return name;
    }
  }

  private Tilings() {}

  static List<Known> domains(int d) {
    Domain cube = Domain.cube(d);
    double[][] simplex = new double[d + 1][d];
    // With a centre point and the middle of an edge, which are no corners.
    double[][] cross = new double[2 * d + 2][d];
    for (int i = 0; i < d; i++) {
      simplex[i][i] = 1;
      cross[2 * i][i] = 1;
      cross[2 * i + 1][i] = -1;
    }
    cross[2 * d][0] = 0.5;
    cross[2 * d][1] = 0.5;
    double volume = Math.pow(2, d);
    double corner = d == 2 ? 1 / 2.0 : 1 / 6.0;
    Domain turned = map(Domain.hull(simplex), Tilings::turn);
    return List.of(
        new Known("cube", cube, volume),
        new Known("turned cube", map(cube, Tilings::turn), volume),
        new Known("cross-polytope", Domain.hull(cross), volume * corner),
        new Known("tiny simplex", affine(turned, 1e-6, 0), corner * Math.pow(1e-6, d)),
        new Known("huge simplex", affine(Domain.hull(simplex), 1e6, 0), corner * Math.pow(1e6, d)),
        new Known("far simplex", affine(turned, 1, 1e5), corner));
  }

  private static double[] turn(double[] point) {
    double[] x = point.clone();
    for (int i = 1; i < x.length; i++) {
      double first = Math.cos(0.4 * i) * x[i - 1] - Math.sin(0.4 * i) * x[i];
      x[i] = Math.sin(0.4 * i) * x[i - 1] + Math.cos(0.4 * i) * x[i];
      x[i - 1] = first;
    }
    return x;
  }

  private static Domain affine(Domain domain, double scale, double shift) {
    return map(domain, x -> Arrays.stream(x).map(v -> scale * v + shift).toArray());
  }

  private static Domain map(Domain domain, UnaryOperator<double[]> motion) {
    return Domain.hull(Arrays.stream(domain.points()).map(motion).toArray(double[][]::new));
  }

  /** Nothing was mended, and the cells tile a convex ball of the right measure. */
  static void assertTiles(Mesh mesh, double measure) {
    assertThat(mesh.notes()).as(mesh.name()).isEmpty();
    assertThat(mesh.whyNotConvex()).as(mesh.name()).isEmpty();
    assertThat(mesh.measure()).as(mesh.name()).isCloseTo(measure, withinPercentage(1e-7));
    int euler =
        IntStream.rangeClosed(0, mesh.dimension())
            .map(k -> (k % 2 == 0 ? 1 : -1) * mesh.count(k))
            .sum();
    assertThat(euler).as("Euler characteristic of " + mesh.name()).isEqualTo(1);
  }

  static double[][] vertices(Mesh mesh) {
    return IntStream.range(0, mesh.vertexCount()).mapToObj(mesh::vertex).toArray(double[][]::new);
  }
}
