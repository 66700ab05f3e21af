package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.BitSet;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.Marking;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.math.Vectors;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;

/** What a research script may take apart, put together again by dense algebra. */
class ResearchTest {
  private static final Problem PROBLEM = Cases.withSolution(Cases.rough(2), "sin(x + 2*y)");
  private static final Mesh MESH = Cases.mesh(2, "voronoi:12");

  @Test
  void aScriptSolvesTheSystemItself() {
    Discretization system = Cases.order(3).discretize(PROBLEM, MESH);
    DMatrixRMaj matrix = DConvertMatrixStruct.convert(system.matrix(), (DMatrixRMaj) null);
    DMatrixRMaj unknowns = new DMatrixRMaj(system.unknowns(), 1);
    CommonOps_DDRM.solve(matrix, new DMatrixRMaj(system.rightHandSide()), unknowns);
    Solution own = system.solution(system.dofs(unknowns.data));
    double condition = system.conditionNumber();

    assertThat(own.dofs()).containsExactly(system.solve().dofs(), within(1e-9));
    assertThat(Cases.h2(own)).isCloseTo(Cases.h2(system.solve()), withinPercentage(1e-6));
    assertThat(condition).isCloseTo(NormOps_DDRM.conditionP2(matrix), withinPercentage(0.1));
  }

  @Test
  void thePapersConditionNumberGrowsAsTheFourthPower() {
    double[] numbers =
        Stream.of("grid:16", "grid:32")
            .mapToDouble(
                spec ->
                    Cases.order(2)
                        .discretize(Cases.torsion(2), Cases.mesh(2, spec))
                        .conditionNumber())
            .toArray();
    assertThat(numbers[1] / numbers[0]).isCloseTo(16, within(1.0));
  }

  @Test
  void theLocalResidualsOfTheSolutionCancelInside() {
    Solution u = Cases.order(4).solve(PROBLEM, MESH);
    Discretization system = u.discretization();
    double[] dofs = u.dofs();
    double[] residual = new double[dofs.length];
    for (int c = 0; c < MESH.cellCount(); c++) {
      int[] places = system.cellDofs(c);
      DMatrixRMaj local =
          new DMatrixRMaj(Arrays.stream(places).mapToDouble(i -> dofs[i]).toArray());
      double[] left =
          Vectors.minus(
              CommonOps_DDRM.mult(system.localMatrix(c), local, null).data, system.localLoad(c));
      IntStream.range(0, places.length).forEach(i -> residual[places[i]] += left[i]);
      DMatrixRMaj onPolynomials =
          CommonOps_DDRM.mult(system.localStabilization(c), system.localSpace(c).basisDofs(), null);
      assertThat(CommonOps_DDRM.elementMaxAbs(onPolynomials)).isLessThan(1e-6);
    }
    double[] lift = system.dofs(new double[system.unknowns()]);
    double[] test =
        Vectors.minus(
            system.dofs(new SplittableRandom(1).doubles(system.unknowns()).toArray()), lift);
    assertThat(Vectors.norm(residual)).isGreaterThan(0.1);
    assertThat(Vectors.dot(residual, test)).isCloseTo(0, within(1e-7));
    assertThat(dofs[3 * 5]).isEqualTo(u.vertexValue(5));
  }

  @Test
  void refusesAVectorOfAnotherLength() {
    assertThatThrownBy(() -> Cases.order(2).discretize(PROBLEM, MESH).solution(new double[3]))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("there are 3");
  }

  private record LeftColumn(String name) implements Marking {
    @Override
    public BitSet mark(Request request) {
      BitSet marked = new BitSet();
      IntStream.range(0, request.estimates().length)
          .filter(c -> request.cell(c).centroid()[0] < -0.5)
          .forEach(marked::set);
      return marked;
    }
  }

  @Test
  void aMarkingIsAPlugin() {
    Function<Adaptivity.Builder, Solution> run =
        loop ->
            loop.maxUnknowns(100)
                .build()
                .solve(Cases.order(2), PROBLEM, Cases.mesh(2, "grid:4"))
                .solution();
    assertThat(run.apply(Adaptivity.builder().marking(new LeftColumn("left"))).mesh().cellCount())
        .isEqualTo(16 + 3 * 4);
    assertThat(run.apply(Adaptivity.builder().marking("maximum").fraction(1e-3)).mesh().cellCount())
        .isBetween(17, 40);
    assertThatThrownBy(() -> run.apply(Adaptivity.builder().marking("bluk")))
        .hasMessageContaining("bulk");
  }
}
