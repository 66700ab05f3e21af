package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.core.LocalBasis;
import org.c1vem.core.Scheme;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.figures.MeshFigure;
import org.c1vem.report.internal.figures.Scale;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;

/** One basis function of each kind on a cell. A polyhedron is drawn from outside, and cut. */
final class BasisPictures {
  private static final List<String> ENTITIES = List.of("vertex", "edge", "face");

  /** Roughly where a mesh's picture is seen from. */
  private static final double[] EYE = {0.72, -1, 0.68};

  private final Polytope cell;
  private final LocalBasis basis;
  private final MeshFigure view;
  private final List<Figure> figures = new ArrayList<>();

  BasisPictures(Scheme scheme, Mesh mesh, int index) {
    cell = mesh.cell(index);
    basis = LocalBasis.of(scheme, cell);
    view = new MeshFigure(alone(mesh, index));
  }

  private static Mesh alone(Mesh mesh, int index) {
    List<Integer> vertices =
        IntStream.of(mesh.incident(mesh.dimension(), index, 0)).boxed().toList();
    MeshData data = new MeshData("cell " + index);
    vertices.forEach(v -> data.addVertex(mesh.vertex(v)));
    if (mesh.dimension() == 2) {
      data.addPolygon(IntStream.range(0, vertices.size()).toArray());
    } else {
      data.addPolyhedron(
          Arrays.stream(mesh.faces(index))
              .map(face -> IntStream.of(face).map(vertices::indexOf).toArray())
              .toArray(int[][]::new));
    }
    return Mesh.of(data);
  }

  List<Figure> figures() {
    int d = cell.dimension();
    DofLayout layout = basis.layout();
    for (int k = 0; k <= d; k++) {
      List<Polytope> entities = cell.entities(k);
      Polytope nearest =
          Collections.max(
              entities, Comparator.comparingDouble(e -> Vectors.dot(e.centroid(), EYE)));
      int dof = layout.offset(cell, k, entities.indexOf(nearest));
      Set<Integer> drawn = new HashSet<>();
      for (DofLayout.Group group : layout.groups(k)) {
        if (drawn.add(group.derivatives()) || d == 2) {
          draw(dof, nearest, group.normals());
        }
        dof += group.size();
      }
    }
    return figures;
  }

  private void draw(int dof, Polytope entity, int[] normals) {
    ToDoubleFunction<double[]> function = basis.function(dof);
    MeshFigure.Field field = (c, x) -> function.applyAsDouble(x);
    String name = "basis-" + dof;
    String caption = describe(entity, normals);
    int k = entity.dimension();
    if (cell.dimension() == 2) {
      figures.add(view.field(name, caption + ".", Scale.SIGNED, field));
      return;
    }
    // The others vanish on the boundary, where a picture would show only round-off.
    if (k < 2 || (k == 2 && normals.length == 0)) {
      figures.add(view.field(name, caption + ", on the faces.", Scale.SIGNED, field));
    }
    if (!isStarShaped()) {
      return;
    }
    double[] centre = cell.centroid();
    double[] right =
        k == 3 ? Vectors.axis(3, 0) : Vectors.unit(Vectors.minus(entity.centroid(), centre));
    double[] up =
        upwards(right, normals.length == 0 ? Vectors.axis(3, 2) : entity.normal(normals[0]));
    double[][] plane = {{right[0], up[0]}, {right[1], up[1]}, {right[2], up[2]}};
    MeshFigure.Field inPlane = (c, x) -> field.at(c, Vectors.plus(centre, Vectors.apply(plane, x)));
    caption +=
        ", in a plane through the barycentre"
            + (k == 3 ? "." : ", which has that place to its right.");
    figures.add(
        new MeshFigure(cut(right, up)).field(name + "-cut", caption, Scale.SIGNED, inPlane));
  }

  private String describe(Polytope entity, int[] normals) {
    int k = entity.dimension();
    String derivative =
        IntStream.of(normals)
                .mapToObj(n -> "∂" + (k == 0 ? "xyz".substring(n, n + 1) : "n") + " ")
                .collect(Collectors.joining())
            + "v";
    if (k == cell.dimension()) {
      return "The mean of v over the cell";
    }
    String place =
        " " + ENTITIES.get(k) + (k == 0 ? " " : " at ") + Messages.point(entity.centroid());
    return (k == 0 ? derivative + " at the" : "The mean of " + derivative + " over the") + place;
  }

  /** The plane holds the direction of the derivative, or else the function may vanish in it. */
  private static double[] upwards(double[] right, double[] wanted) {
    return Stream.of(wanted, Vectors.axis(3, 2), Vectors.axis(3, 1))
        .map(direction -> Vectors.across(right, direction))
        .filter(direction -> Vectors.norm(direction) > 0.1)
        .map(Vectors::unit)
        .findFirst()
        .orElseThrow();
  }

  private boolean isStarShaped() {
    IntFunction<double[]> ray =
        f -> Vectors.minus(cell.facets().get(f).centroid(), cell.centroid());
    return IntStream.range(0, cell.count(2))
        .allMatch(f -> Vectors.dot(cell.outwardNormal(f), ray.apply(f)) > 1e-3 * cell.diameter());
  }

  /** Returns the polygon in which a plane through the barycentre cuts the cell. */
  private Mesh cut(double[] right, double[] up) {
    double[][] frame = {right, up, Vectors.cross(right, up)};
    double near = 1e-5 * cell.diameter();
    List<double[]> crossings = new ArrayList<>();
    for (Polytope edge : cell.entities(1)) {
      double[] a = Vectors.apply(frame, Vectors.minus(edge.vertex(0), cell.centroid()));
      double[] b = Vectors.apply(frame, Vectors.minus(edge.vertex(1), cell.centroid()));
      List<double[]> found = new ArrayList<>(List.of(a, b));
      found.removeIf(end -> Math.abs(end[2]) > near);
      if (found.isEmpty() && a[2] * b[2] < 0) {
        found.add(Loops.between(a, b, a[2] / (a[2] - b[2])));
      }
      for (double[] point : found) {
        double[] flat = {point[0], point[1]};
        if (crossings.stream().allMatch(other -> Vectors.distance(other, flat) > near)) {
          crossings.add(flat);
        }
      }
    }
    crossings.sort(Comparator.comparingDouble(point -> Math.atan2(point[1], point[0])));
    MeshData data = new MeshData("a cut through a cell");
    crossings.forEach(data::addVertex);
    data.addPolygon(IntStream.range(0, crossings.size()).toArray());
    return Mesh.of(data);
  }
}
