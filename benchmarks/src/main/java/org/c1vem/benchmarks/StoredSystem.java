package org.c1vem.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.core.Discretization;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.Problems;
import org.c1vem.mesh.Meshes;
import org.c1vem.support.internal.files.AtomicFiles;
import org.ejml.data.DMatrixSparseCSC;

/**
 * A linear system in the file that {@code peers/solvers.py} reads too. It is little-endian: four
 * ints (unknowns, entries, blocks, dimension); the column starts, rows and block starts as ints;
 * and the values, right-hand side and coordinates as doubles.
 */
record StoredSystem(
    DMatrixSparseCSC matrix,
    double[] rightHandSide,
    int[] blockStarts,
    int dimension,
    double[] coordinates) {
  /** Arrays pass through a small buffer, so that reading adds nothing to the peak memory. */
  private static final int CHUNK = 1 << 16;

  /** Poses example 2 on a generated mesh, such as {@code grid:512}. */
  static Discretization discretize(int dimension, String mesh, int order) {
    Problem problem = Problems.example2(dimension);
    return Scheme.builder()
        .order(order)
        .build()
        .discretize(problem, Meshes.generate(mesh, problem.domain(), 1));
  }

  static StoredSystem of(Discretization system) {
    SystemStructure structure = system.structure();
    return new StoredSystem(
        system.matrix(),
        system.rightHandSide(),
        structure.blockStarts(),
        structure.dimension(),
        structure.coordinates());
  }

  SystemStructure.Builder structure() {
    return SystemStructure.builder(matrix).blocks(blockStarts, dimension, coordinates);
  }

  void write(Path file) {
    int entries = matrix.nz_length;
    AtomicFiles.write(
        file,
        out -> {
          write(out, new int[] {matrix.numCols, entries, blockStarts.length - 1, dimension}, 4);
          write(out, matrix.col_idx, matrix.numCols + 1);
          write(out, matrix.nz_rows, entries);
          write(out, blockStarts, blockStarts.length);
          write(out, matrix.nz_values, entries);
          write(out, rightHandSide, rightHandSide.length);
          write(out, coordinates, coordinates.length);
        },
        InvalidInputException::new);
  }

  static StoredSystem read(Path file) throws IOException {
    try (FileChannel in = FileChannel.open(file)) {
      int[] header = read(in, new int[4]);
      long n = header[0];
      long blocks = header[2];
      if (in.size() != 24 + 12 * (n + header[1]) + blocks * (4 + 8L * header[3])) {
        throw new InvalidInputException(file + " is not a stored linear system");
      }
      DMatrixSparseCSC matrix = new DMatrixSparseCSC(header[0], header[0], header[1]);
      matrix.nz_length = header[1];
      matrix.indicesSorted = true;
      read(in, matrix.col_idx);
      read(in, matrix.nz_rows);
      int[] blockStarts = read(in, new int[header[2] + 1]);
      read(in, matrix.nz_values);
      double[] rightHandSide = read(in, new double[header[0]]);
      return new StoredSystem(
          matrix,
          rightHandSide,
          blockStarts,
          header[3],
          read(in, new double[header[2] * header[3]]));
    }
  }

  private static void write(OutputStream out, int[] values, int length) throws IOException {
    ByteBuffer buffer = buffer();
    for (int at = 0; at < length; at += CHUNK) {
      int count = Math.min(CHUNK, length - at);
      buffer.asIntBuffer().put(values, at, count);
      out.write(buffer.array(), buffer.arrayOffset(), Integer.BYTES * count);
    }
  }

  static void write(OutputStream out, double[] values, int length) throws IOException {
    ByteBuffer buffer = buffer();
    for (int at = 0; at < length; at += CHUNK) {
      int count = Math.min(CHUNK, length - at);
      buffer.asDoubleBuffer().put(values, at, count);
      out.write(buffer.array(), buffer.arrayOffset(), Double.BYTES * count);
    }
  }

  private static int[] read(FileChannel in, int[] values) throws IOException {
    ByteBuffer buffer = buffer();
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      fill(in, buffer, Integer.BYTES * count).asIntBuffer().get(values, at, count);
    }
    return values;
  }

  private static double[] read(FileChannel in, double[] values) throws IOException {
    ByteBuffer buffer = buffer();
    for (int at = 0; at < values.length; at += CHUNK) {
      int count = Math.min(CHUNK, values.length - at);
      fill(in, buffer, Double.BYTES * count).asDoubleBuffer().get(values, at, count);
    }
    return values;
  }

  private static ByteBuffer fill(FileChannel in, ByteBuffer buffer, int bytes) throws IOException {
    buffer.clear().limit(bytes);
    while (buffer.hasRemaining()) {
      if (in.read(buffer) < 0) {
        throw new InvalidInputException("the stored linear system is cut short");
      }
    }
    return buffer.flip();
  }

  private static ByteBuffer buffer() {
    return ByteBuffer.allocate(Double.BYTES * CHUNK).order(ByteOrder.LITTLE_ENDIAN);
  }
}
