package org.c1vem.experiments;

import java.nio.file.Path;
import org.c1vem.api.problem.Problem;
import org.c1vem.experiments.internal.examples.PaperExamples;
import org.c1vem.experiments.internal.examples.RotatedDiffusion;
import org.c1vem.problems.internal.file.ProblemFile;

/**
 * Problem files, the examples in section 7 of Bonnet, Cangiani and Nochetto, and a
 * Hamilton–Jacobi–Bellman test. Each built-in problem takes its boundary data from its exact
 * solution, so it can be posed on any mesh.
 */
public final class Problems {
  private Problems() {}

  /** Returns example 1 on (−1, 1)^d: A and ∇²u jump across the coordinate planes. */
  public static Problem example1(int dimension) {
    return PaperExamples.roughSolution(dimension);
  }

  /** Returns example 2 on (−1, 1)^d: the A of example 1, with u = ∏ sin πxᵢ. */
  public static Problem example2(int dimension) {
    return PaperExamples.smoothSolution(dimension);
  }

  /** Returns example 3 on (0, 1)²: u = |x|^1.6, which is singular at the origin. */
  public static Problem example3() {
    return PaperExamples.pointSingularity();
  }

  /**
   * Returns a Hamilton–Jacobi–Bellman equation on (0, 1)², after Smears and Süli (2014), with u =
   * exp(xy) sin πx sin πy. Its controls are the anisotropy θ and the rotation φ of the diffusion.
   */
  public static Problem hjb1() {
    return RotatedDiffusion.problem();
  }

  /**
   * Reads a problem file in TOML. If it gives an exact solution that does not fit its f or g, a
   * warning goes to the {@link System.Logger} of this class. A file with {@code [cells]} is not
   * compared.
   *
   * @throws org.c1vem.api.InvalidInputException with the file, the line and the cause
   */
  public static Problem read(Path file) {
    ProblemFile content = ProblemFile.read(file);
    for (String warning : content.check()) {
      System.getLogger(Problems.class.getName()).log(System.Logger.Level.WARNING, warning);
    }
    return content.problem();
  }
}
