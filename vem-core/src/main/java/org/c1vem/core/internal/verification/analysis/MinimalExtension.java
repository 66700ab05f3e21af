package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.support.internal.math.Matrices;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Extends functions from the boundary of a face or cell, with the least seminorm in H¹ or H² that
 * their moments allow. The moments' Lagrange multipliers make Δv or Δ²v a polynomial, as the paper
 * asks.
 */
final class MinimalExtension {
  /** The values at the nodes inside one simplex of any dimension, or the slope on one facet. */
  record Block(List<Integer> points, boolean slope) {}

  final List<HhjElement> elements;
  private final Polytope entity;
  private final GradedMesh mesh;
  private final LagrangeElement reference;

  /** One for each facet in H², and none in H¹. */
  private final DMatrixRMaj[] restrictions;

  /** Each has a column for each function. A slope points out of the first element that has it. */
  private final Map<Block, DMatrixRMaj> known;

  private final List<List<Block>> blocks = new ArrayList<>();
  private final List<double[]> signs = new ArrayList<>();

  /** Prepares to add to {@code known}, which holds the boundary's blocks, all the others. */
  MinimalExtension(
      Polytope entity,
      GradedMesh mesh,
      List<int[]> simplices,
      LagrangeElement reference,
      DMatrixRMaj[] restrictions,
      Map<Block, DMatrixRMaj> known) {
    this.entity = entity;
    this.mesh = mesh;
    this.reference = reference;
    this.restrictions = restrictions;
    this.known = known;
    elements =
        simplices.stream().map(s -> new HhjElement(reference, entity, mesh.corners(s))).toList();
    Set<Block> met = new HashSet<>();
    for (int[] corners : simplices) {
      int all = (1 << corners.length) - 1;
      List<Block> own = new ArrayList<>();
      for (int bits = 1; bits <= all; bits++) {
        own.add(new Block(HhjElement.part(corners, bits), false));
      }
      for (int f = 0; f < restrictions.length; f++) {
        own.add(new Block(HhjElement.part(corners, all - (1 << f)), true));
      }
      own.removeIf(block -> size(block) == 0);
      blocks.add(own);
      DoubleStream.Builder sign = DoubleStream.builder();
      for (Block block : own) {
        double outward = !block.slope || met.add(block) ? 1 : -1;
        IntStream.range(0, size(block)).forEach(i -> sign.add(outward));
      }
      signs.add(sign.build().toArray());
    }
  }

  private int size(Block block) {
    return block.slope ? restrictions[0].numRows : reference.nodesInside(block.points.size());
  }

  /** Returns an element's unknowns (rows) of some functions, with 0 for those not yet known. */
  DMatrixRMaj unknowns(int element, int functions) {
    DMatrixRMaj unknowns = new DMatrixRMaj(signs.get(element).length, functions);
    int row = 0;
    for (Block block : blocks.get(element)) {
      DMatrixRMaj values = known.get(block);
      if (values != null) {
        CommonOps_DDRM.insert(values, unknowns, row, 0);
      }
      row += size(block);
    }
    CommonOps_DDRM.multRows(signs.get(element), unknowns);
    return unknowns;
  }

  /** Extends the functions whose L² projections are given, in the entity's orthonormal basis. */
  void solve(DMatrixRMaj projections, LinearSolver solver, int threads) {
    Map<Block, Integer> free = new LinkedHashMap<>();
    List<int[]> pattern = new ArrayList<>();
    for (List<Block> own : blocks) {
      List<Block> inner = own.stream().filter(block -> !known.containsKey(block)).toList();
      inner.forEach(block -> free.putIfAbsent(block, free.size()));
      pattern.add(inner.stream().mapToInt(free::get).toArray());
    }
    int[] starts = new int[free.size() + 1];
    free.forEach((block, b) -> starts[b + 1] = starts[b] + size(block));
    double[] centres =
        free.keySet().stream().map(this::centre).flatMapToDouble(Arrays::stream).toArray();
    BlockSparseSystem system = new BlockSparseSystem(starts, centres, pattern);
    DMatrixRMaj values = new DMatrixRMaj(starts[free.size()], projections.numCols);
    DMatrixRMaj moments = new DMatrixRMaj(values.numRows, projections.numRows);
    DMatrixRMaj lacking = projections.copy();
    PolynomialBasis tests = entity.orthonormalBasis(CellOperators.degree(entity, lacking.numRows));
    for (int p = 0; p < elements.size(); p++) {
      int[] places = places(p, free, starts);
      DMatrixRMaj oriented = CommonOps_DDRM.diag(signs.get(p));
      DMatrixRMaj stiffness = stiffness(elements.get(p), oriented);
      DMatrixRMaj share = moments(elements.get(p), tests, oriented);
      DMatrixRMaj given = unknowns(p, values.numCols);
      system.add(places, stiffness);
      scatter(-1, CommonOps_DDRM.mult(stiffness, given, null), places, values);
      scatter(1, share, places, moments);
      CommonOps_DDRM.multAddTransA(-1, share, given, lacking);
    }
    DMatrixRMaj responses = moments.copy();
    system.solve(solver, threads, values, responses);
    CommonOps_DDRM.multAddTransA(-1, moments, values, lacking);
    // The multipliers solve the Schur complement of the saddle-point system.
    DMatrixRMaj multipliers = lacking.createLike();
    if (!CommonOps_DDRM.solve(
        CommonOps_DDRM.multTransA(moments, responses, null), lacking, multipliers)) {
      throw new ComputationException("its sub-mesh cannot hold the moments of a virtual function");
    }
    CommonOps_DDRM.multAdd(responses, multipliers, values);
    free.forEach((block, b) -> known.put(block, Matrices.rows(values, starts[b], size(block))));
  }

  private double[] centre(Block block) {
    return SubTriangulation.inPlane(
        entity, Vectors.mean(block.points.stream().map(mesh::point).toArray(double[][]::new)));
  }

  private int[] places(int element, Map<Block, Integer> free, int[] starts) {
    IntStream.Builder places = IntStream.builder();
    for (Block block : blocks.get(element)) {
      Integer b = free.get(block);
      IntStream.range(0, size(block)).forEach(i -> places.add(b == null ? -1 : starts[b] + i));
    }
    return places.build().toArray();
  }

  private DMatrixRMaj stiffness(HhjElement element, DMatrixRMaj functions) {
    DMatrixRMaj stiffness = functions.createLike();
    if (restrictions.length == 0) {
      element.addProducts(stiffness, element.gradient(element.value(functions)));
    } else {
      element.addTensorProducts(stiffness, element.hessian(functions, restrictions));
    }
    return stiffness;
  }

  /** Returns an element's share of the means of its functions (rows) times the tests (columns). */
  private DMatrixRMaj moments(HhjElement element, PolynomialBasis tests, DMatrixRMaj functions) {
    DMatrixRMaj atNodes = Energies.values(tests, reference.nodesOn(element.corners));
    var share = CommonOps_DDRM.multTransA(element.value(functions), element.value(atNodes), null);
    CommonOps_DDRM.scale(element.simplex.measure() / entity.measure(), share);
    return share;
  }

  private static void scatter(double factor, DMatrixRMaj local, int[] places, DMatrixRMaj sum) {
    for (int i = 0; i < places.length; i++) {
      for (int k = 0; places[i] >= 0 && k < local.numCols; k++) {
        sum.add(places[i], k, factor * local.get(i, k));
      }
    }
  }
}
