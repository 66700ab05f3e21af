package org.c1vem.petsc.internal;

import com.sun.jna.Pointer;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.petsc.internal.binding.Mpi;
import org.c1vem.petsc.internal.binding.Petsc;
import org.c1vem.support.internal.math.Vectors;

/** Moves values between this rank's local unknowns and PETSc's distributed vectors. */
final class Layout {
  /** PETSC_DETERMINE. */
  private static final long DETERMINE = -1;

  /** MAT_INITIAL_MATRIX. */
  static final int NEW_MATRIX = 0;

  /** ADD_VALUES. */
  static final int ADD = 2;

  private static final int INSERT = 1;
  private static final int FORWARD = 0;
  private static final int REVERSE = 1;
  private static final int COPY_VALUES = 0;

  final int[] globalIndices;
  final int owned;

  /** The global index of the first owned unknown. */
  final int start;

  final Petsc petsc;
  final Mpi mpi;

  /** The local index of the first owned unknown; the others follow it. */
  private final int firstOwned;

  /** Holds each rank's local unknowns, so shared ones occur more than once. */
  private final Pointer local;

  private final Pointer scatter;

  Layout(Petsc petsc, Mpi mpi, SystemStructure structure) {
    this.petsc = petsc;
    this.mpi = mpi;
    globalIndices = structure.globalIndices();
    owned = structure.ownedCount();
    double[] counts = new double[mpi.size];
    counts[mpi.rank] = owned;
    mpi.sum(counts);
    start = (int) Arrays.stream(counts, 0, mpi.rank).sum();
    firstOwned = owned == 0 ? 0 : Arrays.binarySearch(globalIndices, start);
    local = newVector(globalIndices.length);
    Pointer global = newVector();
    Pointer indices = indexSet(globalIndices);
    scatter = petsc.pointer("VecScatterCreate", global, indices, local, null);
    petsc.destroy("IS", indices);
    petsc.destroy("Vec", global);
  }

  Pointer newVector() {
    return newVector(owned);
  }

  Pointer newVector(long localSize) {
    return petsc.pointer("VecCreateMPI", mpi.world, localSize, DETERMINE);
  }

  Pointer newMatrix(String type, long localRows, long localColumns) {
    Pointer matrix = petsc.pointer("MatCreate", mpi.world);
    petsc.call("MatSetSizes", matrix, localRows, localColumns, DETERMINE, DETERMINE);
    petsc.call("MatSetType", matrix, type);
    return matrix;
  }

  Pointer indexSet(int[] indices) {
    long count = indices.length;
    return petsc.pointer("ISCreateGeneral", mpi.world, count, petsc.integers(indices), COPY_VALUES);
  }

  /** Sets a vector to the sum of all ranks' contributions, and returns it. */
  Pointer assemble(double[] contribution, Pointer vector) {
    write(contribution, local);
    petsc.call("VecSet", vector, 0.0);
    petsc.call("VecScatterBegin", scatter, local, vector, ADD, REVERSE);
    petsc.call("VecScatterEnd", scatter, local, vector, ADD, REVERSE);
    return vector;
  }

  /** Returns a vector's entries at the local unknowns. */
  double[] gather(Pointer vector) {
    petsc.call("VecScatterBegin", scatter, vector, local, INSERT, FORWARD);
    petsc.call("VecScatterEnd", scatter, vector, local, INSERT, FORWARD);
    double[] values = new double[globalIndices.length];
    Pointer array = petsc.pointer("VecGetArrayRead", local);
    if (values.length > 0) {
      array.read(0, values, 0, values.length);
    }
    petsc.call("VecRestoreArrayRead", local, new long[] {Pointer.nativeValue(array)});
    return values;
  }

  /** Returns the global indices of the owned unknowns that other ranks have too. Collective. */
  int[] ownedAndShared() {
    Pointer counts = assemble(Vectors.ones(globalIndices.length), newVector());
    double[] ranks = gather(counts);
    petsc.destroy("Vec", counts);
    return IntStream.range(firstOwned, firstOwned + owned)
        .filter(i -> ranks[i] > 1)
        .map(i -> globalIndices[i])
        .toArray();
  }

  double[] ownedPart(double[] localValues) {
    return Arrays.copyOfRange(localValues, firstOwned, firstOwned + owned);
  }

  /** Sets the entries of a vector that this rank stores. */
  void write(double[] values, Pointer vector) {
    Pointer array = petsc.pointer("VecGetArray", vector);
    if (values.length > 0) {
      array.write(0, values, 0, values.length);
    }
    petsc.call("VecRestoreArray", vector, new long[] {Pointer.nativeValue(array)});
  }

  void destroy() {
    petsc.destroy("VecScatter", scatter);
    petsc.destroy("Vec", local);
  }
}
