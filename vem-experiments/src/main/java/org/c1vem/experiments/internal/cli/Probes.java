package org.c1vem.experiments.internal.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Domain;
import org.c1vem.core.internal.wiring.TrueDomain;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.geometry.AxisScaling;
import org.c1vem.support.internal.geometry.BoxTree;
import org.c1vem.support.internal.math.Vectors;
import picocli.CommandLine.Option;

/** The option --probe. */
final class Probes {
  @Option(
      names = "--probe",
      paramLabel = "X,Y[,Z]",
      description = "Print the value, its error bar and the gradient at a point. Repeatable.")
  private List<String> probes = new ArrayList<>();

  List<double[]> points() {
    return probes.stream().map(Probes::point).toList();
  }

  void requireInside(Mesh mesh, Domain domain) {
    probes.forEach(text -> checkProbe(text, point(text), mesh, domain));
  }

  private static double[] point(String text) {
    String wanted = "--probe takes X,Y or X,Y,Z, as in 0.5,-0.25, not '" + text + "'";
    try {
      double[] point =
          Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
      if (!Vectors.isFinite(point)) {
        throw new InvalidInputException(wanted);
      }
      return point;
    } catch (NumberFormatException e) {
      throw new InvalidInputException(wanted, e);
    }
  }

  private static void checkProbe(String text, double[] point, Mesh mesh, Domain domain) {
    if (point.length != mesh.dimension()) {
      throw new InvalidInputException(
          "--probe " + text + " needs " + mesh.dimension() + " coordinates, as the mesh has");
    }
    // The sliver at a curve is measured along its normal, which the units of the axes would skew.
    AxisScaling stout = AxisScaling.ofSlender(BoxTree.boxOf(domain.points()), 2);
    if (mesh.locate(point).isEmpty()
        && new TrueDomain(mesh.scaled(stout.factors()), domain.scaled(stout.factors()))
            .locate(stout.apply(point))
            .isEmpty()) {
      throw new InvalidInputException(
          "--probe " + text + " is outside the domain of " + mesh.name());
    }
  }
}
