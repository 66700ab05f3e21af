package org.c1vem.api.solver;

/** The group of one, in which every reduction is already complete. */
enum SingleProcess implements ProcessGroup {
  INSTANCE;

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public int size() {
    return 1;
  }

  @Override
  public void sum(double[] values) {}

  @Override
  public void max(double[] values) {}

  @Override
  public void abort(int status) {}
}
