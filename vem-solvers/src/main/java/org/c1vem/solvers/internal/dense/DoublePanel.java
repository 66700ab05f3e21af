package org.c1vem.solvers.internal.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_dscal;

import java.nio.DoubleBuffer;
import java.nio.FloatBuffer;

/** A native panel in double precision. */
final class DoublePanel extends NativePanel {
  final DoubleBuffer data;

  DoublePanel(int rows, int columns, Arena arena) {
    super(rows, columns, Double.BYTES, arena);
    data = block.bytes().asDoubleBuffer();
  }

  @Override
  public double get(int index) {
    return data.get(index);
  }

  @Override
  public void set(int index, double value) {
    data.put(index, value);
  }

  @Override
  public void scatter(int base, int[] map, int from, int to, Panel source, int offset) {
    DoubleBuffer values = ((DoublePanel) source).data;
    for (int i = from; i < to; i++) {
      int index = base + map[i];
      data.put(index, data.get(index) + values.get(offset + i));
    }
  }

  @Override
  void copy(int from, int count, FloatBuffer target, int at) {
    for (int i = 0; i < count; i++) {
      target.put(at + i, (float) data.get(from + i));
    }
  }

  @Override
  void subtractProduct(int at, int m, int n, int k, Panel a, int aAt, Panel b, int bAt) {
    Operands.Doubles[] p = Operands.OF_THREAD.get().doubles;
    cblas_dgemm(
        CblasColMajor,
        CblasNoTrans,
        CblasTrans,
        m,
        n,
        k,
        -1,
        p[0].at(a, aAt),
        a.rows,
        p[1].at(b, bAt),
        b.rows,
        1,
        p[2].at(this, at),
        rows);
  }

  @Override
  void finishColumn(int at, int m, int k, Panel b, int bAt, double pivot) {
    Operands.Doubles[] p = Operands.OF_THREAD.get().doubles;
    double inverse = 1 / pivot;
    if (k == 0) {
      cblas_dscal(m, inverse, p[0].at(this, at), 1);
    } else {
      cblas_dgemv(
          CblasColMajor,
          CblasNoTrans,
          m,
          k,
          -inverse,
          p[0].at(this, at - k * rows),
          rows,
          p[1].at(b, bAt),
          b.rows,
          inverse,
          p[2].at(this, at),
          1);
    }
  }
}
