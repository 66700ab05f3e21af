package org.c1vem.core.internal.verification.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.PolynomialBasis;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.solver.LinearSolver;
import org.c1vem.core.internal.data.SubTriangulation;
import org.c1vem.core.internal.space.CellOperators;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/**
 * Extends functions from the boundary of a face or cell, with the least seminorm in H¹ or H² that
 * their moments allow. The moments' multipliers make Δv or Δ²v a polynomial, as the paper asks.
 */
final class Extension {
  /** The values at the nodes inside one simplex of any dimension, or the slope on one facet. */
  record Block(List<Integer> points, boolean slope) {}

  final List<HhjElement> pieces;
  private final Polytope entity;
  private final GradedMesh mesh;
  private final LagrangeElement reference;

  /** One for each facet in H², and none in H¹. */
  private final DMatrixRMaj[] restrictions;

  /** Each has a column for each function. A slope points out of the first piece that has it. */
  private final Map<Block, DMatrixRMaj> known;

  private final List<List<Block>> blocks = new ArrayList<>();
  private final List<double[]> signs = new ArrayList<>();

  /** Prepares to add to {@code known}, which holds the boundary's blocks, all the others. */
  Extension(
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
    pieces =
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
      signs.add(
          own.stream()
              .flatMapToDouble(
                  block -> {
                    double sign = !block.slope || met.add(block) ? 1 : -1;
                    return IntStream.range(0, size(block)).mapToDouble(i -> sign);
                  })
              .toArray());
    }
  }

  private int size(Block block) {
    return block.slope ? restrictions[0].numRows : reference.nodesInside(block.points.size());
  }

  /** Returns a piece's unknowns (rows) of so many functions, with zero for those not yet known. */
  DMatrixRMaj unknowns(int piece, int functions) {
    DMatrixRMaj unknowns = new DMatrixRMaj(signs.get(piece).length, functions);
    int row = 0;
    for (Block block : blocks.get(piece)) {
      DMatrixRMaj values = known.get(block);
      if (values != null) {
        CommonOps_DDRM.insert(values, unknowns, row, 0);
      }
      row += size(block);
    }
    CommonOps_DDRM.multRows(signs.get(piece), unknowns);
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
    for (int p = 0; p < pieces.size(); p++) {
      int[] places = places(p, free, starts);
      DMatrixRMaj oriented = CommonOps_DDRM.diag(signs.get(p));
      DMatrixRMaj stiffness = stiffness(pieces.get(p), oriented);
      DMatrixRMaj share = moments(pieces.get(p), tests, oriented);
      DMatrixRMaj given = unknowns(p, values.numCols);
      system.add(places, stiffness);
      scatter(-1, CommonOps_DDRM.mult(stiffness, given, null), places, values);
      scatter(1, share, places, moments);
      CommonOps_DDRM.multAddTransA(-1, share, given, lacking);
    }
    DMatrixRMaj responses = moments.copy();
    system.solve(solver, threads, values, responses);
    CommonOps_DDRM.multAddTransA(-1, moments, values, lacking);
    DMatrixRMaj multipliers = lacking.createLike();
    if (!CommonOps_DDRM.solve(
        CommonOps_DDRM.multTransA(moments, responses, null), lacking, multipliers)) {
      throw new ComputationException("its sub-mesh cannot hold the moments of a virtual function");
    }
    CommonOps_DDRM.multAdd(responses, multipliers, values);
    free.forEach((block, b) -> known.put(block, Energies.rows(values, starts[b], size(block))));
  }

  private double[] centre(Block block) {
    return SubTriangulation.inPlane(
        entity, Vectors.mean(block.points.stream().map(mesh::point).toArray(double[][]::new)));
  }

  private int[] places(int piece, Map<Block, Integer> free, int[] starts) {
    return blocks.get(piece).stream()
        .flatMapToInt(
            block -> {
              Integer b = free.get(block);
              return IntStream.range(0, size(block)).map(i -> b == null ? -1 : starts[b] + i);
            })
        .toArray();
  }

  private DMatrixRMaj stiffness(HhjElement piece, DMatrixRMaj functions) {
    DMatrixRMaj stiffness = functions.createLike();
    if (restrictions.length == 0) {
      piece.addProducts(stiffness, piece.gradient(piece.value(functions)));
    } else {
      piece.addTensorProducts(stiffness, piece.hessian(functions, restrictions));
    }
    return stiffness;
  }

  /** Returns a piece's share of the means of its functions (rows) times the tests (columns). */
  private DMatrixRMaj moments(HhjElement piece, PolynomialBasis tests, DMatrixRMaj functions) {
    DMatrixRMaj share =
        CommonOps_DDRM.multTransA(
            piece.value(functions),
            piece.value(Energies.values(tests, reference.nodesOn(piece.corners))),
            null);
    CommonOps_DDRM.scale(piece.simplex.measure() / entity.measure(), share);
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
