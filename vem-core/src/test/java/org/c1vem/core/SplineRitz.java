package org.c1vem.core;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.ejml.interfaces.linsol.LinearSolverDense;

/**
 * The constants of the order-2 element on the unit square or cube, from the paper alone: a Ritz
 * method with tensor products of C¹ cubic splines. It shares no code with the product. In one
 * variable, coefficient 2i is the value at knot i, and 2i + 1 the slope.
 */
final class SplineRitz {
  /** A function's value (axis −1) or derivative at the corner with the given bits. */
  private interface Corners extends ToDoubleBiFunction<Integer, Integer> {}

  private record Dense(DMatrixRMaj entries) {
    Dense(int rows, int columns) {
      this(new DMatrixRMaj(rows, columns));
    }

    Dense(double[][] rows) {
      this(new DMatrixRMaj(rows));
    }

    Dense(double[] column) {
      this(new DMatrixRMaj(column));
    }

    static Dense identity(int size) {
      return new Dense(CommonOps_DDRM.identity(size));
    }

    Dense plus(Dense other) {
      return new Dense(CommonOps_DDRM.add(entries, other.entries, null));
    }

    Dense minus(Dense other) {
      return plus(other.times(-1));
    }

    Dense times(double factor) {
      return new Dense(CommonOps_DDRM.add(factor, entries, 0, entries, null));
    }

    Dense mult(Dense other) {
      return new Dense(CommonOps_DDRM.mult(entries, other.entries, null));
    }

    Dense transpose() {
      return new Dense(CommonOps_DDRM.transpose(entries, null));
    }

    Dense solve(Dense right) {
      DMatrixRMaj solution = right.entries.createLike();
      CommonOps_DDRM.solve(entries, right.entries, solution);
      return new Dense(solution);
    }

    double trace() {
      return CommonOps_DDRM.trace(entries);
    }
  }

  private static final double[][] HERMITE = {
    {1, 0, -3, 2}, {0, 1, -2, 1}, {0, 0, 3, -2}, {0, 0, -1, 1}
  };

  private final double[] knots;
  private final int n;

  /** The integrals of the a-th derivative of one spline times the b-th of another. */
  private final double[][][][] products;

  private final Map<Integer, Minimiser> minimisers = new HashMap<>();

  /** The knots crowd towards the ends, where the mixed derivatives jump. */
  SplineRitz(int intervals) {
    knots = new double[intervals + 1];
    Arrays.setAll(knots, i -> 1 / (1 + Math.pow((intervals - i) / (double) i, 2)));
    n = 2 * knots.length;
    products = new double[3][3][n][n];
    for (int e = 0; e < intervals; e++) {
      double h = knots[e + 1] - knots[e];
      for (int a = 0; a < 9; a++) {
        for (int i = 0; i < 16; i++) {
          products[a / 3][a % 3][2 * e + i / 4][2 * e + i % 4] +=
              Math.pow(h, 1 + i / 4 % 2 + i % 2 - a / 3 - a % 3)
                  * integral(derived(HERMITE[i / 4], a / 3), derived(HERMITE[i % 4], a % 3));
        }
      }
    }
  }

  private static double[] derived(double[] p, int times) {
    return times == 0
        ? p
        : derived(IntStream.range(1, p.length).mapToDouble(i -> i * p[i]).toArray(), times - 1);
  }

  private static double integral(double[] p, double[] q) {
    return IntStream.range(0, p.length * q.length)
        .mapToDouble(k -> p[k / q.length] * q[k % q.length] / (k / q.length + k % q.length + 1))
        .sum();
  }

  /** Returns c_π, c_* and c^* at β = 1. */
  double[] constants(int d) {
    int count = (d + 1) << d;
    double[][] functions = new double[count][];
    double[][] projections = new double[count][];
    Dense projector = new Dense(count, count);
    Dense weights = new Dense(count, count);
    Dense means = new Dense(d + 1, count);
    for (int j = 0; j < count; j++) {
      int dof = j;
      functions[j] = build(d, 2, (corner, axis) -> corner * (d + 1) + axis + 1 == dof ? 1 : 0);
      projections[j] = project(d, 2, functions[j]);
      for (int i = 0; i < count; i++) {
        projector.entries().set(i, j, atCorner(d, projections[j], i / (d + 1), i % (d + 1) - 1));
      }
      // The diameter is √d.
      weights.entries().set(j, j, Math.pow(d, (d - 4) / 2.0) * (j % (d + 1) == 0 ? 1 : d));
      means.entries().set(j % (d + 1), j, 1);
    }
    Dense remainder = Dense.identity(count).minus(projector);
    Dense s = remainder.transpose().mult(weights).mult(remainder);
    Dense seminorm = gram(functions, seminorm(d, 2));
    Dense norm =
        seminorm.plus(gram(functions, seminorm(d, 1))).plus(gram(functions, seminorm(d, 0)));
    List<int[][]> laplacian = new ArrayList<>();
    for (int i = 0; i < d * d; i++) {
      laplacian.add(new int[][] {orders(d, i / d, i / d), orders(d, i % d, i % d)});
    }
    Dense laplacians = remainder.transpose().mult(gram(functions, laplacian)).mult(remainder);
    return new double[] {
      Math.sqrt(largest(projector.transpose().mult(norm).mult(projector), norm)),
      1 / largest(laplacians, s.plus(projector.transpose().mult(projector))),
      largest(s, seminorm.plus(means.transpose().mult(means)))
    };
  }

  private static double largest(Dense numerator, Dense denominator) {
    Dense power = denominator.solve(numerator);
    Dense ratio = power;
    for (int i = 0; i < 40; i++) {
      power = power.mult(power);
      power = power.times(1 / power.trace());
    }
    return ratio.mult(power).trace();
  }

  /** Returns the virtual function in H¹ or H² that has the given data at the corners. */
  private double[] build(int d, int order, Corners data) {
    double[] u = new double[size(d)];
    if (d == 1) {
      double rise = data.applyAsDouble(1, -1) - data.applyAsDouble(0, -1);
      double first = order == 1 ? rise : data.applyAsDouble(0, 0);
      double last = order == 1 ? rise : data.applyAsDouble(1, 0);
      double[] cubic = {
        data.applyAsDouble(0, -1), first, 3 * rise - 2 * first - last, first + last - 2 * rise
      };
      IntStream.range(0, 4).forEach(p -> add(u, cubic[p], monomial(p)));
      return u;
    }
    int[] shares = new int[u.length];
    for (int side = 0; side < 2 * d * order; side++) {
      int axis = side % d;
      int end = side / d % 2;
      boolean across = side >= 2 * d;
      double[] layer =
          build(
              d - 1,
              across ? 1 : order,
              (corner, along) ->
                  data.applyAsDouble(
                      insert(corner, 2, axis, end),
                      across ? axis : along < axis ? along : along + 1));
      for (int i = 0; i < layer.length; i++) {
        int place = insert(i, n, axis, end * (n - 2) + (across ? 1 : 0));
        // Two sides disagree on the mixed derivative where they meet.
        u[place] += (layer[i] - u[place]) / ++shares[place];
      }
    }
    minimisers.computeIfAbsent(2 * d + order, key -> new Minimiser(d, order, shares)).extend(u);
    return u;
  }

  /** Returns the elliptic projection of degree 1 or 2, which the boundary's coefficients fix. */
  private double[] project(int d, int order, double[] u) {
    double[] one = monomial(new int[d]);
    double[] p = new double[u.length];
    for (int[][] term : seminorm(d, order)) {
      double mean = dot(one, apply(u, new int[d], term[0]));
      add(p, mean / order, monomial(term[0]));
    }
    for (int axis = order == 2 ? d - 1 : -1; axis >= -1; axis--) {
      double gap = 0;
      for (int corner = 0; corner < 1 << d; corner++) {
        gap += atCorner(d, u, corner, axis) - atCorner(d, p, corner, axis);
      }
      add(p, gap / (1 << d), axis < 0 ? one : monomial(orders(d, axis)));
    }
    return p;
  }

  /** Finds the least seminorm with the boundary's coefficients, and the projection's moments. */
  private final class Minimiser {
    private final int d;
    private final int order;
    private final int[] free;
    private final List<double[]> tests = new ArrayList<>();
    private final LinearSolverDense<DMatrixRMaj> cholesky;
    private final Dense moments;
    private final Dense responses;

    Minimiser(int d, int order, int[] shares) {
      this.d = d;
      this.order = order;
      free = IntStream.range(0, shares.length).filter(i -> shares[i] == 0).toArray();
      DMatrixRMaj matrix = new DMatrixRMaj(free.length, free.length);
      for (int[][] term : seminorm(d, order)) {
        for (int i = 0; i < matrix.data.length; i++) {
          double entry = 1;
          int row = free[i / free.length];
          int column = free[i % free.length];
          for (int axis = 0; axis < d && entry != 0; axis++, row /= n, column /= n) {
            entry *= products[term[0][axis]][term[1][axis]][row % n][column % n];
          }
          matrix.data[i] += entry;
        }
      }
      cholesky = LinearSolverFactory_DDRM.chol(free.length);
      cholesky.setA(matrix);
      for (int code = 0; code < Math.pow(3, d); code++) {
        int[] powers = Arrays.copyOf(new int[] {code % 3, code / 3 % 3, code / 9}, d);
        if (IntStream.of(powers).sum() <= order) {
          tests.add(apply(monomial(powers), new int[d], new int[d]));
        }
      }
      moments = new Dense(tests.stream().map(this::inside).toArray(double[][]::new));
      responses = solve(moments.transpose());
    }

    private double[] inside(double[] u) {
      return IntStream.of(free).mapToDouble(i -> u[i]).toArray();
    }

    private Dense solve(Dense right) {
      Dense solution = new Dense(right.entries().createLike());
      cholesky.solve(right.entries().copy(), solution.entries());
      return solution;
    }

    void extend(double[] u) {
      double[] gap = project(d, order, u);
      add(gap, -1, u);
      Dense x = solve(new Dense(inside(apply(u, seminorm(d, order))))).times(-1);
      Dense lacking =
          new Dense(tests.stream().mapToDouble(test -> dot(test, gap)).toArray())
              .minus(moments.mult(x));
      x = x.plus(responses.mult(moments.mult(responses).solve(lacking)));
      for (int i = 0; i < free.length; i++) {
        u[free[i]] = x.entries().get(i);
      }
    }
  }

  /** Returns a seminorm's terms, each as the orders of the derivatives on its two functions. */
  private static List<int[][]> seminorm(int d, int order) {
    List<int[][]> terms = new ArrayList<>();
    for (int i = 0; i < Math.pow(d, order); i++) {
      int[] orders = orders(d, Arrays.copyOf(new int[] {i % d, i / d}, order));
      terms.add(new int[][] {orders, orders});
    }
    return terms;
  }

  private static int[] orders(int d, int... axes) {
    int[] orders = new int[d];
    IntStream.of(axes).forEach(axis -> orders[axis]++);
    return orders;
  }

  private Dense gram(double[][] functions, List<int[][]> terms) {
    double[][] images = Arrays.stream(functions).map(u -> apply(u, terms)).toArray(double[][]::new);
    return new Dense(functions).mult(new Dense(images).transpose());
  }

  private double[] apply(double[] u, List<int[][]> terms) {
    double[] sum = new double[u.length];
    terms.forEach(term -> add(sum, 1, apply(u, term[0], term[1])));
    return sum;
  }

  /** Returns the integrals of a derivative of each spline times a derivative of u. */
  private double[] apply(double[] u, int[] onTest, int[] onU) {
    double[] result = u;
    for (int axis = 0, stride = 1; axis < onU.length; axis++, stride *= n) {
      double[] next = new double[u.length];
      for (int i = 0; i < u.length; i++) {
        int row = i / stride % n;
        for (int j = Math.max(0, row - 3); j < Math.min(n, row + 4); j++) {
          next[i] += products[onTest[axis]][onU[axis]][row][j] * result[i + (j - row) * stride];
        }
      }
      result = next;
    }
    return result;
  }

  private double[] monomial(int... powers) {
    double[] u = new double[size(powers.length)];
    for (int i = 0; i < u.length; i++) {
      u[i] = 1;
      for (int axis = 0, rest = i; axis < powers.length; axis++, rest /= n) {
        double x = knots[rest % n / 2];
        int p = powers[axis];
        u[i] *= rest % 2 == 0 ? Math.pow(x, p) : p * Math.pow(x, Math.max(0, p - 1));
      }
    }
    return u;
  }

  private double atCorner(int d, double[] u, int corner, int derivative) {
    int place = 0;
    for (int axis = d - 1; axis >= 0; axis--) {
      place = place * n + (corner >> axis & 1) * (n - 2) + (axis == derivative ? 1 : 0);
    }
    return u[place];
  }

  /** Inserts a digit into a number written in some base. */
  private static int insert(int number, int base, int place, int digit) {
    int unit = (int) Math.pow(base, place);
    return number % unit + unit * (digit + base * (number / unit));
  }

  private int size(int d) {
    return (int) Math.pow(n, d);
  }

  private static void add(double[] sum, double factor, double[] u) {
    Arrays.setAll(sum, i -> sum[i] + factor * u[i]);
  }

  private static double dot(double[] u, double[] v) {
    return IntStream.range(0, u.length).mapToDouble(i -> u[i] * v[i]).sum();
  }
}
