package org.c1vem.report.internal.figures;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.support.internal.math.Vectors;

/**
 * Pictures of one mesh and of functions on it. Colours are an embedded image and edges are lines,
 * until they are too many and join the image, so the size of a file is bounded.
 */
public final class MeshFigure {
  /** A function that may jump between cells. */
  @FunctionalInterface
  public interface Field {
    double at(int cell, double[] point);
  }

  private static final double SIZE = 300;
  private static final double TOP = 12;
  private static final int PIXELS = 720;

  /** Limits on the polygons, which are 6.6, 19 and 5 pixels wide at these counts. */
  private static final int MOST_OUTLINED = 12_000;

  private static final int MOST_OUTLINED_OVER_COLOUR = 1500;
  private static final int MOST_RESOLVED = 20_000;
  private static final int WHITE = 0xffffff;

  private final Scene scene;
  private final Raster raster;
  private final boolean flat;
  private final double left;
  private final double right;
  private final double bottom;

  /** The pixels that show the mesh, polygon by polygon, as evaluating in a new cell is slow. */
  private final int[] covered;

  public MeshFigure(Mesh mesh) {
    scene = new Scene(mesh);
    raster = new Raster(scene, PIXELS);
    flat = mesh.dimension() == 2;
    left = flat ? 14 + widestLabel(ticks(1)) : 34;
    right = left + raster.width * SIZE / PIXELS;
    bottom = TOP + raster.height * SIZE / PIXELS;
    covered =
        IntStream.range(0, raster.seen.length)
            .filter(pixel -> raster.seen[pixel] >= 0)
            .mapToLong(pixel -> ((long) raster.seen[pixel] << 32) | pixel)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
  }

  private static double widestLabel(double[] ticks) {
    return Arrays.stream(ticks).map(tick -> Svg.width(ColourBar.label(tick), 13)).max().orElse(0);
  }

  /** Returns whether the cells are large enough to show how a function varies inside them. */
  public boolean resolvesCells() {
    return scene.polygons.size() <= MOST_RESOLVED;
  }

  /** Draws the cells. Where they are smaller than a pixel, the picture is solid. */
  public Figure mesh(String name, String title) {
    boolean outlined = scene.polygons.size() <= MOST_OUTLINED;
    Svg svg = new Svg();
    if (!flat || !outlined) {
      int[] pixels = blank();
      for (int pixel : covered) {
        int polygon = raster.seen[pixel];
        int face = flat ? WHITE : ColourBar.mix(0xf4f8fc, 0x6f93b8, raster.shadow[polygon]);
        boolean edge =
            pixel % raster.width == 0
                || pixel < raster.width
                || raster.seen[pixel - 1] != polygon
                || raster.seen[pixel - raster.width] != polygon;
        pixels[pixel] = edge && !outlined ? ColourBar.mix(face, 0x1f3a56, 0.6) : face;
      }
      paint(svg, pixels);
    }
    if (outlined) {
      double width = Math.max(0.2, Math.min(0.8, 14 / Math.sqrt(scene.polygons.size())));
      svg.path(edges(), "none", "#1f3a56", width, " stroke-linecap=\"round\"");
    }
    axes(svg);
    return new Figure(name, svg.finish(right + 22, bottom + 28, title), title);
  }

  /** Draws a function, evaluated at every pixel. */
  public Figure field(String name, String title, Scale scale, Field field) {
    double[] values =
        Vectors.of(covered.length, i -> field.at(polygon(i).cell(), raster.point(covered[i])));
    return colourMap(name, title, ColourBar.fit(scale, values), values);
  }

  /** Draws a value for each cell. The scale takes in the cells that are hidden or too small. */
  public Figure cells(String name, String title, Scale scale, IntToDoubleFunction value) {
    double[] all = Vectors.of(scene.mesh.cellCount(), value);
    double[] values = Vectors.of(covered.length, i -> all[polygon(i).cell()]);
    return colourMap(name, title, ColourBar.fit(scale, all), values);
  }

  /** Draws a value for each vertex, blended over each polygon by inverse squared distance. */
  public Figure vertices(String name, String title, Scale scale, IntToDoubleFunction value) {
    double[] all = Vectors.of(scene.mesh.vertexCount(), value);
    double[] values = new double[covered.length];
    for (int i = 0; i < values.length; i++) {
      int row = covered[i] / raster.width;
      double total = 0;
      for (int v : polygon(i).vertices()) {
        double dx = raster.vertex(v)[0] - (covered[i] % raster.width + 0.5);
        double dy = raster.vertex(v)[1] - (row + 0.5);
        double weight = 1 / (dx * dx + dy * dy + 1e-9);
        values[i] += weight * all[v];
        total += weight;
      }
      values[i] /= total;
    }
    return colourMap(name, title, ColourBar.fit(scale, all), values);
  }

  private Scene.Polygon polygon(int index) {
    return scene.polygons.get(raster.seen[covered[index]]);
  }

  private Figure colourMap(String name, String title, ColourBar bar, double[] values) {
    int[] pixels = blank();
    for (int i = 0; i < covered.length; i++) {
      pixels[covered[i]] =
          ColourBar.mix(bar.colour(values[i]), 0, 0.2 * raster.shadow[raster.seen[covered[i]]]);
    }
    Svg svg = new Svg();
    paint(svg, pixels);
    if (scene.polygons.size() <= MOST_OUTLINED_OVER_COLOUR) {
      svg.path(edges(), "none", "#000", 0.35, " stroke-opacity=\"0.35\"");
    }
    axes(svg);
    double end = Math.max(bottom, TOP + SIZE / 2);
    bar.draw(svg, right + 16, TOP, end);
    return new Figure(name, svg.finish(right + 16 + ColourBar.WIDTH, end + 28, title), title);
  }

  private int[] blank() {
    int[] pixels = new int[raster.seen.length];
    Arrays.fill(pixels, WHITE);
    return pixels;
  }

  private void paint(Svg svg, int[] pixels) {
    svg.image(left, TOP, right - left, bottom - TOP, Png.encode(raster.width, pixels));
  }

  private String edges() {
    return Wireframe.path(scene, raster, left, TOP, SIZE / PIXELS);
  }

  /** Returns round values of x (0) or y (1) in a plane picture. */
  private double[] ticks(int axis) {
    int pixels = axis == 0 ? raster.width : raster.height;
    double length = pixels / raster.zoom;
    double low = axis == 0 ? raster.origin[0] : -raster.origin[1] - length;
    double slack = 0.5 / raster.zoom;
    return ColourBar.roundValues(
        low - slack, low + length + slack, Math.max(1, 6 * pixels / PIXELS));
  }

  private void axes(Svg svg) {
    StringBuilder lines = new StringBuilder();
    if (flat) {
      double unit = raster.zoom * SIZE / PIXELS;
      lines.append(Svg.rectangle(left, TOP, right, bottom));
      for (double value : ticks(0)) {
        double x = left + unit * (value - raster.origin[0]);
        lines.append(Svg.through(x, bottom, x, bottom + 4));
        svg.text(x, bottom + 19, "middle", 13, ColourBar.label(value));
      }
      for (double value : ticks(1)) {
        double y = TOP + unit * (-value - raster.origin[1]);
        lines.append(Svg.through(left, y, left - 4, y));
        svg.text(left - 7, y + 4.5, "end", 13, ColourBar.label(value));
      }
    } else {
      double y = bottom - 4;
      for (int axis = 0; axis < 3; axis++) {
        double dx = scene.frame[0][axis];
        double dy = scene.frame[1][axis];
        lines.append(Svg.through(30, y, 30 + 19 * dx, y + 19 * dy));
        svg.text(30 + 28 * dx, y + 28 * dy + 3.5, "middle", 12, "xyz".substring(axis, axis + 1));
      }
    }
    svg.stroke(lines, Svg.INK, 0.8);
  }
}
