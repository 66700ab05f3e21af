package org.c1vem.report.internal.figures;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.c1vem.api.problem.Domain;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FiguresTest {
  private static double[] path(String svg, String attributes) {
    Matcher path = Pattern.compile("d=\"M([^\"Z]*)Z?\" " + attributes).matcher(svg);
    assertThat(path.find()).isTrue();
    return Arrays.stream(path.group(1).split("[ L]", -1))
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static Optional<String> plot(String quantity, List<Curve> curves) {
    return LogLogPlot.draw("unknowns", quantity, curves, List.of());
  }

  @Test
  void aTriangleIsParallelToACurveOfItsSlope() {
    double[] x = {100, 1e4, 1e6};
    double[] y = {1, 1e-3, 1e-6};
    String svg = plot("error", List.of(new Curve("a", x, y, 0, false, 1.5))).orElseThrow();
    double[] curve = path(svg, "fill=\"none\" stroke=\"#0072b2\"");
    double[] triangle = path(svg, "fill=\"#f2f2f2\"");
    assertThat((triangle[3] - triangle[1]) / (triangle[2] - triangle[0]))
        .isCloseTo((curve[5] - curve[1]) / (curve[4] - curve[0]), within(1e-3));
    assertThat(svg).contains(">3/2<");
  }

  @Test
  void pointsThatHaveNoLogarithmAreLeftOut() {
    double[] x = {0, 10, 100, 1000};
    assertThat(
            plot(
                "error",
                List.of(new Curve("a", x, new double[] {1, 0, Double.NaN, 0}, 0, false, 1))))
        .isEmpty();
    String svg =
        plot("error", List.of(new Curve("a", x, new double[] {1, 0, 2, 0}, 0, false, 1)))
            .orElseThrow();
    assertThat(path(svg, "fill=\"none\" stroke=\"#0072b2\"")).hasSize(2);
  }

  @ParameterizedTest
  @CsvSource({"2, nonconvex:3", "3, grid:4", "3, voronoi:12"})
  void eachPixelShowsAPointOfItsCell(int dimension, String spec) {
    Mesh mesh = Meshes.generate(spec, Domain.cube(dimension), 1);
    Scene scene = new Scene(mesh);
    Raster raster = new Raster(scene, 40);
    int inner = 0;
    for (int pixel = 0; pixel < raster.seen.length; pixel++) {
      assertThat(raster.seen[pixel] >= 0 || dimension == 3).isTrue();
      if (raster.seen[pixel] >= 0) {
        double[] point = raster.point(pixel);
        assertThat(mesh.cell(scene.polygons.get(raster.seen[pixel]).cell()).contains(point, 1e-9))
            .isTrue();
        inner += Arrays.stream(point).allMatch(x -> Math.abs(x) < 0.999) ? 1 : 0;
      }
    }
    assertThat(inner).as("pixels inside the domain, which in 3D is cut open").isGreaterThan(200);
  }

  @Test
  void aFineMeshGivesASmallFile() {
    assertThat(
            new MeshFigure(Meshes.grid(Domain.cube(2), 120)).mesh("fine", "Fine.").svg().length())
        .isLessThan(100_000);
  }

  @Test
  void aConstantHasOneColour() {
    ColourBar bar = ColourBar.fit(Scale.LINEAR, new double[] {5, 5 + 1e-14});
    assertThat(bar.colour(5)).isEqualTo(bar.colour(5 + 1e-14));
    assertThat(ColourBar.roundValues(-0.31, 0.62, 7)).containsExactly(-0.2, 0, 0.2, 0.4, 0.6);
  }
}
