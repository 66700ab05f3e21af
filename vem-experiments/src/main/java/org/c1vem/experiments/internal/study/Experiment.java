package org.c1vem.experiments.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.problem.Problem;
import org.c1vem.experiments.Problems;
import org.c1vem.experiments.internal.study.Series.Against;

/**
 * A series of the paper's section 7, or its like at a higher order.
 *
 * @param predicted the H² rate
 * @param meshes as the generators name them, from coarse to fine
 */
public record Experiment(
    int example, int dimension, int order, Family family, double predicted, List<String> meshes) {
  /** The paper's kinds of mesh. */
  public enum Family {
    EVEN("even grids", "grid"),
    ODD("odd grids", "grid"),
    VORONOI("Voronoi", "voronoi"),
    UNIFORM("uniform", "grid"),
    GRADED("graded", "graded");

    public final String label;
    private final String generator;

    Family(String label, String generator) {
      this.label = label;
      this.generator = generator;
    }
  }

  /** Returns all experiments. The sizes after a bar are for a full run only. */
  public static List<Experiment> all(boolean full) {
    List<Experiment> all = new ArrayList<>();
    for (int example = 1; example <= 2; example++) {
      // Cells that straddle a jump of example 1's Hessian fill a strip of width h.
      double straddling = example == 1 ? 0.5 : 1;
      Plan plane = new Plan(all, example, 2, full);
      plane.add(2, Family.EVEN, 1, "4 8 16 32 64 | 128 256 512 1024");
      plane.add(2, Family.ODD, straddling, "5 9 17 33 65 | 129 257 513 1025");
      String random = example == 1 ? "4096 16384 |" : "4096 | 16384";
      plane.add(2, Family.VORONOI, straddling, "16 64 256 1024 " + random + " 65536 262144");
      plane.add(3, Family.EVEN, 2, "4 8 16 32 | 64 128 256 512");
      plane.add(4, Family.EVEN, 3, "4 8 16 32 | 64 128 256");
      plane.add(5, Family.EVEN, 4, "4 8 16 32 | 64 128");
      Plan space = new Plan(all, example, 3, full);
      space.add(2, Family.EVEN, 1, "4 8 16 | 32 48 64");
      space.add(2, Family.ODD, straddling, "5 9 17 | 33 49 65");
      space.add(2, Family.VORONOI, straddling, "27 64 216 512 | 1728 4096 13824 32768");
      space.add(3, Family.EVEN, 2, "2 4 6 8 | 16 24 32");
      space.add(4, Family.EVEN, 3, "2 4 6 | 8 12 16 24");
    }
    Plan singular = new Plan(all, 3, 2, full);
    singular.add(2, Family.UNIFORM, 0.6, "4 8 16 32 64 | 128 256 512 1024");
    singular.add(2, Family.GRADED, 0.5, "1 1e-1 1e-2 1e-3 1e-4 1e-5 | 1e-6 1e-7 1e-8 1e-9");
    return List.copyOf(all);
  }

  private record Plan(List<Experiment> all, int example, int dimension, boolean full) {
    void add(int order, Family family, double predicted, String sizes) {
      List<String> meshes =
          Arrays.stream(sizes.split(" "))
              .takeWhile(size -> full || !size.equals("|"))
              .filter(size -> !size.equals("|"))
              .map(size -> family.generator + ":" + size)
              .toList();
      all.add(new Experiment(example, dimension, order, family, predicted, meshes));
    }
  }

  public Problem problem() {
    return switch (example) {
      case 1 -> Problems.example1(dimension);
      case 2 -> Problems.example2(dimension);
      default -> Problems.example3();
    };
  }

  /** A graded mesh has no single h, so the paper states its rate in unknowns. */
  public Against against() {
    return family == Family.GRADED ? Against.UNKNOWNS : Against.H;
  }

  /** Returns the predicted rate in unknowns. */
  public double slope() {
    return against() == Against.H ? predicted / dimension : predicted;
  }

  public String title() {
    return "Example " + example + " in " + dimension + "D";
  }

  public String label() {
    return "order " + order + ", " + family.label;
  }
}
