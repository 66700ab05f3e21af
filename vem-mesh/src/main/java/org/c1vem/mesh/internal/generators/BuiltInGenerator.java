package org.c1vem.mesh.internal.generators;

import org.c1vem.api.mesh.MeshData;
import org.c1vem.api.mesh.MeshGenerator;

/** Offers each {@link Generator} as a plugin. */
public abstract class BuiltInGenerator implements MeshGenerator {
  private final Generator family;
  private final String description;

  BuiltInGenerator(Generator family, String description) {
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
  public MeshData generate(Request request) {
    return Generator.generate(
        request.name(),
        request.domain(),
        request.seed(),
        Runtime.getRuntime().availableProcessors());
  }

  /** {@code grid}. */
  public static final class GridCells extends BuiltInGenerator {
    public GridCells() {
      super(Generator.GRID, "N cells along each axis");
    }
  }

  /** {@code voronoi}. */
  public static final class VoronoiCells extends BuiltInGenerator {
    public VoronoiCells() {
      super(Generator.VORONOI, "CELLS Voronoi cells; it fills every domain");
    }
  }

  /** {@code graded}. */
  public static final class GradedCells extends BuiltInGenerator {
    public GradedCells() {
      super(Generator.GRADED, "cells split towards the origin, down to a THRESHOLD");
    }
  }

  /** {@code distorted}. */
  public static final class DistortedCells extends BuiltInGenerator {
    public DistortedCells() {
      super(Generator.DISTORTED, "a grid of N with its vertices moved at random");
    }
  }

  /** {@code triangles}. */
  public static final class TrianglesCells extends BuiltInGenerator {
    public TrianglesCells() {
      super(Generator.TRIANGLES, "a grid of N cut into triangles");
    }
  }

  /** {@code tetrahedra}. */
  public static final class TetrahedraCells extends BuiltInGenerator {
    public TetrahedraCells() {
      super(Generator.TETRAHEDRA, "a grid of N cut into tetrahedra");
    }
  }

  /** {@code hexagons}. */
  public static final class HexagonsCells extends BuiltInGenerator {
    public HexagonsCells() {
      super(Generator.HEXAGONS, "the Voronoi cells of a staggered lattice of N");
    }
  }

  /** {@code nonconvex}. */
  public static final class NonconvexCells extends BuiltInGenerator {
    public NonconvexCells() {
      super(Generator.NONCONVEX, "a grid of N with dented cells");
    }
  }

  /** {@code delaunay}. */
  public static final class DelaunayCells extends BuiltInGenerator {
    public DelaunayCells() {
      super(Generator.DELAUNAY, "about CELLS triangles; it fills every plane domain");
    }
  }
}
