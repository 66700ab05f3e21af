package org.c1vem.formats.internal.matlab;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;
import org.c1vem.formats.internal.common.VerticalPlanes;
import org.c1vem.formats.internal.matlab.MatVariables.Variable;
import org.c1vem.support.internal.math.Vectors;
import org.c1vem.support.internal.text.Messages;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.Matrix;

/** Translates a MATLAB matrix of nodes, and elements as a cell array or as a matrix. */
final class MatMesh {
  /** The rows of the PDE Toolbox's matrix e, of which the fifth numbers the boundary segments. */
  private static final int EDGE_ROWS = 7;

  private final CellCollector cells;
  private final Variable nodes;
  private final Variable elements;
  private boolean byColumns;
  private boolean solid;

  MatMesh(Path file, Variable nodes, Variable elements) {
    cells = new CellCollector(file);
    this.nodes = nodes;
    this.elements = elements;
  }

  /** Returns the mesh; {@code others} finds the variables beside it by name. */
  MeshData read(Function<String, Optional<Variable>> others) {
    Array listed = elements.value();
    readNodes(listed);
    if (listed instanceof Cell list) {
      for (int c = 0; c < list.getNumElements(); c++) {
        addElement(list.get(c), c);
      }
    } else if (listed instanceof Matrix matrix && matrix.getNumDimensions() == 2) {
      addAll(lines(matrix, byColumns).stream().map(MatMesh::withoutPadding).toList());
    }
    cells.readLabels(() -> readLabels(others));
    return cells.finish("");
  }

  private void readNodes(Array listed) {
    if (!(nodes.value() instanceof Matrix x) || x.getNumDimensions() != 2) {
      throw badNodes();
    }
    int rows = x.getNumRows();
    int columns = x.getNumCols();
    boolean oneTriangle = listed instanceof Matrix && listed.getNumCols() == 1;
    byColumns = rows == 2 || (rows == 3 && (columns > 3 || (columns == 3 && oneTriangle)));
    if (!byColumns && columns != 2 && columns != 3) {
      throw badNodes();
    }
    lines(x, byColumns).forEach(cells.data::addVertex);
    solid =
        (byColumns ? rows : columns) == 3
            && VerticalPlanes.constantAxis(cells.data.vertices()::stream) < 0;
  }

  private InvalidInputException badNodes() {
    return error(
        nodes.path + " must be a matrix with a row or a column of 2 or 3 coordinates per node");
  }

  private void addAll(List<double[]> lists) {
    boolean quadratic = !solid && MatLayouts.areQuadraticTriangles(lists, cells.data.vertices());
    boolean toolbox = byColumns || elements.name.equalsIgnoreCase("t");
    boolean subdomains =
        toolbox && !solid && MatLayouts.areTrianglesWithSubdomains(lists, cells.vertexCount());
    for (int c = 0; c < lists.size(); c++) {
      double[] list = lists.get(c);
      if (quadratic || subdomains) {
        cells.addPolygon(indices(Arrays.copyOf(list, quadratic ? 6 : 3), c), 3);
      } else if (solid
          && (list.length == 10 || (toolbox && (list.length == 5 || list.length == 11)))) {
        cells.add(Shape.TETRAHEDRON, indices(Arrays.copyOf(list, list.length == 5 ? 4 : 10), c));
      } else {
        addByCorners(indices(list, c), c);
      }
    }
  }

  private void addElement(Array element, int c) {
    if (element instanceof Cell faces) {
      int[][] loops = new int[faces.getNumElements()][];
      Arrays.setAll(loops, f -> loop(faces.get(f), c));
      cells.data.addPolyhedron(loops);
    } else {
      addByCorners(loop(element, c), c);
    }
  }

  private void addByCorners(int[] corners, int c) {
    if (!solid) {
      cells.data.addPolygon(corners);
    } else if (corners.length == 4 || corners.length == 8) {
      cells.add(corners.length == 4 ? Shape.TETRAHEDRON : Shape.HEXAHEDRON, corners);
    } else {
      throw error(c, "in 3D it must be a cell array of faces, a tetrahedron or a hexahedron");
    }
  }

  private void readLabels(Function<String, Optional<Variable>> others) {
    TaggedElements sides = new TaggedElements();
    if (elements.name.equalsIgnoreCase("t") && cells.sideDimension() == 1) {
      if (others.apply("e").filter(Variable::isNumeric).map(Variable::value).orElse(null)
              instanceof Matrix e
          && e.getNumDimensions() == 2
          && (byColumns ? e.getNumRows() : e.getNumCols()) == EDGE_ROWS) {
        lines(e, byColumns).forEach(edge -> addSide(sides, Arrays.copyOf(edge, 2), edge[4], "e"));
      }
    } else if (others.apply("connectivity_bc").map(Variable::value).orElse(null)
            instanceof Matrix ends
        && others.apply("bc_tag").map(Variable::value).orElse(null) instanceof Matrix tags) {
      if (ends.getNumDimensions() != 2
          || ends.getNumCols() < 2
          || ends.getNumRows() != tags.getNumElements()) {
        throw error("connectivity_bc must have a row of nodes for each entry of bc_tag");
      }
      List<double[]> rows = lines(ends, false);
      for (int s = 0; s < rows.size(); s++) {
        addSide(sides, rows.get(s), tags.getDouble(s), "connectivity_bc");
      }
    }
    sides.label(cells, TaggedElements::number);
  }

  private void addSide(TaggedElements sides, double[] corners, double tag, String name) {
    if (tag != (int) tag
        || !Arrays.stream(corners).allMatch(v -> MatLayouts.isNode(v, cells.vertexCount()))) {
      throw error("a side in " + name + " is not node numbers with a whole tag");
    }
    sides.add(Arrays.stream(corners).mapToInt(number -> (int) number - 1).toArray(), (int) tag);
  }

  private int[] loop(Array array, int c) {
    if (!(array instanceof Matrix list) || Math.min(list.getNumRows(), list.getNumCols()) > 1) {
      throw error(c, "expected a vector of node numbers");
    }
    return indices(Vectors.of(list.getNumElements(), list::getDouble), c);
  }

  private int[] indices(double[] numbers, int c) {
    if (numbers.length < 3) {
      throw error(c, "a polygon needs at least 3 nodes, and this one has " + numbers.length);
    }
    int count = cells.vertexCount();
    for (double number : numbers) {
      if (!MatLayouts.isNode(number, count)) {
        throw error(c, Messages.number(number, 12) + " is not a node number from 1 to " + count);
      }
    }
    return Arrays.stream(numbers).mapToInt(number -> (int) number - 1).toArray();
  }

  /** MATLAB's patch function pads short rows with NaN. */
  private static double[] withoutPadding(double[] row) {
    int length = row.length;
    while (length > 0 && Double.isNaN(row[length - 1])) {
      length--;
    }
    return Arrays.copyOf(row, length);
  }

  /** Returns the columns or the rows of a matrix. An empty one has none, whatever its shape. */
  private static List<double[]> lines(Matrix matrix, boolean columns) {
    int length = columns ? matrix.getNumRows() : matrix.getNumCols();
    IntFunction<double[]> line =
        i -> Vectors.of(length, k -> columns ? matrix.getDouble(k, i) : matrix.getDouble(i, k));
    return List.of(Vectors.rows(length == 0 ? 0 : matrix.getNumElements() / length, line));
  }

  private InvalidInputException error(int c, String cause) {
    return error("element " + (c + 1) + " of " + elements.path + ": " + cause);
  }

  private InvalidInputException error(String cause) {
    return new InvalidInputException(cells.data.source() + ": " + cause);
  }
}
