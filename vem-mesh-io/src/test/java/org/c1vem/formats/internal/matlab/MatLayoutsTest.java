package org.c1vem.formats.internal.matlab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.c1vem.formats.internal.Reading;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import us.hebi.matlab.mat.format.Mat5;
import us.hebi.matlab.mat.types.MatFile;
import us.hebi.matlab.mat.types.Matrix;
import us.hebi.matlab.mat.types.Struct;

class MatLayoutsTest {
  private static final String SQUARE = "0 0; 1 0; 1 1; 0 1";
  private static final String HALVES = "1 2 3; 1 3 4";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          0 0; 2 0; 0 1 | 1 2 3 | 1 | 1
          0 0 7; 2 0 7; 0 1 7 | 1 2 3 | 1 | 1
          0 0; 2 0; 0 1 | 1 2 3 9 | 1 | 1
          0 0; 1 0; 1 1; 0 1 | 1 2 3 1; 3 4 1 1 | 2 | 1
          0 0; 1 0; 1 1; 0 1 | 1 2 3 4; 3 4 1 2 | 2 | 1
          0 0; 1 0; 1 1; 0 1 | 3 1 2 4; 1 3 4 4 | 2 | 1
          0 0; 1 0; 1 1; 0 1 | 1 2 3 4 | 1 | 1
          0 0; 1 0; 1 1; 0 1; 2 0; 2 1 | 1 2 3 4; 2 5 6 3 | 2 | 2
          0 0; 1 0; 1 1; 0 1; 2 0 | 1 2 3 4; 2 5 3 3 | 2 | 1.5
          0 0 0; 1 0 0; 1 0 3; 0 0 3 | 1 2 3 4 | 1 | 3
          0 0; 2 0; 0 2; 1 -0.1; 1 1; 0 1 | 1 2 3 4 5 6 | 1 | 2
          0 0; 2 0; 0 2; 1 0; 1 1; 0 1 | 1 2 3 5 6 4 1 | 1 | 2
          0 0; 1 -1; 2 0; 2 1; 1 2; 0 1 | 1 2 3 4 5 6 | 1 | 4
          0 0 0; 6 0 0; 0 1 0; 0 0 1 | 1 2 3 4 | 1 | 1
          0 0 0; 6 0 0; 0 1 0; 0 0 1 | 1 2 3 4 1 | 1 | 1
          0 0 0; 6 0 0; 0 2 0; 0 0 2; 3 0 0; 3 1 0; 0 1 0; 0 0 1; 3 0 1; 0 1 1 | 1 2 3 4 5 6 7 8 9 10 2 | 1 | 4
          """)
  void readsPAndTByRowsAndByColumns(String p, String t, int cells, double measure)
      throws IOException {
    for (boolean columns : new boolean[] {false, true}) {
      Reading mesh =
          read(
              Mat5.newMatFile()
                  .addArray("p", matrix(p, columns))
                  .addArray("t", matrix(t, columns)));
      assertThat(mesh.cellCount()).isEqualTo(cells);
      assertThat(mesh.measure()).isCloseTo(measure, within(1e-14));
    }
  }

  @Test
  void findsAMeshInNestedStructs() throws IOException {
    Struct model = Mat5.newStruct().set("title", Mat5.newString("a")).set("Mesh", square());
    assertThat(read(Mat5.newMatFile().addArray("model", model)).cellCount()).isEqualTo(2);
    assertThatThrownBy(
            () -> read(Mat5.newMatFile().addArray("model", model).addArray("fine", square())))
        .hasMessageContaining("several meshes, in model.Mesh.Elements and fine.Elements");
  }

  @Test
  void nodeAndElemWinOverOtherVariables() throws IOException {
    MatFile file =
        Mat5.newMatFile()
            .addArray("node", matrix(SQUARE, false))
            .addArray("elem", matrix("1 2 3 4", false))
            .addArray("p", Mat5.newString("not a matrix"))
            .addArray("t", matrix(HALVES, false))
            .addArray("other", square());
    assertThat(read(file).cellCount()).isEqualTo(1);
  }

  @Test
  void aTimeIsNotTakenForTheTriangles() throws IOException {
    MatFile file =
        Mat5.newMatFile()
            .addArray("T", Mat5.newScalar(1))
            .addArray("p", matrix(SQUARE, false))
            .addArray("t", matrix(HALVES, false));
    assertThat(read(file).cellCount()).isEqualTo(2);
  }

  private static Struct square() {
    return Mat5.newStruct()
        .set("Nodes", matrix(SQUARE, true))
        .set("Elements", matrix(HALVES, true));
  }

  private Reading read(MatFile content) throws IOException {
    Path file = folder.resolve("a.mat");
    Mat5.writeToFile(content, file.toFile());
    return Reading.of(file);
  }

  private static Matrix matrix(String text, boolean transposed) {
    String[][] rows =
        Arrays.stream(text.split("; ")).map(row -> row.split(" ")).toArray(String[][]::new);
    int width = rows[0].length;
    Matrix matrix =
        transposed ? Mat5.newMatrix(width, rows.length) : Mat5.newMatrix(rows.length, width);
    for (int i = 0; i < rows.length; i++) {
      for (int j = 0; j < width; j++) {
        matrix.setDouble(transposed ? j : i, transposed ? i : j, Double.parseDouble(rows[i][j]));
      }
    }
    return matrix;
  }
}
