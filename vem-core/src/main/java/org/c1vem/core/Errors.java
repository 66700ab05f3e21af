package org.c1vem.core;

import java.util.Locale;

/** The distance from the exact solution u. The norms are those of u − Π*u_h, cell by cell. */
public final class Errors {
  private final double vertex;
  private final double l2;
  private final double h1;
  private final double h2;

  Errors(double vertex, double l2, double h1, double h2) {
    this.vertex = vertex;
    this.l2 = l2;
    this.h1 = h1;
    this.h2 = h2;
  }

  /** Returns the largest |u − u_h| at a vertex. */
  public double vertex() {
    return vertex;
  }

  /** Returns the L² norm. */
  public double l2() {
    return l2;
  }

  /** Returns the broken H¹ seminorm. */
  public double h1() {
    return h1;
  }

  /** Returns the broken H² seminorm. */
  public double h2() {
    return h2;
  }

  @Override
  public String toString() {
    return String.format(Locale.ROOT, "vertex %.4e, L2 %.4e, H1 %.4e, H2 %.4e", vertex, l2, h1, h2);
  }
}
