package org.c1vem.api.mesh;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Vertices and cells as a file or a program lists them, before any check or repair. Vertices are
 * numbered from 0, and cells and faces may turn either way. If there are polyhedra, they are the
 * cells and the polygons are ignored. Arrays are held as they are given, so do not change them.
 */
public final class MeshData {
  /** A side, and some points of the true curve or surface between its vertices. */
  public record CurvedSide(int[] vertices, double[][] nodes) {}

  private final String source;
  private final List<double[]> vertices = new ArrayList<>();
  private final List<int[]> polygons = new ArrayList<>();
  private final List<int[][]> polyhedra = new ArrayList<>();
  private final Map<String, List<int[]>> sides = new LinkedHashMap<>();
  private final List<String> notes = new ArrayList<>();
  private final List<CurvedSide> curvedSides = new ArrayList<>();
  private boolean conforming;

  /** Starts an empty mesh; {@code source} is the file or generator that messages will name. */
  public MeshData(String source) {
    this.source = source;
  }

  /** Adds a vertex with 2 or 3 coordinates, and returns its index. */
  public int addVertex(double... coordinates) {
    vertices.add(coordinates);
    return vertices.size() - 1;
  }

  /** Adds a polygon, as its vertices in order round it. */
  public void addPolygon(int... vertices) {
    polygons.add(vertices);
  }

  /** Adds a polyhedron, as its faces, each with its vertices in order round it. */
  public void addPolyhedron(int[]... faces) {
    polyhedra.add(faces);
  }

  /**
   * Labels a side, given as the ends of an edge in 2D or as a face's vertices in order round it. It
   * may cover several sides of the cells, and a side may be given with several labels.
   */
  public void addSide(String label, int... vertices) {
    sides.computeIfAbsent(label, unused -> new ArrayList<>()).add(vertices);
  }

  /**
   * Gives the higher-order nodes of a side, in any order. On the boundary and on a slit, the curve
   * or surface through them and the side's vertices is then the true one.
   */
  public void addCurvedSide(int[] vertices, double[]... nodes) {
    curvedSides.add(new CurvedSide(vertices, nodes));
  }

  /**
   * States that cells list the same vertices wherever they are joined. Sides that only touch are
   * then the two faces of a crack, and no repair closes it.
   */
  public void setConforming() {
    conforming = true;
  }

  /** Returns whether {@link #setConforming} was called. */
  public boolean isConforming() {
    return conforming;
  }

  /** Records for the user something that was dropped or repaired while reading. */
  public void addNote(String note) {
    notes.add(note);
  }

  /** Returns the name of the file or generator. */
  public String source() {
    return source;
  }

  /** Returns the vertices. */
  public List<double[]> vertices() {
    return Collections.unmodifiableList(vertices);
  }

  /** Returns the polygons. */
  public List<int[]> polygons() {
    return Collections.unmodifiableList(polygons);
  }

  /** Returns the polyhedra. */
  public List<int[][]> polyhedra() {
    return Collections.unmodifiableList(polyhedra);
  }

  /** Returns the sides that have each label. */
  public Map<String, List<int[]>> sides() {
    Map<String, List<int[]>> view = new LinkedHashMap<>();
    sides.forEach((label, list) -> view.put(label, Collections.unmodifiableList(list)));
    return Collections.unmodifiableMap(view);
  }

  /** Returns the sides that have higher-order nodes. */
  public List<CurvedSide> curvedSides() {
    return Collections.unmodifiableList(curvedSides);
  }

  /** Returns the notes. */
  public List<String> notes() {
    return Collections.unmodifiableList(notes);
  }
}
