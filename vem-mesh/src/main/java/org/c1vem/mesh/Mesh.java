package org.c1vem.mesh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.ToIntFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.mesh.internal.checks.Convexity;
import org.c1vem.mesh.internal.checks.MeshBuilder;
import org.c1vem.mesh.internal.checks.Rounding;
import org.c1vem.mesh.internal.labels.CurvedSides;
import org.c1vem.mesh.internal.labels.SideLabels;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.spatial.Locator;
import org.c1vem.mesh.internal.spatial.Tolerances;
import org.c1vem.mesh.internal.topology.Cells;
import org.c1vem.mesh.internal.topology.Slits;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/**
 * A conforming mesh of polygons or polyhedra, immutable and safe to share between threads. Its
 * entities are the vertices (dimension 0), edges (1), faces and cells, each numbered from 0.
 */
public final class Mesh {
  private final String name;
  private final Topology topology;
  private final Cells cells;
  private final SideLabels labels;
  private final CurvedSides curves;
  private final List<String> notes;
  private final double measure;
  private final Rounding digits;

  // Computed on first use; a race between threads only repeats the work.
  private volatile @Nullable ToIntFunction<double[]> locator;
  private volatile @Nullable String whyNotConvex;

  private Mesh(
      String name,
      Topology topology,
      SideLabels labels,
      CurvedSides curves,
      List<String> notes,
      Rounding digits) {
    this.digits = digits;
    this.labels = labels;
    this.curves = curves;
    this.name = name;
    this.topology = topology;
    this.cells = topology.cells;
    this.notes = List.copyOf(notes);
    // Kahan's summation: a million equal terms would otherwise lose five digits.
    double sum = 0;
    double lost = 0;
    for (int c = 0; c < cells.count(); c++) {
      double term = cells.signedMeasure(c) - lost;
      lost = (sum + term - sum) - term;
      sum += term;
    }
    this.measure = sum;
  }

  /**
   * Repairs and checks listed cells. The cells, and the vertices that they use, keep their order.
   *
   * @throws InvalidInputException with the place and the cause, if they are no mesh
   */
  public static Mesh of(MeshData data) {
    return of(data, Rounding.EXACT);
  }

  /** Takes the digits of a file, and keeps them if they bear on its boundary. */
  private static Mesh of(MeshData data, Rounding digits) {
    AxisScaling scaling = SlenderData.scaling(data);
    if (!scaling.isIdentity()) {
      Mesh stout =
          scaling.restating(
              () -> of(SlenderData.scaled(data, scaling)),
              InvalidInputException.class,
              InvalidInputException::new);
      return stout.scaled(
          scaling.inverse(),
          stout.notes.stream()
              .map(note -> data.notes().contains(note) ? note : scaling.restate(note))
              .toList());
    }
    List<String> notes = new ArrayList<>(data.notes());
    Topology topology = MeshBuilder.build(data, digits, notes);
    boolean matter = digits.matterTo(topology);
    if (matter) {
      notes.add(digits.note(topology.cells.dimension));
    }
    return new Mesh(
        data.source(),
        topology,
        SideLabels.of(data, topology, notes),
        CurvedSides.of(data, topology, digits.shift(topology.cells.dimension), notes),
        notes,
        matter ? digits : Rounding.EXACT);
  }

  static Mesh ofFile(MeshData data) {
    return of(data, Rounding.of(data.vertices()));
  }

  /**
   * Returns the mesh of cells that refine these, given the loops of its vertices that each side has
   * become, turning as it does.
   */
  Mesh refinedTo(MeshData data, IntFunction<List<int[]>> parts) {
    List<double[]> points = data.vertices();
    return derived(
        data,
        side ->
            parts.apply(side).stream()
                .map(
                    loop ->
                        new Facet(loop, Loops.points(loop, v -> Arrays.copyOf(points.get(v), 3))))
                .toList());
  }

  private Mesh derived(MeshData data, IntFunction<List<Facet>> parts) {
    List<String> repaired = new ArrayList<>(data.notes());
    Topology finer = MeshBuilder.build(data, Rounding.EXACT, repaired);
    return new Mesh(
        data.source(),
        finer,
        labels.refined(finer, parts),
        curves.refined(finer, parts),
        repaired,
        digits);
  }

  private Facet facet(int side) {
    return new Facet(cells, incident(dimension() - 1, side, 0));
  }

  /**
   * Returns this mesh cut open along the {@link #interiorSides} of some labels, or itself if there
   * are none. Both faces of a slit are boundary sides, with all the labels that were there. Cells
   * and vertices keep their numbers, and new vertices come last. A solve does this for the labels
   * that have data.
   */
  public Mesh slitAlong(Collection<String> sideLabels) {
    BitSet walls = new BitSet();
    sideLabels.forEach(label -> Arrays.stream(interiorSides(label)).forEach(walls::set));
    if (walls.isEmpty()) {
      return this;
    }
    MeshData data = Slits.open(topology, walls, name);
    notes.forEach(data::addNote);
    return derived(
        data,
        side ->
            walls.get(side) ? List.of(facet(side), facet(side).reversed()) : List.of(facet(side)));
  }

  /**
   * Returns this mesh in the coordinates ξᵢ = factorᵢ xᵢ, with the same numbers, labels, surfaces
   * and notes.
   */
  public Mesh scaled(double... factors) {
    AxisScaling scaling = AxisScaling.checked(factors, dimension(), InvalidInputException::new);
    return scaling.isIdentity() ? this : scaled(scaling, notes);
  }

  private Mesh scaled(AxisScaling scaling, List<String> withNotes) {
    Cells moved = cells.scaled(scaling);
    Topology scaled = new Topology(moved);
    return new Mesh(
        name,
        scaled,
        labels,
        curves.scaled(scaled, scaling),
        withNotes,
        digits.scaled(moved.size() / cells.size()));
  }

  /** Returns the name of the file or generator. */
  public String name() {
    return name;
  }

  /** Returns 2 or 3. */
  public int dimension() {
    return cells.dimension;
  }

  /** Returns the number of cells. */
  public int cellCount() {
    return cells.count();
  }

  /** Returns the number of vertices. */
  public int vertexCount() {
    return cells.vertexCount();
  }

  /** Returns the number of entities of a dimension. */
  public int count(int entityDimension) {
    return topology.count(Objects.checkIndex(entityDimension, dimension() + 1));
  }

  /** Returns the area or volume of the domain. */
  public double measure() {
    return measure;
  }

  /** Returns a vertex's coordinates. */
  public double[] vertex(int vertex) {
    return cells.point(Objects.checkIndex(vertex, vertexCount()));
  }

  /** Builds a cell. A polygon turns counter-clockwise, and a polyhedron's faces outwards. */
  public Polytope cell(int cell) {
    return cells.polytope(cell, incident(dimension(), cell, 0));
  }

  /**
   * Builds an entity. An edge or face is as its cells see it, with its vertices in an order that
   * their coordinates fix, which need not be that of {@link #incident}.
   */
  public Polytope entity(int dimension, int index) {
    return dimension == dimension()
        ? cell(index)
        : Polytope.entity(cells.points(incident(dimension, index, 0)));
  }

  /**
   * Returns the entities of another dimension that an entity has, or that have it.
   *
   * <p>Those of a cell are in the order of {@code cell(index).entities(otherDimension)}. Those of
   * an edge or face are in the order in which its first cell goes round it, and a face's edge i
   * starts at its vertex i. Those of a higher dimension are in increasing order. A side (an edge in
   * 2D, a face in 3D) with one cell is on the boundary.
   */
  public int[] incident(int dimension, int index, int otherDimension) {
    Objects.checkIndex(index, count(dimension));
    Objects.checkIndex(otherDimension, dimension() + 1);
    return topology.incident(dimension, index, otherDimension);
  }

  /**
   * Returns a polyhedron's faces, each as vertices of the mesh, counter-clockwise from outside.
   *
   * @throws IllegalStateException in 2D
   */
  public int[][] faces(int cell) {
    if (dimension() != 3) {
      throw new IllegalStateException("only the cells of a 3D mesh have faces");
    }
    return cells.faces(Objects.checkIndex(cell, cellCount()));
  }

  /**
   * Returns a cell that holds a point of the closed domain, or nothing for a point outside. A point
   * that misses a cell by a file's round-off counts as in it: by at most 1e-5 of the domain's size
   * or twice the {@link #rounding}, and 1e-2 of the cell's size.
   */
  public OptionalInt locate(double... point) {
    if (point.length != dimension()) {
      throw new InvalidInputException(
          String.format(
              "the point %s needs %s coordinates, like the mesh %s",
              Messages.point(point), dimension(), name));
    }
    ToIntFunction<double[]> known = locator;
    if (known == null) {
      AxisScaling scaling =
          AxisScaling.ofSlender(cells.box(0, cells.loops.itemCount()), Tolerances.SLENDER);
      Locator stout = new Locator(scaled(scaling.factors()).topology, rounding());
      known = x -> stout.locate(scaling.apply(x));
      locator = known;
    }
    int cell = Vectors.isFinite(point) ? known.applyAsInt(point) : -1;
    return cell < 0 ? OptionalInt.empty() : OptionalInt.of(cell);
  }

  /**
   * Returns the labels of boundary sides: the file's names in alphabetical order, its numbers, and
   * then the sides of the bounding box. Those are {@code left} and {@code right} along x, in 3D
   * {@code front} and {@code back} along y, and {@code bottom} and {@code top} along the last axis.
   * A name of the box is left out if no side lies there, or if the file uses it in any letter case.
   */
  public List<String> boundaryLabels() {
    return labels.all();
  }

  /**
   * Returns the boundary sides with a label, in increasing order: edges in 2D, and faces in 3D.
   * Letter case matters only between labels that differ in nothing else.
   *
   * @throws InvalidInputException with the known labels, if no boundary side has this one
   */
  public int[] boundarySides(String label) {
    return labels.sides(label, name);
  }

  /** Returns the labels that have sides between two cells. They may have boundary sides too. */
  public List<String> interiorLabels() {
    return labels.interior();
  }

  /** Returns the sides between two cells that have a label, in increasing order; perhaps none. */
  public int[] interiorSides(String label) {
    return labels.interiorSides(label);
  }

  /** Returns the sides that higher-order nodes curve, in increasing order. */
  public int[] curvedSides() {
    return curves.sides();
  }

  /**
   * Returns the true curve or surface of such a side, as a function that vanishes on it and grows
   * out of the side's first cell. It holds only near the side. Refinement hands it down.
   */
  public Optional<SmoothFunction> surface(int side) {
    return curves.surface(Objects.checkIndex(side, count(dimension() - 1)));
  }

  /** Returns what was repaired, and warnings such as warped faces. */
  public List<String> notes() {
    return notes;
  }

  /**
   * Returns how far a file with few digits may have moved each vertex, or 0 if that does not show
   * in the boundary. A bend of up to twice this is no corner. Refinement hands it down.
   */
  public double rounding() {
    return digits.shift(dimension());
  }

  /** Returns the place and the reason if the domain is not convex or not connected. */
  public Optional<String> whyNotConvex() {
    String known = whyNotConvex;
    if (known == null) {
      known = Convexity.whyNot(topology, rounding()).orElse("");
      whyNotConvex = known;
    }
    return known.isEmpty() ? Optional.empty() : Optional.of(known);
  }

  SideLabels labels() {
    return labels;
  }

  Cells cells() {
    return cells;
  }

  @Override
  public String toString() {
    return name + " (" + dimension() + "D, " + cellCount() + " cells)";
  }
}
