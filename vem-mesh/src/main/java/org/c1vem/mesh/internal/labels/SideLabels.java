package org.c1vem.mesh.internal.labels;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.mesh.internal.spatial.Facet;
import org.c1vem.mesh.internal.topology.Topology;
import org.c1vem.support.internal.geometry.Loops;
import org.c1vem.support.internal.text.Messages;

/** The labels of a mesh's sides: those that its source states, then those of its box. */
public final class SideLabels {
  /** Names come before numbers, and 9 before 10. */
  private static final Comparator<String> ORDER =
      Comparator.<String>comparingInt(label -> label.matches("-?\\d+") ? label.length() : 0)
          .thenComparing(Comparator.naturalOrder());

  private final Map<String, int[]> sides = new LinkedHashMap<>();
  private final Map<String, int[]> interior = new LinkedHashMap<>();

  /** Each label's sides, on the boundary or not. */
  private final Map<String, int[]> whole;

  private final List<String> stated;

  private SideLabels(Map<String, int[]> whole, List<String> stated, BoundaryFacets facets) {
    this.whole = whole;
    this.stated = stated;
    whole.forEach(
        (label, all) -> {
          sides.put(label, Arrays.stream(all).filter(side -> !facets.isInterior(side)).toArray());
          interior.put(label, Arrays.stream(all).filter(facets::isInterior).toArray());
        });
    sides.values().removeIf(found -> found.length == 0);
    interior.values().removeIf(found -> found.length == 0);
  }

  /**
   * Finds the listed sides in the repaired mesh, with a note for those that it lacks, and names the
   * sides of its bounding box.
   */
  public static SideLabels of(MeshData data, Topology topology, List<String> notes) {
    BoundaryFacets facets = new BoundaryFacets(topology);
    Map<String, List<int[]>> loops = data.sides();
    List<String> stated = loops.keySet().stream().sorted(ORDER).toList();
    List<String> labels = new ArrayList<>();
    List<Facet> listed = new ArrayList<>();
    for (String label : stated) {
      for (int[] loop : Objects.requireNonNull(loops.get(label))) {
        labels.add(label);
        listed.add(facets.listed(data, "with the label '" + label + "'", loop));
      }
    }
    int[][] covered = facets.covered(listed);
    Map<String, int[]> whole = new LinkedHashMap<>();
    IntStream.range(0, covered.length)
        .boxed()
        .collect(Collectors.groupingBy(labels::get, LinkedHashMap::new, Collectors.toList()))
        .forEach((label, own) -> whole.put(label, union(own.stream().map(i -> covered[i]))));
    int[] lost =
        IntStream.range(0, covered.length)
            .filter(i -> !facets.fill(covered[i], listed.get(i)))
            .toArray();
    if (lost.length > 0) {
      notes.add(
          "labelled sides that are no sides of cells lose their labels, "
              + Arrays.stream(lost)
                  .mapToObj(labels::get)
                  .distinct()
                  .collect(Collectors.joining("', '", "'", "'"))
              + ", as at "
              + Messages.point(
                  Arrays.copyOf(Loops.mean(listed.get(lost[0]).points), topology.cells.dimension))
              + "; make the cells meet there, as Gmsh does along an embedded curve or surface");
    }
    Map<String, int[]> onBox = facets.onBox();
    onBox.keySet().removeIf(name -> stated.stream().anyMatch(name::equalsIgnoreCase));
    whole.putAll(onBox);
    return new SideLabels(whole, stated, facets);
  }

  /**
   * Returns these labels on a refined mesh, given the loops there that each side has become. The
   * box's names are handed down too, since new vertices on a curve may widen the box.
   */
  public SideLabels refined(Topology topology, IntFunction<List<Facet>> parts) {
    BoundaryFacets facets = new BoundaryFacets(topology);
    IntFunction<int[]> children = facets.children(union(whole.values().stream()), parts);
    Map<String, int[]> finer = new LinkedHashMap<>();
    whole.forEach((label, old) -> finer.put(label, union(Arrays.stream(old).mapToObj(children))));
    return new SideLabels(finer, stated, facets);
  }

  private static int[] union(Stream<int[]> sets) {
    return sets.flatMapToInt(Arrays::stream).sorted().distinct().toArray();
  }

  /** Returns the labels that have sides on the boundary. */
  public List<String> all() {
    return List.copyOf(sides.keySet());
  }

  /** Returns those of them that do not come from the bounding box. */
  public List<String> stated() {
    return stated.stream().filter(sides::containsKey).toList();
  }

  public List<String> interior() {
    return List.copyOf(interior.keySet());
  }

  public int[] interiorSides(String label) {
    return interior.getOrDefault(spelling(label), new int[0]).clone();
  }

  /** A label's letter case matters only where two labels differ by no more. */
  private String spelling(String label) {
    List<String> alike = whole.keySet().stream().filter(label::equalsIgnoreCase).toList();
    return alike.size() == 1 ? alike.get(0) : label;
  }

  /** Returns a label's sides on the boundary. */
  public int[] sides(String label, String meshName) {
    int[] found = sides.get(spelling(label));
    if (found != null) {
      return found.clone();
    }
    String cause =
        interior.containsKey(spelling(label))
            ? "the label '" + label + "' marks only sides inside the mesh, none on its boundary"
            : "no boundary side has the label '" + label + "'";
    throw new InvalidInputException(
        meshName
            + ": "
            + cause
            + (sides.isEmpty()
                ? "; the boundary has no labels"
                : "; the boundary's labels are " + String.join(", ", sides.keySet()))
            + (interior.isEmpty()
                ? ""
                : "; those inside are " + String.join(", ", interior.keySet())));
  }
}
