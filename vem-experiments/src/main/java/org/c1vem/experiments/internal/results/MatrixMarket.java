package org.c1vem.experiments.internal.results;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.AtomicFiles;
import org.ejml.data.DMatrixSparseCSC;

/**
 * Writes a sparse matrix in Matrix Market's coordinate form, with values that read back exactly.
 */
public final class MatrixMarket {
  /** The characters in one write. A free choice, which affects only speed. */
  private static final int CHUNK = 1 << 16;

  private MatrixMarket() {}

  public static void write(DMatrixSparseCSC matrix, Path file) {
    AtomicFiles.write(file, out -> write(matrix, out), InvalidInputException::new);
  }

  private static void write(DMatrixSparseCSC matrix, OutputStream out) throws IOException {
    StringBuilder text = new StringBuilder("%%MatrixMarket matrix coordinate real general\n");
    text.append(matrix.numRows + " " + matrix.numCols + " " + matrix.nz_length + "\n");
    for (int column = 0; column < matrix.numCols; column++) {
      for (int k = matrix.col_idx[column]; k < matrix.col_idx[column + 1]; k++) {
        text.append(matrix.nz_rows[k] + 1).append(' ').append(column + 1).append(' ');
        // Jackson's Schubfach conversion is several times as fast as that of Java 17.
        text.append(NumberOutput.toString(matrix.nz_values[k], true)).append('\n');
      }
      if (text.length() > CHUNK) {
        out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
        text.setLength(0);
      }
    }
    out.write(text.toString().getBytes(StandardCharsets.ISO_8859_1));
  }
}
