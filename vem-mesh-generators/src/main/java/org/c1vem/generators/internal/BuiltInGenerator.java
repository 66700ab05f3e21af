package org.c1vem.generators.internal;

import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshGenerator;

/** Offers each {@link MeshFamily} as a plugin. */
public abstract class BuiltInGenerator implements MeshGenerator {
  private final MeshFamily family;
  private final String description;

  BuiltInGenerator(MeshFamily family, String description) {
    this.family = family;
    this.description = description;
  }

  @Override
  public String name() {
    return family.label();
  }

  @Override
  public String description() {
    return description;
  }

  @Override
  public void checkSize(String text, double[] size) {
    family.checkedSize(text);
  }

  @Override
  public double leastCellsPerAxis(Request request) {
    return family.leastCellsPerAxis(request.name(), request.domain());
  }

  @Override
  public MeshData generate(Request request) {
    int threads = Runtime.getRuntime().availableProcessors();
    return family.generate(request.name(), request.domain(), request.seed(), threads);
  }

  /** {@code grid}. */
  public static final class GridCells extends BuiltInGenerator {
    public GridCells() {
      super(MeshFamily.GRID, "N cells along each axis");
    }
  }

  /** {@code voronoi}. */
  public static final class VoronoiCells extends BuiltInGenerator {
    public VoronoiCells() {
      super(MeshFamily.VORONOI, "CELLS Voronoi cells; it fills every domain");
    }
  }

  /** {@code graded}. */
  public static final class GradedCells extends BuiltInGenerator {
    public GradedCells() {
      super(MeshFamily.GRADED, "cells split towards the origin, down to a THRESHOLD");
    }
  }

  /** {@code distorted}. */
  public static final class DistortedCells extends BuiltInGenerator {
    public DistortedCells() {
      super(MeshFamily.DISTORTED, "a grid of N with its vertices moved at random");
    }
  }

  /** {@code triangles}. */
  public static final class TrianglesCells extends BuiltInGenerator {
    public TrianglesCells() {
      super(MeshFamily.TRIANGLES, "a grid of N cut into triangles");
    }
  }

  /** {@code tetrahedra}. */
  public static final class TetrahedraCells extends BuiltInGenerator {
    public TetrahedraCells() {
      super(MeshFamily.TETRAHEDRA, "a grid of N cut into tetrahedra");
    }
  }

  /** {@code hexagons}. */
  public static final class HexagonsCells extends BuiltInGenerator {
    public HexagonsCells() {
      super(MeshFamily.HEXAGONS, "the Voronoi cells of a staggered lattice of N");
    }
  }

  /** {@code nonconvex}. */
  public static final class NonconvexCells extends BuiltInGenerator {
    public NonconvexCells() {
      super(MeshFamily.NONCONVEX, "a grid of N with dented cells");
    }
  }

  /** {@code delaunay}. */
  public static final class DelaunayCells extends BuiltInGenerator {
    public DelaunayCells() {
      super(MeshFamily.DELAUNAY, "about CELLS triangles; it fills every plane domain");
    }
  }
}
