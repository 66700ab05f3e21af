package org.c1vem.api.solver;

/** The processes of one distributed run. All must call the collective methods in the same order. */
public interface ProcessGroup {
  /** Returns the group that holds this process alone. */
  static ProcessGroup single() {
    return SingleProcess.INSTANCE;
  }

  /** Returns this process's index, from 0. */
  int rank();

  /** Returns the number of processes. */
  int size();

  /** Replaces each entry by its sum over the processes. Collective. */
  void sum(double[] values);

  /** Replaces each entry by its maximum over the processes. Collective. */
  void max(double[] values);

  /** Ends all processes with an exit status, if others could be waiting for this one. */
  void abort(int status);

  /**
   * As {@link #abort(int)}, but first runs {@code report}, which says why. Where several processes
   * fail together, a group may run the report of only one.
   */
  default void abort(int status, Runnable report) {
    report.run();
    abort(status);
  }
}
