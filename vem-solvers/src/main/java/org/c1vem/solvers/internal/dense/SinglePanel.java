package org.c1vem.solvers.internal.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemm;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sscal;

import java.nio.FloatBuffer;

/** A native panel in single precision. */
final class SinglePanel extends NativePanel {
  private final FloatBuffer data;

  SinglePanel(int rows, int columns, Arena arena) {
    super(rows, columns, Float.BYTES, arena);
    data = block.bytes().asFloatBuffer();
  }

  @Override
  public double get(int index) {
    return data.get(index);
  }

  @Override
  public void set(int index, double value) {
    data.put(index, (float) value);
  }

  @Override
  public void scatter(int base, int[] map, int from, int to, Panel source, int offset) {
    FloatBuffer values = ((SinglePanel) source).data;
    for (int i = from; i < to; i++) {
      int index = base + map[i];
      data.put(index, data.get(index) + values.get(offset + i));
    }
  }

  @Override
  void copy(int from, int count, FloatBuffer target, int at) {
    target.put(at, data, from, count);
  }

  @Override
  void subtractProduct(int at, int m, int n, int k, Panel a, int aAt, Panel b, int bAt) {
    Operands.Floats[] p = Operands.OF_THREAD.get().floats;
    cblas_sgemm(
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
    Operands.Floats[] p = Operands.OF_THREAD.get().floats;
    float inverse = (float) (1 / pivot);
    if (k == 0) {
      cblas_sscal(m, inverse, p[0].at(this, at), 1);
    } else {
      cblas_sgemv(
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
