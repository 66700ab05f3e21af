package org.c1vem.mesh;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.c1vem.formats.internal.vtk.CellOrder;
import org.c1vem.formats.internal.vtk.VtuWriter;
import org.c1vem.formats.internal.vtk.VtuWriter.Field;

/**
 * Builds a VTU file for ParaView; start with {@link MeshFiles#vtu}. A field is a function of the
 * mesh's vertex or cell index. It is called while writing, only for what is written, and its values
 * are stored exactly. Files are written whole or not at all.
 *
 * <p>General polyhedra that carry cell fields are sorted by their number of vertices, as meshio
 * needs. Where that moves them, the field {@code vem:cell} has their indices in the mesh, and
 * {@link MeshFiles#read} puts them back.
 */
public final class VtuOutput {
  private final Mesh mesh;
  private final List<Field> pointFields = new ArrayList<>();
  private final List<Field> cellFields = new ArrayList<>();

  VtuOutput(Mesh mesh) {
    this.mesh = mesh;
  }

  /** Adds a number at each vertex. */
  public VtuOutput pointScalar(String name, IntToDoubleFunction value) {
    return add(pointFields, name, 1, v -> new double[] {value.applyAsDouble(v)});
  }

  /** Adds a vector at each vertex. In 2D it gets a third component 0, as ParaView's arrows need. */
  public VtuOutput pointVector(String name, IntFunction<double[]> vector) {
    return add(
        pointFields,
        name,
        3,
        v -> Arrays.copyOf(sized(name, vector.apply(v), mesh.dimension()), 3));
  }

  /** Adds a number on each cell. */
  public VtuOutput cellScalar(String name, IntToDoubleFunction value) {
    return add(cellFields, name, 1, c -> new double[] {value.applyAsDouble(c)});
  }

  /** Adds a d × d matrix on each cell. It is stored by rows as 3 × 3, with zeros added in 2D. */
  public VtuOutput cellTensor(String name, IntFunction<double[][]> matrix) {
    int d = mesh.dimension();
    return add(
        cellFields,
        name,
        9,
        c -> {
          double[][] rows = matrix.apply(c);
          double[] padded = new double[9];
          for (int i = 0; i < d; i++) {
            System.arraycopy(sized(name, rows[i], d), 0, padded, 3 * i, d);
          }
          return padded;
        });
  }

  /** Adds a fixed count of numbers on each cell. */
  public VtuOutput cellArray(String name, int components, IntFunction<double[]> values) {
    return add(cellFields, name, components, c -> sized(name, values.apply(c), components));
  }

  /** Writes the whole mesh. */
  public void write(Path file) {
    writePiece(file, IntStream.range(0, mesh.cellCount()).toArray());
  }

  /** Writes some cells, which may be none, and their vertices: one process's share of a run. */
  public void writePiece(Path file, int[] cells) {
    MeshPiece piece = MeshPiece.of(mesh, cells);
    int[] written =
        cellFields.isEmpty()
            ? cells
            : Arrays.stream(CellOrder.forFields(piece.data())).map(k -> cells[k]).toArray();
    List<Field> onCells = new ArrayList<>(cellFields);
    if (!Arrays.equals(written, cells)) {
      piece = MeshPiece.of(mesh, written);
      if (onCells.stream().noneMatch(field -> field.name().equals(CellOrder.ARRAY))) {
        onCells.add(new Field(CellOrder.ARRAY, 1, c -> new double[] {c}));
      }
    }
    VtuWriter.write(
        file,
        piece.data(),
        restricted(pointFields, piece.vertices()),
        restricted(onCells, written));
  }

  /** Writes the {@code .pvtu} file that joins pieces with these fields. They need not exist yet. */
  public void writeIndex(Path file, List<Path> pieces) {
    Path folder = file.toAbsolutePath().resolveSibling("").normalize();
    List<String> names =
        pieces.stream()
            .map(piece -> folder.relativize(piece.toAbsolutePath().normalize()))
            .map(relative -> relative.toString().replace(File.separatorChar, '/'))
            .toList();
    VtuWriter.writeIndex(file, names, pointFields, cellFields);
  }

  private VtuOutput add(
      List<Field> fields, String name, int components, IntFunction<double[]> values) {
    if (name.isBlank() || name.chars().anyMatch(Character::isISOControl) || components < 1) {
      throw new IllegalArgumentException(
          "a field needs a printable name and a component: '" + name + "'");
    }
    if (fields.stream().anyMatch(field -> field.name().equals(name))) {
      throw new IllegalArgumentException("there is already a field called '" + name + "'");
    }
    fields.add(new Field(name, components, values));
    return this;
  }

  private static double[] sized(String name, double[] values, int size) {
    if (values.length != size) {
      throw new IllegalArgumentException(
          "the field '" + name + "' gave " + values.length + " numbers, not " + size);
    }
    return values;
  }

  private static List<Field> restricted(List<Field> fields, int[] indices) {
    return fields.stream()
        .map(f -> new Field(f.name(), f.components(), i -> f.values().apply(indices[i])))
        .toList();
  }
}
