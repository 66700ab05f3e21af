package org.c1vem.formats.internal.matlab;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.matlab.MatVariables.Variable;

/** MATLAB files with nodes and elements, as variables or as fields of a struct. */
public final class MatFormat extends NamedFormat {
  /** The names of the nodes and of the elements. */
  private static final List<List<String>> PAIRS =
      List.of(
          List.of("node", "elem"),
          List.of("Node", "Element"),
          List.of("node3", "elem3"),
          List.of("p", "t"),
          List.of("vertices", "elements"),
          List.of("coord", "connectivity"),
          List.of("Nodes", "Elements"),
          List.of("Points", "ConnectivityList"),
          List.of("vertices", "faces"));

  /** Two variables, and the others beside them, which may hold labels. */
  private record Found(Variable nodes, Variable elements, List<Variable> scope) {}

  public MatFormat() {
    super(0, "mat", "MATLAB files of PolyMesher, mVEM, lymph, DistMesh and the PDE Toolbox", "mat");
  }

  @Override
  public MeshData read(Path file) {
    List<Variable> variables = new MatVariables(file).all();
    // PolyMesher's and mVEM's names win over any other mesh in the file.
    List<Found> found = pairs(PAIRS.subList(0, 3), variables);
    if (found.isEmpty()) {
      found = search(variables);
    }
    if (found.size() != 1) {
      throw new InvalidInputException(file + ": " + whyNot(found, variables));
    }
    Found mesh = found.get(0);
    MatMesh translation = new MatMesh(file, mesh.nodes, mesh.elements);
    return translation.read(name -> named(name, mesh.scope));
  }

  private static String whyNot(List<Found> found, List<Variable> variables) {
    if (!found.isEmpty()) {
      return "holds several meshes, in "
          + found.stream().map(mesh -> mesh.elements.path).collect(Collectors.joining(" and "))
          + "; save one of them alone";
    }
    return "expected a pair of variables, or of fields of a single struct, out of "
        + PAIRS.stream().map(pair -> String.join(" and ", pair)).collect(Collectors.joining(", "))
        + "; the file has "
        + variables.stream().map(variable -> variable.path).toList()
        + (variables.stream().anyMatch(Variable::isObject)
            ? "; objects are not read, so save their nodes and elements as matrices"
            : "");
  }

  private static List<Found> search(List<Variable> scope) {
    List<Found> found = new ArrayList<>(pairs(PAIRS, scope));
    // A scalar p beside a scalar t is a degree and a time.
    found.removeIf(mesh -> mesh.nodes.entries < 6);
    scope.forEach(variable -> found.addAll(search(variable.fields())));
    return found;
  }

  private static List<Found> pairs(List<List<String>> pairs, List<Variable> scope) {
    List<Found> found = new ArrayList<>();
    for (List<String> pair : pairs) {
      if (pair.stream()
          .allMatch(name -> scope.stream().anyMatch(v -> v.name.equalsIgnoreCase(name)))) {
        Variable nodes = named(pair.get(0), scope).orElseThrow();
        found.add(new Found(nodes, named(pair.get(1), scope).orElseThrow(), scope));
      }
    }
    return found;
  }

  /** Letter case counts only between names of one letter, as in a time T beside the triangles t. */
  private static Optional<Variable> named(String name, List<Variable> scope) {
    List<Variable> alike =
        scope.stream().filter(variable -> variable.name.equalsIgnoreCase(name)).toList();
    if (alike.size() < 2) {
      return alike.stream().findFirst();
    }
    for (Variable variable : alike) {
      if (name.length() == 1 && variable.name.equals(name)) {
        return Optional.of(variable);
      }
    }
    throw alike.get(1).fault("two variables are called " + name + ", but for letter case");
  }
}
