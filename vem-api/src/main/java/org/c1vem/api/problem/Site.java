package org.c1vem.api.problem;

/**
 * A point at which coefficients are asked for, with the mesh cell that asks. Data that jump across
 * cells, the A_K and f_K of the paper's section 4, are functions of {@link #cell()}; see also
 * {@link Problem.Builder#cellCount}.
 */
public final class Site {
  private final double[] point;
  private final int cell;
  private final double time;

  private Site(double[] point, int cell, double time) {
    this.time = time;
    this.point = point;
    this.cell = cell;
  }

  /** Returns the site at the given coordinates, seen from the given cell. */
  public static Site of(int cell, double... point) {
    return new Site(point.clone(), cell, 0);
  }

  /** Returns this place at another time. */
  public Site atTime(double t) {
    return t == time ? this : new Site(point, cell, t);
  }

  /** Returns the time, which is 0 in a stationary problem. */
  public double time() {
    return time;
  }

  /** Returns the index of the cell in its mesh. */
  public int cell() {
    return cell;
  }

  /** Returns the first coordinate. */
  public double x() {
    return point[0];
  }

  /** Returns the second coordinate. */
  public double y() {
    return point[1];
  }

  /** Returns the third coordinate, which is 0 in the plane. */
  public double z() {
    return point.length > 2 ? point[2] : 0;
  }

  /** Returns a copy of the coordinates. */
  public double[] point() {
    return point.clone();
  }
}
