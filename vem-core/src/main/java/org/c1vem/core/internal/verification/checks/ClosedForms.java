package org.c1vem.core.internal.verification.checks;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.element.Stabilization;
import org.c1vem.core.internal.space.PluginContracts;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;

/** What a space and a stabilisation claim, so that the host may take a faster formula. */
public final class ClosedForms {
  /** Any factor but 1 shows a closed form that ignores it. */
  private static final double FACTOR = 0.7;

  private ClosedForms() {}

  public static CheckResult check(ScaledSpace s) {
    CheckResult result = CheckResult.pass("no closed form is claimed");
    if (s.space.projectsByVertexMeans()) {
      result = vertexMeans(s).because("projectsByVertexMeans() must be false");
    }
    return s.config.stabilization().hasClosedForm(s.space) && result.passed()
        ? result.and(onRemainders(s))
        : result;
  }

  /**
   * The mean over the vertices of each datum of v − Π*v is 0, and ∇²Π*v is the projected Hessian.
   */
  private static CheckResult vertexMeans(ScaledSpace s) {
    int data = s.dimension + 1;
    var groups = s.space.layout().groups(0);
    int[][] normals = groups.stream().map(DofLayout.Group::normals).toArray(int[][]::new);
    boolean inOrder =
        Arrays.deepEquals(normals, Arrays.copyOf(new int[][] {{}, {0}, {1}, {2}}, data));
    if (s.order != 2 || s.size != data * s.cell.count(0) || !inOrder) {
      return CheckResult.fail("the order or the layout is not the paper's at order 2");
    }
    DMatrixRMaj means = new DMatrixRMaj(data, s.size);
    IntStream.range(0, s.size).forEach(i -> means.set(i % data, i, 1.0 / s.cell.count(0)));
    var ofRemainders = TrackedMatrix.of(means).times(remainders(s));
    CheckResult worst = s.tolerance.zero("the vertex means of v − Π*v are", ofRemainders, 1);
    var projection = s.projection().withRows(s.basis.size());
    for (int i = 0; i < s.dimension; i++) {
      var slope = TrackedMatrix.of(s.basis.derivative(i)).times(projection);
      for (int j = 0; j <= i; j++) {
        var second = TrackedMatrix.of(s.basis.derivative(j)).times(slope);
        String what = "the Hessian of Π*v differs from hessian() by";
        worst = worst.and(s.tolerance.equal(what, second, s.hessian(i, j), s.slope * s.slope));
      }
    }
    return worst;
  }

  /** The closed form is (I − DΠ*)ᵀ S (I − DΠ*), in a matrix that the host may overwrite. */
  private static CheckResult onRemainders(ScaledSpace s) {
    Stabilization plugin = s.config.stabilization();
    String name = "the stabilization's onRemainders()";
    DMatrixRMaj closed = PluginContracts.onRemainders(plugin, s.space, FACTOR, s.size);
    if (closed.data == PluginContracts.onRemainders(plugin, s.space, FACTOR, s.size).data) {
      return CheckResult.fail(name + " must return a new matrix from each call");
    }

    TrackedMatrix product = s.stabilized(remainders(s)).scaled(FACTOR);
    return s.tolerance.equal(
        name + " differs from the product with matrix() by", s.form(name, closed), product, 0);
  }

  private static TrackedMatrix remainders(ScaledSpace s) {
    return s.remainder(TrackedMatrix.of(CommonOps_DDRM.identity(s.size)));
  }
}
