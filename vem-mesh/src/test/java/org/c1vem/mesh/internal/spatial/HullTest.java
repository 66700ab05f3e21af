package org.c1vem.mesh.internal.spatial;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.c1vem.support.internal.math.Vectors;

class HullTest {
  /** The lattice points of |x| + |y| + |z| ≤ 4 are full of collinear and coplanar ones. */
  @Property(tries = 20, seed = "7")
  void separatesProbesAtTheFacesOfAnOctahedron(@ForAll long seed) {
    Random random = new Random(seed);
    List<double[]> points = new ArrayList<>();
    for (int i = 0; i < 729; i++) {
      int[] at = {i % 9 - 4, i / 9 % 9 - 4, i / 81 - 4};
      double[] point = {at[0], at[1], at[2]};
      if (radius(point) <= 4) {
        points.add(point);
      }
    }
    Collections.shuffle(points, random);
    List<double[]> probes = new ArrayList<>();
    for (int i = 0; i < 200; i++) {
      double[] direction = random.doubles(3, -1, 1).toArray();
      probes.add(Vectors.times(4.0001 / radius(direction), direction));
    }
    assertThat(Hull.enclosedProbe(points, probes)).isEqualTo(-1);
    int inside = random.nextInt(probes.size());
    probes.set(inside, Vectors.times(3.9999 / 4.0001, probes.get(inside)));
    assertThat(Hull.enclosedProbe(points, probes)).isEqualTo(inside);
  }

  private static double radius(double[] point) {
    return Math.abs(point[0]) + Math.abs(point[1]) + Math.abs(point[2]);
  }
}
