package org.c1vem.support.internal.math;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.MatrixFeatures_DDRM;
import org.ejml.dense.row.RandomMatrices_DDRM;
import org.junit.jupiter.api.Test;

class ProductsTest {
  @Test
  void agreesWithEjmlOnLeadingBlocksOfEveryRemainder() {
    Random random = new Random(1);
    for (int rows = 1; rows < 10; rows++) {
      for (int columns : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 101}) {
        for (int depth = 1; depth < 8; depth++) {
          DMatrixRMaj a = RandomMatrices_DDRM.rectangle(rows + 1, depth + 2, random);
          DMatrixRMaj b = RandomMatrices_DDRM.rectangle(depth + 1, columns + 3, random);
          DMatrixRMaj start = RandomMatrices_DDRM.rectangle(rows, columns, random);
          DMatrixRMaj plain = start.copy();
          Products.add(plain, -2, a, b, depth);
          assertIsProduct(plain, start, a, b, depth);
          DMatrixRMaj transposed = start.copy();
          Products.addTransposed(transposed, -2, CommonOps_DDRM.transpose(a, null), b, depth);
          assertIsProduct(transposed, start, a, b, depth);
          for (int at = 0; at < b.data.length; at++) {
            b.data[at] = at / b.numCols > at % b.numCols ? 0 : b.data[at];
          }
          DMatrixRMaj upper = start.copy();
          Products.addUpper(upper, -2, a, b, depth);
          assertIsProduct(upper, start, a, b, depth);
        }
      }
    }
  }

  @Test
  void aSymmetricProductAgreesWithEjmlInBothTriangles() {
    Random random = new Random(2);
    for (int columns : new int[] {1, 2, 3, 4, 5, 6, 7, 8, 101}) {
      DMatrixRMaj a = RandomMatrices_DDRM.rectangle(9, columns, random);
      DMatrixRMaj b = a.copy();
      CommonOps_DDRM.multRows(random.doubles(9).toArray(), b);
      DMatrixRMaj expected = CommonOps_DDRM.multTransA(a, b, null);
      assertThat(MatrixFeatures_DDRM.isIdentical(Products.symmetric(a, b), expected, 1e-13))
          .isTrue();
    }
  }

  private static void assertIsProduct(
      DMatrixRMaj found, DMatrixRMaj start, DMatrixRMaj a, DMatrixRMaj b, int depth) {
    DMatrixRMaj expected = start.copy();
    CommonOps_DDRM.multAdd(
        -2,
        CommonOps_DDRM.extract(a, 0, start.numRows, 0, depth),
        CommonOps_DDRM.extract(b, 0, depth, 0, start.numCols),
        expected);
    assertThat(MatrixFeatures_DDRM.isIdentical(found, expected, 1e-13)).isTrue();
  }
}
