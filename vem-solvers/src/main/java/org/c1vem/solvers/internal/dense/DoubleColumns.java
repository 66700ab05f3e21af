package org.c1vem.solvers.internal.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;

import java.nio.DoubleBuffer;

/** Native columns in double precision. */
final class DoubleColumns extends NativeColumns {
  private final DoubleBuffer data;

  DoubleColumns(DoublePanel panel, Arena arena) {
    super(panel, Double.BYTES, arena);
    data = block.bytes().asDoubleBuffer();
    for (int j = 0; j < width; j++) {
      data.put(origin(j) + j, panel.data, j + j * panel.rows, width - j);
      data.put(triangle + j * below, panel.data, width + j * panel.rows, below);
    }
  }

  @Override
  public void forward(double[] x, int first) {
    Scratch scratch = scratch();
    data.get(0, scratch.doubles, 0, triangle);
    JavaColumns.forward(scratch.doubles, width, width, x, first);
    subtractProduct(CblasNoTrans, x, first, scratch);
  }

  @Override
  public void backward(double[] x, int first) {
    Scratch scratch = scratch();
    subtractProduct(CblasTrans, x, first, scratch);
    data.get(0, scratch.doubles, 0, triangle);
    JavaColumns.backward(scratch.doubles, width, width, x, first);
  }

  private void subtractProduct(int transposition, double[] x, int first, Scratch scratch) {
    if (below > 0) {
      DoubleBuffer vector = scratch.bytes.asDoubleBuffer();
      vector.put(0, x, first, width + below);
      int target = transposition == CblasTrans ? 0 : width;
      Operands.Doubles[] p = scratch.operands.doubles;
      cblas_dgemv(
          CblasColMajor,
          transposition,
          below,
          width,
          -1,
          p[0].at(block.address(), triangle),
          below,
          p[1].at(scratch.address, width - target),
          1,
          1,
          p[2].at(scratch.address, target),
          1);
      vector.get(0, x, first, width + below);
    }
  }
}
