package org.c1vem.mesh.internal.labels;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.topology.Topology;

/** The labels of a mesh's boundary sides: those that its source states, then those of its box. */
public final class SideLabels {
  /** Names come before numbers, and 9 before 10. */
  private static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(label -> label.matches("-?\\d+") ? label.length() : 0)
          .thenComparing(Comparator.naturalOrder());

  private final Map<String, int[]> sides;
  private final List<String> stated;
  private final List<String> inner;

  private SideLabels(Map<String, int[]> sides, List<String> stated, List<String> inner) {
    this.sides = sides;
    this.stated = stated;
    this.inner = inner;
  }

  /** Finds the listed sides in the repaired mesh, and names the sides of its bounding box. */
  public static SideLabels of(MeshData data, Topology topology) {
    BoundaryFacets boundary = new BoundaryFacets(topology);
    Map<String, int[]> found = boundary.covered(data);
    Map<String, int[]> sides = new LinkedHashMap<>();
    List<String> inner = new ArrayList<>();
    for (String label : found.keySet().stream().sorted(ORDER).toList()) {
      int[] covered = Objects.requireNonNull(found.get(label));
      if (covered.length == 0) {
        inner.add(label);
      } else {
        sides.put(label, covered);
      }
    }
    List<String> stated = List.copyOf(sides.keySet());
    Map<String, int[]> onBox = boundary.onBox();
    onBox.keySet().removeIf(name -> found.keySet().stream().anyMatch(name::equalsIgnoreCase));
    sides.putAll(onBox);
    return new SideLabels(sides, stated, inner);
  }

  /**
   * Returns these labels on a refined mesh, whose data list the parts of the labelled sides. The
   * box's names are handed down too, since new vertices on a curve may widen the box.
   */
  public SideLabels refined(MeshData data, Topology topology) {
    Map<String, int[]> parts = new LinkedHashMap<>(sides);
    parts.putAll(new BoundaryFacets(topology).covered(data));
    return new SideLabels(parts, stated, inner);
  }

  public List<String> all() {
    return List.copyOf(sides.keySet());
  }

  /** Returns the labels that do not come from the bounding box. */
  public List<String> stated() {
    return stated;
  }

  /** Returns a label's sides. Its letter case matters only where two labels differ by no more. */
  public int[] sides(String label, String meshName) {
    List<String> alike = sides.keySet().stream().filter(label::equalsIgnoreCase).toList();
    int[] found = sides.get(alike.size() == 1 && !inner.contains(label) ? alike.get(0) : label);
    if (found != null) {
      return found.clone();
    }
    String cause =
        inner.stream().anyMatch(label::equalsIgnoreCase)
            ? "the label '" + label + "' marks only sides inside the mesh, none on its boundary"
            : "no boundary side has the label '" + label + "'";
    throw new InvalidInputException(
        meshName
            + ": "
            + cause
            + (sides.isEmpty()
                ? "; the boundary has no labels"
                : "; the boundary's labels are " + String.join(", ", sides.keySet())));
  }
}
