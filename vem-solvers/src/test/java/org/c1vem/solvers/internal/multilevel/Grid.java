package org.c1vem.solvers.internal.multilevel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.c1vem.api.solver.AuxiliarySpace;
import org.c1vem.api.solver.SystemStructure;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.data.DMatrixSparseTriplet;
import org.ejml.ops.DConvertMatrixStruct;
import org.ejml.sparse.csc.CommonOps_DSCC;

/** Finite differences on the n^d interior points of a grid of spacing 1, with u = 0 outside. */
record Grid(int dimension, int n) {
  int size() {
    return (int) Math.pow(n, dimension);
  }

  /** Returns −Δ + shift, plus central differences of a drift along each axis. */
  DMatrixSparseCSC operator(double shift, double drift) {
    DMatrixSparseTriplet entries = new DMatrixSparseTriplet(size(), size(), 7 * size());
    for (int p = 0; p < size(); p++) {
      entries.addItem(p, p, 2 * dimension + shift);
      for (int stride = 1; stride < size(); stride *= n) {
        if (p / stride % n > 0) {
          entries.addItem(p, p - stride, -1 - drift / 2);
          entries.addItem(p - stride, p, -1 + drift / 2);
        }
      }
    }
    return sorted(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null));
  }

  DMatrixSparseCSC laplacian() {
    return operator(0, 0);
  }

  /** The eigenvectors of −Δ are products of sines, which gives this. */
  double leastEigenvalue() {
    return dimension * (2 - 2 * Math.cos(Math.PI / (n + 1)));
  }

  /** Returns a multiple of Δ², for a simply supported plate. */
  DMatrixSparseCSC biharmonic(double stiffness) {
    DMatrixSparseCSC square = sorted(CommonOps_DSCC.mult(laplacian(), laplacian(), null));
    CommonOps_DSCC.scale(stiffness, square, square);
    return square;
  }

  /** Returns multilinear interpolation from every second point, transposed, one axis at a time. */
  List<DMatrixSparseCSC> restrictions() {
    List<DMatrixSparseCSC> factors = new ArrayList<>();
    int m = n / 2;
    for (int axis = 0, stride = 1, fine = size(); axis < dimension; axis++, stride *= m) {
      int coarse = fine / n * m;
      DMatrixSparseTriplet entries = new DMatrixSparseTriplet(coarse, fine, 3 * coarse);
      for (int p = 0; p < coarse; p++) {
        int centre = p % stride + stride * (2 * (p / stride % m) + 1 + n * (p / stride / m));
        for (int k = -1; k <= 1; k++) {
          entries.addItem(p, centre + k * stride, k == 0 ? 1 : 0.5);
        }
      }
      factors.add(0, sorted(DConvertMatrixStruct.convert(entries, (DMatrixSparseCSC) null)));
      fine = coarse;
    }
    return factors;
  }

  /** Returns the Poisson problem on every second point, for an odd n. */
  AuxiliarySpace auxiliarySpace(boolean fourthOrder) {
    Grid coarse = new Grid(dimension, n / 2);
    return AuxiliarySpace.of(
        coarse.structure(coarse.laplacian()).build(),
        fourthOrder ? Vectors.ones(coarse.size()) : null,
        restrictions());
  }

  SystemStructure.Builder structure(DMatrixSparseCSC matrix) {
    double[] coordinates = new double[dimension * size()];
    Arrays.setAll(coordinates, i -> i / dimension / (int) Math.pow(n, i % dimension) % n);
    return SystemStructure.builder(matrix)
        .blocks(IntStream.rangeClosed(0, size()).toArray(), dimension, coordinates)
        .nearNullSpace(() -> List.of(Vectors.ones(size())))
        .threads(1);
  }

  static DMatrixSparseCSC sorted(DMatrixSparseCSC matrix) {
    return CommonOps_DSCC.transpose(CommonOps_DSCC.transpose(matrix, null, null), null, null);
  }

  static double[] random(int size, long seed) {
    return new Random(seed).doubles(size, -1, 1).toArray();
  }

  static double[] times(DMatrixSparseCSC matrix, double[] x) {
    return CommonOps_DSCC.mult(matrix, DMatrixRMaj.wrap(x.length, 1, x), null).data;
  }

  static double energyNorm(DMatrixSparseCSC matrix, double[] x) {
    return Math.sqrt(Vectors.dot(x, times(matrix, x)));
  }
}
