package org.c1vem.solvers.internal.dense;

import static org.bytedeco.openblas.global.openblas_nolapack.CblasColMajor;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasNoTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.CblasTrans;
import static org.bytedeco.openblas.global.openblas_nolapack.cblas_sgemv;

import java.nio.FloatBuffer;
import java.util.Arrays;

/** Columns stored and applied in single precision. */
final class SingleColumns extends NativeColumns {
  private final FloatBuffer data;

  SingleColumns(NativePanel panel, Arena arena) {
    super(panel, Float.BYTES, arena);
    data = block.bytes().asFloatBuffer();
    for (int j = 0; j < width; j++) {
      panel.copy(j + j * panel.rows, width - j, data, origin(j) + j);
      panel.copy(width + j * panel.rows, below, data, triangle + j * below);
    }
  }

  @Override
  public void forward(double[] x, int first) {
    Scratch scratch = scratch();
    float[] v = scratch.floats;
    narrow(x, first, v, width);
    data.get(0, scratch.triangle, 0, triangle);
    solveLower(scratch.triangle, v);
    widen(v, x, first, width);
    Arrays.fill(v, width, width + below, 0);
    subtractProduct(CblasNoTrans, v, scratch);
    for (int i = width; i < width + below; i++) {
      x[first + i] += v[i];
    }
  }

  @Override
  public void backward(double[] x, int first) {
    Scratch scratch = scratch();
    float[] v = scratch.floats;
    narrow(x, first, v, width + below);
    data.get(0, scratch.triangle, 0, triangle);
    subtractProduct(CblasTrans, v, scratch);
    solveUpper(scratch.triangle, v);
    widen(v, x, first, width);
  }

  /** Subtracts the rectangle times the top of v from the rest, or its transpose the other way. */
  private void subtractProduct(int transposition, float[] v, Scratch scratch) {
    if (below > 0) {
      FloatBuffer vector = scratch.bytes.asFloatBuffer();
      vector.put(0, v, 0, width + below);
      int target = transposition == CblasTrans ? 0 : width;
      Operands.Floats[] p = scratch.operands.floats;
      cblas_sgemv(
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
      vector.get(target, v, target, target == 0 ? width : below);
    }
  }

  /** Takes two columns at a time, since short loops cost more to enter than to run. */
  private void solveLower(float[] entries, float[] v) {
    int j = 0;
    for (; j + 1 < width; j += 2) {
      int left = origin(j);
      int right = origin(j + 1);
      float a = v[j] / entries[left + j];
      float b = (v[j + 1] - entries[left + j + 1] * a) / entries[right + j + 1];
      v[j] = a;
      v[j + 1] = b;
      for (int i = j + 2; i < width; i++) {
        v[i] -= entries[left + i] * a + entries[right + i] * b;
      }
    }
    if (j < width) {
      v[j] /= entries[triangle - 1];
    }
  }

  private void solveUpper(float[] entries, float[] v) {
    if (width % 2 == 1) {
      v[width - 1] /= entries[triangle - 1];
    }
    for (int j = (width & ~1) - 2; j >= 0; j -= 2) {
      int left = origin(j);
      int right = origin(j + 1);
      float a = v[j];
      float b = v[j + 1];
      for (int i = j + 2; i < width; i++) {
        a -= entries[left + i] * v[i];
        b -= entries[right + i] * v[i];
      }
      v[j + 1] = b / entries[right + j + 1];
      v[j] = (a - entries[left + j + 1] * v[j + 1]) / entries[left + j];
    }
  }

  private static void narrow(double[] x, int first, float[] v, int count) {
    for (int i = 0; i < count; i++) {
      v[i] = (float) x[first + i];
    }
  }

  private static void widen(float[] v, double[] x, int first, int count) {
    for (int i = 0; i < count; i++) {
      x[first + i] = v[i];
    }
  }
}
