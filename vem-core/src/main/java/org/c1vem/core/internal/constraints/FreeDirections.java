package org.c1vem.core.internal.constraints;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import org.c1vem.api.element.DofLayout;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.support.internal.math.Vectors;

/**
 * Finds the combinations of a boundary entity's degrees of freedom that the trace does not fix. The
 * trace on a side fixes a derivative of order j when its directions, as a symmetric tensor, are in
 * the j-th power of the side's tangent space. On a clamped side, one of the directions may be the
 * normal. This covers any layout, on a domain turned any way.
 */
final class FreeDirections {
  /**
   * The rank tolerance: ten times what six digits in a file lose. BoundaryTest's rounded sides,
   * shallow corner and disc hold from 1e-14 to 1e-2.
   */
  private static final double NEGLIGIBLE = 1e-4;

  private FreeDirections() {}

  /** Returns orthonormal vectors over the entity's degrees of freedom, given ∂Ω's normals there. */
  static List<double[]> of(
      DofLayout layout, Polytope entity, List<double[]> normals, IntPredicate clamped) {
    List<DofLayout.Group> groups = layout.groups(entity.dimension());
    int count = layout.count(entity.dimension());
    int d = entity.ambientDimension();
    List<double[]> candidates = new ArrayList<>();
    for (int j = 1; j <= 2; j++) {
      int derivatives = j;
      int moments =
          groups.stream()
              .filter(group -> group.derivatives() == derivatives)
              .mapToInt(DofLayout.Group::size)
              .max()
              .orElse(0);
      List<double[]> fixed =
          moments == 0 ? List.of() : orthonormal(fixedTensors(normals, j, clamped));
      double[][][] rows = new double[moments][j == 1 ? d : d * d][count];
      int first = 0;
      for (DofLayout.Group group : groups) {
        if (group.derivatives() == j) {
          int[] axes = group.normals();
          double[] rest =
              j == 1
                  ? entity.normal(axes[0])
                  : Vectors.symmetricProduct(entity.normal(axes[0]), entity.normal(axes[1]));
          fixed.forEach(tensor -> Vectors.addScaled(rest, -Vectors.dot(rest, tensor), tensor));
          for (int q = 0; q < group.size(); q++) {
            for (int component = 0; component < rest.length; component++) {
              rows[q][component][first + q] = rest[component];
            }
          }
        }
        first += group.size();
      }
      for (double[][] moment : rows) {
        candidates.addAll(orthonormal(new ArrayList<>(List.of(moment))));
      }
    }
    return candidates;
  }

  private static List<double[]> fixedTensors(
      List<double[]> normals, int derivatives, IntPredicate clamped) {
    List<double[]> tensors = new ArrayList<>();
    for (int side = 0; side < normals.size(); side++) {
      double[] normal = normals.get(side);
      List<double[]> tangents = new ArrayList<>();
      if (clamped.test(side)) {
        (derivatives == 1 ? tensors : tangents).add(normal.clone());
      }
      for (int axis = 0; axis < normal.length; axis++) {
        double[] tangent =
            Vectors.minus(Vectors.axis(normal.length, axis), Vectors.times(normal[axis], normal));
        tangents.add(tangent);
        if (derivatives == 1) {
          tensors.add(tangent);
        } else {
          tangents.forEach(other -> tensors.add(Vectors.symmetricProduct(tangent, other)));
        }
      }
    }
    return tensors;
  }

  /** Gram–Schmidt, largest first. It changes the vectors that it is given. */
  private static List<double[]> orthonormal(List<double[]> vectors) {
    List<double[]> basis = new ArrayList<>();
    while (true) {
      double[] largest =
          vectors.stream().max(Comparator.comparingDouble(Vectors::norm)).orElseThrow();
      if (!(Vectors.norm(largest) > NEGLIGIBLE)) {
        return basis;
      }
      double[] unit = Vectors.unit(largest);
      basis.add(unit);
      vectors.forEach(vector -> Vectors.addScaled(vector, -Vectors.dot(vector, unit), unit));
    }
  }
}
