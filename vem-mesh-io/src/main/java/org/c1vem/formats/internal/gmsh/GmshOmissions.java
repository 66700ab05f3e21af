package org.c1vem.formats.internal.gmsh;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.formats.internal.common.CellCollector;

/** Finds the regions of a Gmsh model that were not saved, as they are in no physical group. */
final class GmshOmissions {
  private static final int NAMED = 5;

  /** Gmsh meshes a compound on a helper with this added to a member's tag, and leaves it empty. */
  private static final int COMPOUND = 100_000;

  private record Region(int dimension, int tag) {}

  private final Set<Region> declared = new HashSet<>();
  private final Set<Region> ungrouped = new HashSet<>();
  private final Set<Region> saved = new HashSet<>();
  private boolean hasGroups;

  /** Records an entity of the model. */
  void declare(int dimension, int tag, boolean isInGroup) {
    hasGroups |= isInGroup;
    declared.add(new Region(dimension, tag));
    if (!isInGroup) {
      ungrouped.add(new Region(dimension, tag));
    }
  }

  /** Records that an entity of the model has elements in the file. */
  void save(int dimension, int tag) {
    saved.add(new Region(dimension, tag));
  }

  /** Adds a note, or refuses a solid's bare surface. */
  void report(CellCollector cells) {
    int dimension = missing(3).isEmpty() ? cells.sideDimension() + 1 : 3;
    List<Integer> tags = missing(dimension);
    if (!hasGroups || tags.isEmpty()) {
      return;
    }
    String kind = dimension == 3 ? "Volume" : "Surface";
    String cause =
        "the file has no cells for "
            + kind
            + " "
            + tags.stream().limit(NAMED).map(String::valueOf).collect(Collectors.joining(", "))
            + (tags.size() > NAMED ? " and " + (tags.size() - NAMED) + " more" : "")
            + " of its model, as Gmsh saves only what is in a physical group; put the whole domain in a Physical "
            + kind;
    if (dimension == 3 && cells.isSurface()) {
      throw new InvalidInputException(
          cells.data.source() + ": this is a surface mesh: " + cause + ", and mesh with gmsh -3");
    }
    cells.data.addNote(cause + ", or Delete what is no part of it");
  }

  private List<Integer> missing(int dimension) {
    return ungrouped.stream()
        .filter(region -> region.dimension == dimension && !saved.contains(region))
        .filter(region -> !declared.contains(new Region(dimension, region.tag - COMPOUND)))
        .map(Region::tag)
        .sorted()
        .toList();
  }
}
