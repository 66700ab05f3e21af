package org.c1vem.mesh;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.Domain;
import org.c1vem.formats.internal.Formats;
import org.c1vem.support.internal.geometry.BoundaryShape;
import org.c1vem.support.internal.geometry.BoundaryShape.Kind;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class FewDigitsTest {
  @TempDir Path folder;

  private static MeshData data(Mesh mesh) {
    return MeshPiece.of(mesh, IntStream.range(0, mesh.cellCount()).toArray()).data();
  }

  private static MeshData generated(String spec, int dimension) {
    return data(Meshes.generate(spec, Domain.cube(dimension), 1));
  }

  private static double[] turned(double[] point) {
    double[] x = point.clone();
    for (int i = 0; i + 1 < x.length; i++) {
      double first = x[i];
      x[i] = Math.cos(0.4) * first - Math.sin(0.4) * x[i + 1];
      x[i + 1] = Math.sin(0.4) * first + Math.cos(0.4) * x[i + 1];
    }
    return x;
  }

  private Mesh saved(MeshData data, UnaryOperator<double[]> map, String format, String name) {
    for (double[] x : data.vertices()) {
      double[] image = map.apply(x.clone());
      Arrays.setAll(x, i -> Double.parseDouble(String.format(Locale.ROOT, format, image[i])));
    }
    Path file = folder.resolve(name);
    new Formats(getClass().getClassLoader()).write(data, data.vertices().get(0).length, file);
    return MeshFiles.read(file);
  }

  private static long corners(Mesh mesh) {
    int d = mesh.dimension();
    List<int[]> sides =
        IntStream.range(0, mesh.count(d - 1))
            .filter(side -> mesh.incident(d - 1, side, d).length == 1)
            .mapToObj(side -> mesh.incident(d - 1, side, 0))
            .toList();
    BoundaryShape shape = BoundaryShape.of(sides, mesh::vertex, mesh.rounding(), 30, true);
    return shape.vertices().stream().filter(v -> shape.kind(v) == Kind.CORNER).count();
  }

  @ParameterizedTest
  @CsvSource({
    "grid:30, 2, %.4f, a.off, 4, 4",
    "grid:30, 2, %.3f, a.vtu, 3, 4",
    "voronoi:300, 2, %.4g, a.off, 3, 4",
    "voronoi:300, 2, %.4e, a.off, 4, 4",
    "grid:4, 3, %.4f, a.ele, 4, 44"
  })
  void aTurnedBoxStaysConvexWithItsCorners(
      String spec, int dimension, String format, String name, int places, int corners) {
    Mesh mesh = saved(generated(spec, dimension), FewDigitsTest::turned, format, name);
    assertThat(mesh.whyNotConvex()).isEmpty();
    assertThat(mesh.notes()).anyMatch(note -> note.contains(places + " decimals"));
    assertThat(mesh.rounding())
        .isCloseTo(Math.pow(10, -places) * Math.sqrt(dimension) / 2, within(1e-12));
    assertThat(corners(mesh)).isEqualTo(corners);
    double[] corner = new double[dimension];
    Arrays.fill(corner, 1);
    assertThat(mesh.locate(turned(corner))).isPresent();
  }

  @Test
  void refinementKeepsTheTolerance() {
    Mesh mesh = saved(generated("grid:9", 2), FewDigitsTest::turned, "%.3f", "a.off");
    for (int step = 0; step < 2; step++) {
      BitSet all = new BitSet();
      all.set(0, mesh.cellCount());
      mesh = Refinement.refine(mesh, all, 30);
      assertThat(mesh.whyNotConvex()).isEmpty();
      assertThat(corners(mesh)).isEqualTo(4);
    }
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 0.1, 0.01, 0.001, 0.0001})
  void aDentAmongRoundNumbersIsMeant(double depth) {
    UnaryOperator<double[]> dent = x -> x[0] == 0 && x[1] == -1 ? new double[] {0, depth - 1} : x;
    Mesh mesh = saved(generated("grid:2", 2), dent, "%.4f", "a.off");
    assertThat(mesh.whyNotConvex()).isPresent();
    assertThat(mesh.notes()).isEmpty();
  }

  @Test
  void aDentBeyondTheRoundingIsFound() {
    UnaryOperator<double[]> dent =
        x -> turned(new double[] {x[0], x[1] + 1e-3 * (1 - Math.abs(x[0]))});
    assertThat(saved(generated("grid:20", 2), dent, "%.4f", "a.off").whyNotConvex()).isPresent();
  }

  @Test
  void saysNothingWhereRoundingLeavesTheSidesStraight() {
    Mesh mesh = saved(generated("voronoi:50", 2), x -> x, "%.4f", "a.off");
    assertThat(mesh.notes()).isEmpty();
    assertThat(mesh.rounding()).isZero();
  }

  @ParameterizedTest
  @ValueSource(ints = {100, 300, 450, 600, 800, 1200, 3000})
  void aRoundedCircleHasNoCorner(int sides) {
    for (double unevenness : new double[] {0, 0.4}) {
      MeshData fan = new MeshData("disc");
      for (int i = 0; i < sides; i++) {
        double angle = 2 * Math.PI * (i + unevenness * Math.sin(2.0 * i)) / sides;
        fan.addVertex(Math.cos(angle), Math.sin(angle));
        fan.addPolygon(i, (i + 1) % sides, sides);
      }
      fan.addVertex(0, 0);
      Mesh mesh = saved(fan, x -> x, "%.4f", "a.off");
      assertThat(mesh.whyNotConvex()).isEmpty();
      assertThat(corners(mesh)).isZero();
    }
  }

  @Test
  void findsARoundedHangingNode() throws IOException {
    String text =
        """
        OFF 6 3 0
        0 0 0
        0.9211 0.3894 0
        0.5316 1.3105 0
        -0.3894 0.9211 0
        0.1773 0.4368 0
        -0.1298 0.3070 0
        3 0 1 2
        3 0 4 5
        4 4 2 3 5
        """;
    Mesh mesh = MeshFiles.read(Files.writeString(folder.resolve("a.off"), text));
    assertThat(mesh.notes()).anyMatch(note -> note.contains("1 hanging node"));
    assertThat(mesh.whyNotConvex()).isEmpty();
  }
}
