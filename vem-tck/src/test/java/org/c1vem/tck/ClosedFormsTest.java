package org.c1vem.tck;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.function.UnaryOperator;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.Assumption;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

/** False claims of a closed form, which would give wrong numbers with no other sign. */
class ClosedFormsTest {
  private static final Polytope PENTAGON =
      Polytope.polygon(new double[][] {{0, 0}, {2, 0.2}, {2.3, 1.5}, {1, 0.9}, {-0.2, 1.4}});

  private interface Formula {
    DMatrixRMaj of(LocalSpace space, double factor);
  }

  /** S is the identity, so the right closed form is factor · RᵀR, with R = I − DΠ*. */
  private record Identity(String name, Formula formula) implements Stabilization {
    @Override
    public DMatrixRMaj matrix(LocalSpace space) {
      return CommonOps_DDRM.identity(space.projection().numCols);
    }

    @Override
    public boolean hasClosedForm(LocalSpace space) {
      return true;
    }

    @Override
    public DMatrixRMaj onRemainders(LocalSpace space, double factor) {
      return formula.of(space, factor);
    }
  }

  private static DMatrixRMaj right(LocalSpace space, double factor) {
    DMatrixRMaj rest = CommonOps_DDRM.identity(space.projection().numCols);
    CommonOps_DDRM.multAdd(-1, space.basisDofs(), space.projection(), rest);
    DMatrixRMaj form = rest.createLike();
    CommonOps_DDRM.multAddTransA(factor, rest, rest, form);
    return form;
  }

  private static Scheme.Builder with(Formula formula) {
    return Scheme.builder().stabilization(new Identity("identity", formula));
  }

  private static Scheme.Builder claiming(Variants.Variant variant) {
    UnaryOperator<LocalSpace> claim =
        space ->
            new ForwardingLocalSpace(space) {
              @Override
              public boolean projectsByVertexMeans() {
                return true;
              }
            };
    Element element = variant.changed(claim);
    return Scheme.builder().element(element).stabilization("paper");
  }

  private static String check(Scheme.Builder scheme) {
    return Verification.of(scheme.build(), 2)
        .onCell(Assumption.STABILIZATION_KERNEL, PENTAGON)
        .toString();
  }

  private static List<String> warnings(Scheme.Builder scheme) {
    Problem problem =
        Problem.builder(2)
            .diffusion(site -> new double[][] {{1, 0}, {0, 1}})
            .source(site -> 1)
            .boundary(0)
            .build();
    return scheme.build().solve(problem, Meshes.voronoi(Domain.cube(2), 6, 1)).warnings();
  }

  @Test
  void trueClaimsPass() {
    assertThat(check(with(ClosedFormsTest::right))).contains("holds");
    assertThat(check(claiming(Variants.PAPER))).contains("holds");
    assertThat(warnings(with(ClosedFormsTest::right))).noneMatch(w -> w.contains("closed form"));
  }

  @Test
  void aClosedFormMustBeTheProduct() {
    String differs = "onRemainders() differs from the product with matrix()";
    assertThat(check(with((space, factor) -> right(space, 1)))).contains("fails", differs);
    Formula nearly = (space, factor) -> right(space, 1.0002 * factor);
    assertThat(check(with(nearly))).contains("fails", differs);
    assertThat(warnings(with(nearly))).anyMatch(warning -> warning.contains(differs));
  }

  @Test
  void aClosedFormMustBeANewMatrix() {
    DMatrixRMaj buffer = new DMatrixRMaj(1, 1);
    Formula shared =
        (space, factor) -> {
          buffer.setTo(right(space, factor));
          return buffer;
        };
    assertThat(check(with(shared))).contains("fails", "must return a new matrix");
  }

  @Test
  void onlyThePapersProjectorAtOrder2HasTheVertexMeans() {
    String verdict = "projectsByVertexMeans() must be false";
    Variants.Variant shifted =
        Variants.PAPER.changed(s -> new Mutant(s, "projection", Mutant.hidden(rows -> 0)));
    assertThat(check(claiming(shifted))).contains("the vertex means of v − Π*v are", verdict);
    assertThat(check(claiming(Variants.RAISED))).contains("the Hessian of Π*v differs", verdict);
    assertThat(check(claiming(Variants.PAPER).order(3))).contains("the layout", verdict);
    assertThat(check(claiming(Variants.VERTEX_HESSIANS))).contains("the layout", verdict);
    assertThat(warnings(claiming(shifted))).anyMatch(warning -> warning.contains(verdict));
  }
}
