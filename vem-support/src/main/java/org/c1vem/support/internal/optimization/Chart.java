package org.c1vem.support.internal.optimization;

import org.c1vem.support.internal.text.Messages;
import org.c1vem.support.internal.text.Refusal;

/** A smooth map from the unit cube onto a set of controls, whose sides go to the set's boundary. */
public sealed interface Chart {
  /** Three lattice points on each axis are then 729 values, at every quadrature point. */
  int MOST_COORDINATES = 6;

  /** Returns the cube's dimension. */
  int dimension();

  double[] control(double[] t);

  /** A box with two opposite corners. */
  record Box(double[] lower, double[] upper) implements Chart {
    public static Box of(double[] lower, double[] upper, Refusal refusal) {
      int n = lower.length;
      if (n < 1 || n > MOST_COORDINATES || upper.length != n) {
        throw refusal.of(
            "a box of controls needs two corners with 1 to "
                + MOST_COORDINATES
                + " parameters each");
      }
      for (int i = 0; i < n; i++) {
        if (!(lower[i] <= upper[i]) || !Double.isFinite(upper[i] - lower[i])) {
          throw refusal.of(
              Messages.format(
                  "the box of controls from %s to %s is empty or unbounded", lower, upper));
        }
      }
      return new Box(lower.clone(), upper.clone());
    }

    @Override
    public int dimension() {
      return lower.length;
    }

    @Override
    public double[] control(double[] t) {
      double[] control = new double[t.length];
      for (int i = 0; i < t.length; i++) {
        control[i] = t[i] == 1 ? upper[i] : lower[i] + t[i] * (upper[i] - lower[i]);
      }
      return control;
    }
  }

  /** A ball about 0, by its radius and then its angles. */
  record Ball(int dimension, double radius) implements Chart {
    public static Ball of(int dimension, double radius, Refusal refusal) {
      if (dimension < 2
          || dimension > MOST_COORDINATES
          || !(radius > 0)
          || !Double.isFinite(radius)) {
        throw refusal.of(
            "a ball of controls needs 2 to %s parameters and a positive radius"
                .formatted(MOST_COORDINATES));
      }
      return new Ball(dimension, radius);
    }

    /**
     * Returns the angle that a coordinate spans. The last exceeds 2π by a free π/4, so that every
     * maximum is inside it.
     */
    public double span(int coordinate) {
      return coordinate == dimension - 1 ? 2.25 * Math.PI : Math.PI;
    }

    @Override
    public double[] control(double[] t) {
      double[] control = new double[dimension];
      // 9ε, for the rounding of up to five sines and products, must keep the rim inside the ball.
      double rest = (1 - 2e-15) * radius * t[0];
      for (int i = 1; i < dimension; i++) {
        control[i - 1] = rest * Math.cos(span(i) * t[i]);
        rest *= Math.sin(span(i) * t[i]);
      }
      control[dimension - 1] = rest;
      return control;
    }
  }

  /** Weights ≥ 0 with the sum 1. Each coordinate is the share that its weight takes of the rest. */
  record Simplex(int weights) implements Chart {
    /** No weight is quite 0, so that p log p has its limit. The cube of this does not underflow. */
    private static final double LEAST = 1e-100;

    public static Simplex of(int weights, Refusal refusal) {
      if (weights < 2 || weights > MOST_COORDINATES + 1) {
        throw refusal.of("a simplex of controls needs 2 to " + (MOST_COORDINATES + 1) + " weights");
      }
      return new Simplex(weights);
    }

    @Override
    public int dimension() {
      return weights - 1;
    }

    @Override
    public double[] control(double[] t) {
      double[] control = new double[weights];
      double rest = 1;
      for (int i = 0; i < t.length; i++) {
        control[i] = Math.max(LEAST, rest * t[i]);
        rest *= 1 - t[i];
      }
      control[t.length] = Math.max(LEAST, rest);
      return control;
    }
  }
}
