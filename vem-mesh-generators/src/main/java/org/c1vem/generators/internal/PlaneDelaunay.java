package org.c1vem.generators.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.generators.internal.geometry.MutableMesh;
import org.c1vem.generators.internal.levels.Jts;
import org.c1vem.generators.internal.levels.PlaneDomain;
import org.c1vem.generators.internal.plane.BoundaryPoint;
import org.c1vem.support.internal.geometry.IntList;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Segments;
import org.c1vem.support.internal.math.Vectors;

/**
 * Triangles in a plane domain of any shape, by Delaunay refinement as in Ruppert's algorithm. The
 * triangle that is largest for the size field gets its circumcentre, or splits the boundary edge
 * that this encroaches on. The size field grows with the distance from short sides.
 */
final class PlaneDelaunay {
  private static final double GRADING = 0.4;
  private static final int SMOOTHING_STEPS = 8;

  private record Candidate(int triangle, int[] corners, double priority) {}

  private final DelaunayMesh triangles;
  private final MutableMesh mesh;
  private final double spacing;
  private final Map<Integer, BoundaryPoint> positions = new HashMap<>();
  private final double[] sizes;

  private PlaneDelaunay(int count, int boundaryVertices, double spacing) {
    triangles = new DelaunayMesh(count);
    mesh = triangles.mesh;
    this.spacing = spacing;
    sizes = new double[count + boundaryVertices];
  }

  static MutableMesh mesh(PlaneDomain domain, int count, Random random) {
    int euler = domain.loops.stream().mapToInt(loop -> Jts.area(loop) > 0 ? 1 : -1).sum();
    int least = size(curves(domain, Double.POSITIVE_INFINITY)) - 2 * euler;
    if (count < least) {
      throw new InvalidInputException(
          String.format(
              "mesh 'delaunay:%s' needs at least %s cells to follow the domain's boundary",
              count, least));
    }
    double spacing = Math.sqrt(4 / Math.sqrt(3) * domain.area / count);
    List<List<BoundaryPoint>> curves = curves(domain, spacing);
    for (double wider = 1.1 * spacing; size(curves) - 2 * euler > count; wider *= 1.1) {
      curves = curves(domain, wider);
    }
    PlaneDelaunay delaunay = new PlaneDelaunay(count, size(curves), spacing);
    delaunay.start(curves);
    delaunay.refine(count, random);
    for (int step = 0; step < SMOOTHING_STEPS; step++) {
      delaunay.smooth();
    }
    delaunay.triangles.listInOrder();
    return delaunay.mesh;
  }

  private static List<List<BoundaryPoint>> curves(PlaneDomain domain, double spacing) {
    return BoundaryPoint.untangled(
        domain.curves.stream()
            .map(curve -> BoundaryPoint.around(curve, List.of(), spacing))
            .toList());
  }

  private static int size(List<List<BoundaryPoint>> curves) {
    return curves.stream().mapToInt(List::size).sum();
  }

  private int add(BoundaryPoint position) {
    positions.put(mesh.vertices.size(), position);
    return mesh.addVertex(position.onCurve());
  }

  private void start(List<List<BoundaryPoint>> curves) {
    List<int[]> loops =
        curves.stream().map(curve -> curve.stream().mapToInt(this::add).toArray()).toList();
    List<int[]> first = new ArrayList<>();
    for (List<Integer> group :
        Jts.nest(loops.stream().map(loop -> List.of(mesh.points(loop))).toList())) {
      first.addAll(Jts.triangles(mesh, group.stream().map(loops::get).toList()));
    }
    triangles.addAll(first);
    for (int[] loop : loops) {
      for (int i = 0; i < loop.length; i++) {
        double shorter =
            Math.min(
                mesh.distance(loop[i], Loops.at(loop, i - 1)),
                mesh.distance(loop[i], Loops.at(loop, i + 1)));
        sizes[loop[i]] = Math.min(spacing, 1.2 * shorter);
      }
    }
  }

  private int[] corners(int triangle) {
    return Arrays.copyOfRange(triangles.corner, 3 * triangle, 3 * triangle + 3);
  }

  private double sizeAt(double[] x, int[] near) {
    double size = spacing;
    for (int v : near) {
      size = Math.min(size, sizes[v] + GRADING * Vectors.distance(x, mesh.vertex(v)));
    }
    return size;
  }

  private Candidate candidate(int triangle) {
    int[] corners = corners(triangle);
    double[][] p = mesh.points(corners);
    double longest = Loops.diameter(p);
    double radius = Vectors.distance(circumcentre(p), p[0]);
    return new Candidate(
        triangle,
        corners,
        (radius < longest ? radius : longest) / sizeAt(Vectors.mean(p), corners));
  }

  private static double[] circumcentre(double[][] p) {
    double[] b = Vectors.minus(p[1], p[0]);
    double[] c = Vectors.minus(p[2], p[0]);
    double bb = Vectors.dot(b, b);
    double cc = Vectors.dot(c, c);
    double scale = 2 * Segments.orient(p[0], p[1], p[2]);
    return new double[] {
      p[0][0] + (c[1] * bb - b[1] * cc) / scale, p[0][1] + (b[0] * cc - c[0] * bb) / scale
    };
  }

  private void refine(int count, Random random) {
    PriorityQueue<Candidate> queue =
        new PriorityQueue<>(Comparator.comparingDouble(c -> -c.priority));
    IntList changed = new IntList();
    triangles.changed = changed;
    IntStream.range(0, triangles.halfEdges / 3).forEach(changed::add);
    while (triangles.halfEdges / 3 < count - 1) {
      Arrays.stream(changed.toArray()).distinct().forEach(t -> queue.add(candidate(t)));
      changed.clear();
      Candidate next = queue.remove();
      if (Arrays.equals(next.corners, corners(next.triangle))) {
        divide(next, random);
      }
    }
    triangles.changed = null;
    // An inner vertex adds two triangles, and one on the boundary adds one.
    Iterator<Integer> longest =
        IntStream.range(0, triangles.halfEdges)
            .filter(h -> triangles.twin[h] < 0)
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    h -> -mesh.distance(triangles.corner[h], triangles.end(h))))
            .iterator();
    while (triangles.halfEdges / 3 < count && longest.hasNext()) {
      split(longest.next());
    }
  }

  private void divide(Candidate candidate, Random random) {
    double[][] p = mesh.points(candidate.corners);
    double[] centre = Vectors.mean(p);
    double[] x = circumcentre(p);
    double perturb = 0.1 * Math.min(Vectors.distance(x, p[0]), Vectors.distance(p[0], p[1]));
    x[0] += perturb * (random.nextDouble() - 0.5);
    x[1] += perturb * (random.nextDouble() - 0.5);
    int h = Vectors.isFinite(x) ? walk(3 * candidate.triangle, centre, x) : -1;
    int wall = h < 0 ? -1 : encroached(h, x);
    if (wall >= 0 && split(wall)) {
      Objects.requireNonNull(triangles.changed).add(candidate.triangle);
      return;
    }
    boolean free = h >= 0 && wall < 0;
    int v = mesh.addVertex(free ? x : centre);
    sizes[v] = sizeAt(mesh.vertex(v), candidate.corners);
    triangles.insert(v, free ? h : 3 * candidate.triangle);
  }

  /** Goes straight towards a point, and returns a half-edge of the last triangle on the way. */
  private int walk(int start, double[] from, double[] to) {
    int h = start;
    for (int passed = 0; passed < 3; h = DelaunayMesh.next(h)) {
      double[] a = mesh.vertex(triangles.corner[h]);
      double[] b = mesh.vertex(triangles.end(h));
      boolean leaves =
          triangles.twin[h] >= 0
              && Segments.orient(a, b, to) < 0
              && Segments.orient(from, to, a) <= 0
              && Segments.orient(from, to, b) > 0;
      h = leaves ? triangles.twin[h] : h;
      passed = leaves ? 1 : passed + 1;
    }
    return h;
  }

  /** Returns a boundary edge, of a triangle or its neighbours, that a point encroaches on. */
  private int encroached(int start, double[] x) {
    IntList edges = new IntList();
    for (int i = 0, h = start; i < 3; i++, h = DelaunayMesh.next(h)) {
      int twin = triangles.twin[h];
      if (twin < 0 && angleAt(x, h) <= 0) {
        return h;
      }
      edges.add(twin < 0 ? h : DelaunayMesh.next(twin));
      edges.add(twin < 0 ? h : DelaunayMesh.previous(twin));
    }
    return Arrays.stream(edges.toArray())
        .filter(h -> triangles.twin[h] < 0 && angleAt(x, h) > 0.6 * Math.PI)
        .findFirst()
        .orElse(-1);
  }

  private double angleAt(double[] x, int h) {
    return Loops.angle(x, mesh.vertex(triangles.corner[h]), mesh.vertex(triangles.end(h)));
  }

  /** Halves a boundary edge, unless the arc's middle is too far inside its triangle. */
  private boolean split(int h) {
    int[] ends = {triangles.corner[h], triangles.end(h)};
    double[][] p = mesh.points(ends[0], ends[1], triangles.corner[DelaunayMesh.previous(h)]);
    BoundaryPoint middle =
        Objects.requireNonNull(positions.get(ends[0]))
            .towards(Objects.requireNonNull(positions.get(ends[1])), 0.5);
    double[] x = middle.onCurve();
    if (Math.min(Segments.orient(p[0], x, p[2]), Segments.orient(x, p[1], p[2]))
        <= 0.05 * Segments.orient(p[0], p[1], p[2])) {
      return false;
    }
    int v = add(middle);
    sizes[v] = sizeAt(x, ends);
    triangles.splitBoundary(h, v);
    return true;
  }

  /** Smart Laplacian smoothing: a move is skipped if the worst triangle would suffer. */
  private void smooth() {
    int[] leaving = new int[mesh.vertices.size()];
    for (int h = 0; h < triangles.halfEdges; h++) {
      leaving[triangles.corner[h]] = h;
    }
    for (int v = 0; v < leaving.length; v++) {
      if (!positions.containsKey(v)) {
        IntList ring = new IntList();
        for (int h = leaving[v];
            ring.size() == 0 || h != leaving[v];
            h = triangles.twin[DelaunayMesh.previous(h)]) {
          ring.add(triangles.end(h));
        }
        double[][] around = mesh.points(ring.toArray());
        double[] mean = Vectors.mean(around);
        if (worstShape(mean, around) > Math.min(0.2, worstShape(mesh.vertex(v), around))) {
          mesh.vertices.set(v, mean);
        }
      }
    }
    triangles.legalizeAll();
  }

  /** Returns the least of twice the area over the sum of squared sides, which is at most 0.29. */
  private static double worstShape(double[] x, double[][] around) {
    double worst = 1;
    for (int i = 0; i < around.length; i++) {
      double[] a = Vectors.minus(around[i], x);
      double[] b = Vectors.minus(around[(i + 1) % around.length], x);
      worst =
          Math.min(
              worst,
              (a[0] * b[1] - a[1] * b[0])
                  / (2 * (Vectors.dot(a, a) + Vectors.dot(b, b) - Vectors.dot(a, b))));
    }
    return worst;
  }
}
