package org.c1vem.core.internal.boundary;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.problem.Problem;
import org.c1vem.core.internal.wiring.Setup;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;

/** Gives each boundary side the data that the problem has for it. */
public final class Traces {
  private final Boundary boundary;
  private final Trace[] traces;

  Traces(Setup setup, Boundary boundary) {
    this.boundary = boundary;
    Problem problem = setup.problem();
    Mesh mesh = setup.mesh();
    boolean clamped = setup.config().form().fixesNormalDerivative();
    traces = new Trace[boundary.sides().size()];
    Map<Integer, String> labels = new HashMap<>();
    problem
        .sides()
        .forEach(
            (label, g) -> {
              for (int index : mesh.boundarySides(label)) {
                Side side = boundary.side(index);
                String other = labels.put(index, label);
                if (other != null) {
                  throw new InvalidInputException(
                      problem.name()
                          + ": '"
                          + other
                          + "' and '"
                          + label
                          + "' both give data on the side of "
                          + mesh.name()
                          + " at "
                          + Messages.point(side.centre())
                          + "; keep one of them");
                }
                traces[boundary.place(index)] =
                    new Trace(side, g, problem.name() + ": g on '" + label + "'", clamped);
              }
            });
    List<Side> rest =
        boundary.sides().stream().filter(side -> !labels.containsKey(side.index())).toList();
    if (!rest.isEmpty() && !problem.hasDefaultBoundary()) {
      throw new InvalidInputException(
          problem.name()
              + ": there are no boundary data on "
              + describe(mesh, rest)
              + ". Give them in [boundary], or give g for all other sides");
    }
    String name = problem.name() + ": g";
    rest.forEach(
        side ->
            traces[boundary.place(side.index())] =
                new Trace(side, problem.boundary(), name, clamped));
  }

  private static String describe(Mesh mesh, List<Side> sides) {
    Set<Integer> open = sides.stream().map(Side::index).collect(Collectors.toSet());
    List<String> names =
        mesh.boundaryLabels().stream()
            .filter(label -> Arrays.stream(mesh.boundarySides(label)).anyMatch(open::contains))
            .map(label -> "'" + label + "'")
            .toList();
    return sides.size()
        + " sides of "
        + mesh.name()
        + ", such as the one at "
        + Messages.point(sides.get(0).centre())
        + (names.isEmpty()
            ? ", which have no label"
            : ", with the labels " + String.join(", ", names));
  }

  /** Returns the data on the side with a number of the mesh. */
  public Trace on(int side) {
    return traces[boundary.place(side)];
  }
}
