package org.c1vem.report.internal.page;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class LatexTest {
  @Test
  void symbolsThatPdfLatexRefusesInTextBecomeFormulas() {
    assertThat(Latex.text("c_π, H² − Π∂ᵢv ≥ μ, Ωω"))
        .isEqualTo(
            "c\\_$\\pi$, H$^2$ $-$ $\\Pi$$\\partial$$_i$v $\\ge$ $\\mu$, $\\Omega$$\\omega$");
    assertThat(Latex.text("ΔΠβγθλμπτᵢⱼ⁰¹²∂∇−∫∮≥")).matches("\\p{ASCII}+");
  }
}
