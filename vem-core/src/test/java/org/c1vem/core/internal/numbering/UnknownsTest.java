package org.c1vem.core.internal.numbering;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixSparseCSC;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class UnknownsTest {
  private static final Mesh MESH = Meshes.voronoi(Domain.cube(2), 40, 1);
  private static final Nodes NODES =
      new Nodes(MESH, DofLayout.builder(2).atVertices().moments(1, 1).build(), 1);

  /** One of several processes, for a numbering, which needs no communication. */
  private record Rank(int rank, int size) implements ProcessGroup {
    @Override
    public void sum(double[] values) {
      throw new AssertionError("numbering is not collective");
    }

    @Override
    public void max(double[] values) {
      sum(values);
    }

    @Override
    public void abort(int status) {
      throw new AssertionError("aborted with " + status);
    }
  }

  private static Unknowns unknowns(int rank, int size) {
    int[] widths = IntStream.range(0, NODES.count()).map(NODES::size).toArray();
    return new Unknowns(NODES.ofCells(), widths, new Partition(MESH, new Rank(rank, size)));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void theRanksOwnEachUnknownOnceAndInOrder(int size) {
    List<Integer> owned = new ArrayList<>();
    for (int rank = 0; rank < size; rank++) {
      Unknowns unknowns = unknowns(rank, size);
      int[] global =
          unknowns
              .describe(new Pattern(unknowns, 1).newMatrix(), 2, NODES::position, 1)
              .build()
              .globalIndices();
      for (int node : unknowns.blockNodes()) {
        for (int i = 0; unknowns.owns(node) && i < unknowns.width(node); i++) {
          owned.add(global[unknowns.blockStarts()[unknowns.blockOf(node)] + i]);
        }
      }
      assertThat(unknowns.partition().ownCells()).hasSize(40 / size);
    }
    assertThat(owned)
        .isEqualTo(IntStream.range(0, MESH.count(0) + 2 * MESH.count(1)).boxed().toList());
  }

  @Test
  void thePatternCouplesWhatSharesACell() {
    Set<List<Integer>> pairs = new HashSet<>();
    for (int c = 0; c < MESH.cellCount(); c++) {
      for (int row : NODES.cellDofs(c)) {
        Arrays.stream(NODES.cellDofs(c)).forEach(column -> pairs.add(List.of(row, column)));
      }
    }
    DMatrixSparseCSC pattern = new Pattern(unknowns(0, 1), 2).newMatrix();
    assertThat(pattern.nz_length).isEqualTo(pairs.size());
    assertThat(pairs).allMatch(pair -> pattern.isAssigned(pair.get(0), pair.get(1)));
  }
}
