package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import jakarta.inject.Named;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Element;
import org.c1vem.api.element.ForwardingLocalSpace;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixRMaj;
import org.junit.jupiter.api.Test;

/** What an element receives from the host, and what it may ask of it. */
class ElementNeedsTest {
  private static final Mesh MESH = Meshes.grid(Domain.cube(2), 3);
  private static final Problem PROBLEM =
      Problem.builder(2)
          .diffusion(site -> new double[][] {{1, 0}, {0, 1}})
          .source(site -> -1)
          .boundary(0)
          .build();

  /** The built-in element, by injection. */
  static class Variant implements Element {
    @Inject
    @Named("c1-polygon")
    Element paper;

    @Override
    public String name() {
      return "variant";
    }

    @Override
    public DofLayout layout(int dimension, int order) {
      return paper.layout(dimension, order);
    }

    @Override
    public LocalSpace space(Polytope cell, int order) {
      return paper.space(cell, order);
    }
  }

  private static double centre(Scheme.Builder scheme) {
    return scheme.method(Method.PAPER).build().solve(PROBLEM, MESH).vertexValue(5);
  }

  /** With Π* = 0 the stabilisation acts on all of u, and a large β pushes u to 0. */
  @Test
  void anOverriddenOperatorIsUsed() {
    Element withoutProjection =
        new Variant() {
          @Override
          public LocalSpace space(Polytope cell, int order) {
            return new ForwardingLocalSpace(paper.space(cell, order)) {
              @Override
              public DMatrixRMaj projection() {
                return super.projection().createLike();
              }
            };
          }
        };
    double usual = centre(Scheme.builder());
    assertThat(centre(Scheme.builder().element(new Variant()))).isEqualTo(usual);
    assertThat(centre(Scheme.builder().element(withoutProjection))).isLessThan(0.9 * usual);
  }

  @Test
  void noStabilizationIsRefusedWhereOneIsNeeded() {
    assertThatThrownBy(() -> centre(Scheme.builder().stabilization("none")))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'c1-polygon' needs a stabilization");
    Element mistaken =
        new Variant() {
          @Override
          public boolean needsStabilization() {
            return false;
          }
        };
    assertThatThrownBy(() -> centre(Scheme.builder().element(mistaken)))
        .hasMessageContaining("with no stabilization Hessians of degree 0 cannot determine");
    assertThat(centre(Scheme.builder().element(mistaken).stabilization("paper")))
        .isEqualTo(centre(Scheme.builder()));
  }

  @Test
  void solvesAndChecksUseTheElementsQuadratureDegree() {
    Scheme.Builder scheme =
        Scheme.builder()
            .element(
                new Variant() {
                  @Override
                  public int quadratureDegree(int order) {
                    return 7;
                  }
                });
    assertThat(scheme.build().solve(PROBLEM, MESH).settings())
        .containsEntry("quadrature-degree", "7");
    assertThat(Verification.of(scheme.build(), 2).settings())
        .containsEntry("quadrature-degree", "7");
    assertThat(scheme.quadratureDegree(3).build().solve(PROBLEM, MESH).warnings())
        .anyMatch(warning -> warning.contains("needs a quadrature of degree 7"));
  }
}
