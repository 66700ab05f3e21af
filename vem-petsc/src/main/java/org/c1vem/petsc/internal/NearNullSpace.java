package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.math.Vectors;

/** Gives multigrid the functions that its coarse spaces must hold. PETSc wants them orthonormal. */
final class NearNullSpace {
  private NearNullSpace() {}

  static void attach(Layout layout, ScaledMatrix matrix, List<double[]> functions) {
    Petsc petsc = layout.petsc;
    Mpi mpi = layout.mpi;
    List<double[]> basis = new ArrayList<>();
    for (double[] function : functions) {
      double[] vector = layout.ownedPart(matrix.unscale(function));
      double before = dot(mpi, vector, vector);
      for (int pass = 0; pass < 2; pass++) {
        for (double[] earlier : basis) {
          Vectors.addScaled(vector, -dot(mpi, vector, earlier), earlier);
        }
      }
      double after = dot(mpi, vector, vector);
      // Gram–Schmidt, twice. On a mesh with few unknowns the functions are dependent, which
      // leaves round-off, near 1e-32 of the square; the cut is far above that.
      if (after > 1e-20 * before) {
        basis.add(Vectors.times(1 / Math.sqrt(after), vector));
      }
    }
    if (basis.isEmpty()) {
      return;
    }
    Pointer[] vectors = new Pointer[basis.size()];
    for (int k = 0; k < vectors.length; k++) {
      vectors[k] = layout.newVector();
      layout.write(basis.get(k), vectors[k]);
    }
    long[] addresses = Arrays.stream(vectors).mapToLong(Pointer::nativeValue).toArray();
    Pointer space =
        petsc.pointer("MatNullSpaceCreate", mpi.world, 0, (long) addresses.length, addresses);
    petsc.call("MatSetNearNullSpace", matrix.handle, space);
    petsc.destroy("MatNullSpace", space);
    petsc.destroy("Vec", vectors);
  }

  private static double dot(Mpi mpi, double[] a, double[] b) {
    double[] sum = {Vectors.dot(a, b)};
    mpi.sum(sum);
    return sum[0];
  }
}
