package org.c1vem.mesh.internal.io;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.internal.text.Messages;
import org.c1vem.api.mesh.MeshData;
import us.hebi.matlab.mat.types.Array;
import us.hebi.matlab.mat.types.Cell;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;

/** Translates a MATLAB matrix of nodes, and elements as a cell array or as the rows of a matrix. */
final class MatMesh {
  private final Cells cells;
  private final MatFile.Entry nodes;
  private final MatFile.Entry elements;

  MatMesh(Path file, MatFile.Entry nodes, MatFile.Entry elements) {
    cells = new Cells(file);
    this.nodes = nodes;
    this.elements = elements;
  }

  MeshData read() {
    if (!(nodes.getValue() instanceof Matrix x)
        || x.getNumDimensions() != 2
        || x.getNumCols() < 2
        || x.getNumCols() > 3) {
      throw error(nodes.getName() + " must be a matrix with a row of 2 or 3 coordinates per node");
    }
    for (int v = 0; v < x.getNumRows(); v++) {
      cells.data.addVertex(row(x, v));
    }
    boolean solid =
        x.getNumCols() == 3
            && cells.data.vertices().stream().anyMatch(p -> p[2] != x.getDouble(0, 2));
    if (elements.getValue() instanceof Cell list) {
      for (int c = 0; c < list.getNumElements(); c++) {
        addElement(list.get(c), c, solid);
      }
    } else if (elements.getValue() instanceof Matrix rows && rows.getNumDimensions() == 2) {
      for (int c = 0; c < rows.getNumRows(); c++) {
        addByCorners(indices(withoutPadding(row(rows, c)), c), c, solid);
      }
    }
    return cells.finish("");
  }

  private void addElement(Array element, int c, boolean solid) {
    if (element instanceof Cell faces) {
      int[][] loops = new int[faces.getNumElements()][];
      Arrays.setAll(loops, f -> loop(faces.get(f), c));
      cells.data.addPolyhedron(loops);
    } else {
      addByCorners(loop(element, c), c, solid);
    }
  }

  private void addByCorners(int[] corners, int c, boolean solid) {
    if (!solid) {
      cells.data.addPolygon(corners);
    } else if (corners.length == 4 || corners.length == 8) {
      cells.add(corners.length == 4 ? Shape.TETRAHEDRON : Shape.HEXAHEDRON, corners);
    } else {
      throw error(c, "in 3D it must be a cell array of faces, a tetrahedron or a hexahedron");
    }
  }

  private int[] loop(Array array, int c) {
    if (!(array instanceof Matrix list) || Math.min(list.getNumRows(), list.getNumCols()) > 1) {
      throw error(c, "expected a vector of node numbers");
    }
    return indices(
        IntStream.range(0, list.getNumElements()).mapToDouble(list::getDouble).toArray(), c);
  }

  private int[] indices(double[] numbers, int c) {
    if (numbers.length < 3) {
      throw error(c, "a polygon needs at least 3 nodes, and this one has " + numbers.length);
    }
    int count = cells.vertexCount();
    for (double number : numbers) {
      if (number < 1 || number > count || number != Math.rint(number)) {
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

  private static double[] row(Matrix matrix, int row) {
    double[] values = new double[matrix.getNumCols()];
    Arrays.setAll(values, column -> matrix.getDouble(row, column));
    return values;
  }

  private InvalidInputException error(int c, String cause) {
    return error("element " + (c + 1) + " of " + elements.getName() + ": " + cause);
  }

  private InvalidInputException error(String cause) {
    return new InvalidInputException(cells.data.source() + ": " + cause);
  }
}
