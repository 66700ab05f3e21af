package org.c1vem.petsc.internal.binding;

import com.sun.jna.Memory;
import com.sun.jna.Native;
import com.sun.jna.Pointer;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;
import org.c1vem.api.ComputationException;

/**
 * The MPI library that PETSc was linked with. Open MPI's handles are addresses, and those of MPICH
 * and its relatives are fixed integers; a {@code long} carries either.
 */
public final class Mpi {
  private static final int MPICH_COMM_WORLD = 0x44000000;
  private static final int MPICH_DOUBLE = 0x4c00080b;
  private static final int MPICH_MAX = 0x58000001;
  private static final int MPICH_SUM = 0x58000003;

  /** The numbers in one reduction, which bounds its buffers. */
  private static final int CHUNK = 1 << 20;

  /** PETSC_COMM_WORLD. */
  public final long world;

  public final int rank;
  public final int size;

  private final Petsc petsc;
  private final long doubleType;
  private final long sum;
  private final long max;

  /** A communicator of our own, so that no call here can be matched with one inside PETSc. */
  private final long own;

  /** These outlive a reduction that is given up on, which MPI may still write to. */
  private final Memory sent = new Memory(64);

  private final Memory received = new Memory(64);

  Mpi(Petsc petsc) {
    this.petsc = petsc;
    Pointer communicator = petsc.variable("PETSC_COMM_WORLD");
    if (petsc.symbol("ompi_mpi_comm_world").isPresent()) {
      world = communicator.getLong(0);
      doubleType = Pointer.nativeValue(petsc.variable("ompi_mpi_double"));
      sum = Pointer.nativeValue(petsc.variable("ompi_mpi_op_sum"));
      max = Pointer.nativeValue(petsc.variable("ompi_mpi_op_max"));
    } else if (communicator.getInt(0) == MPICH_COMM_WORLD) {
      world = MPICH_COMM_WORLD;
      doubleType = MPICH_DOUBLE;
      sum = MPICH_SUM;
      max = MPICH_MAX;
    } else {
      byte[] version = new byte[1 << 14];
      petsc.invoke("MPI_Get_library_version", version, new int[1]);
      throw petsc.refusal(
          "uses the MPI library '"
              + Native.toString(version).lines().findFirst().orElse("")
              + "', which has the binary interface of neither Open MPI nor MPICH");
    }
    own = query("MPI_Comm_dup");
    rank = (int) query("MPI_Comm_rank");
    size = (int) query("MPI_Comm_size");
  }

  /** Replaces each entry by its sum over the ranks. */
  public void sum(double[] values) {
    reduce(values, sum);
  }

  /** Replaces each entry by its maximum over the ranks. */
  public void max(double[] values) {
    reduce(values, max);
  }

  /**
   * As {@link #max}, for up to eight numbers, but leaves the core free while it waits. Returns
   * false if some rank did not come in time; nothing but {@link #abort} may follow that.
   */
  boolean maxWithin(double[] values, Duration timeout) {
    long[] request = new long[1];
    int[] done = new int[1];
    sent.write(0, values, 0, values.length);
    call("MPI_Iallreduce", sent, received, values.length, doubleType, max, own, request);
    long start = System.nanoTime();
    while (true) {
      call("MPI_Test", request, done, new long[8]);
      if (done[0] != 0) {
        received.read(0, values, 0, values.length);
        return true;
      }
      long waited = System.nanoTime() - start;
      if (waited > timeout.toNanos()) {
        return false;
      }
      LockSupport.parkNanos(Math.min(waited / 8, 2_000_000));
    }
  }

  /** Waits for all ranks and shuts MPI down, whatever state PETSc is in. */
  void finish() {
    call("MPI_Barrier", own);
    call("MPI_Finalize");
  }

  void abort(int status) {
    call("MPI_Abort", world, status);
  }

  private void reduce(double[] values, long operation) {
    if (size == 1 || values.length == 0) {
      return;
    }
    long bytes = (long) Double.BYTES * Math.min(CHUNK, values.length);
    try (Memory in = new Memory(bytes);
        Memory out = new Memory(bytes)) {
      for (int start = 0, count; start < values.length; start += count) {
        count = Math.min(CHUNK, values.length - start);
        in.write(0, values, start, count);
        call("MPI_Allreduce", in, out, count, doubleType, operation, own);
        out.read(0, values, start, count);
      }
    }
  }

  private long query(String function) {
    long[] answer = new long[1];
    call(function, world, answer);
    return answer[0];
  }

  private void call(String function, Object... arguments) {
    int code = petsc.invoke(function, arguments);
    if (code != 0) {
      byte[] text = new byte[1 << 12];
      petsc.invoke("MPI_Error_string", code, text, new int[1]);
      throw new ComputationException(function + " failed: " + Native.toString(text));
    }
  }
}
