package org.c1vem.formats.internal.gmsh;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Shape;
import org.c1vem.formats.internal.common.TaggedElements;

/** Reads the physical groups of a Gmsh file, and labels its sides with their names and tags. */
final class GmshGroups {
  private record Key(int dimension, int tag) {}

  /** A piece of a partitioned model has the elementary tag of what it was cut from. */
  private record Entity(int elementary, List<Integer> groups) {}

  private final GmshInput in;
  private final CellCollector cells;
  private final Map<Key, String> names = new HashMap<>();
  private final Map<Key, Entity> entities = new HashMap<>();
  private final Set<Key> filled = new HashSet<>();
  private final GmshOmissions omissions = new GmshOmissions();
  private final TaggedElements byEntity = new TaggedElements();
  private final TaggedElements byGroup = new TaggedElements();

  /** Without the entities' groups, a physical tag would be taken for an elementary one. */
  private boolean hasLostGroups;

  GmshGroups(GmshInput in, CellCollector cells) {
    this.in = in;
    this.cells = cells;
  }

  /** Reads a section if it is about groups, and leaves the cursor where it was. */
  void peekAt(String header) {
    if (header.equals("$physicalnames")) {
      in.text.peek(() -> cells.readLabels(this::readNames));
    } else if (header.matches("\\$(partitioned)?entities") && !in.legacy) {
      hasLostGroups |=
          !in.text.peek(() -> cells.readLabels(() -> readEntities(!header.equals("$entities"))));
    }
  }

  /** Records an element; only format 2 states its group, and otherwise that is 0. */
  void add(Shape shape, int[] nodes, int entity, int group) {
    byEntity.add(shape, nodes, entity);
    if (group != 0) {
      byGroup.add(shape, nodes, Math.abs(group));
    }
  }

  /** Records that an entity has elements. */
  void fill(int dimension, int entity) {
    filled.add(new Key(dimension, entity));
  }

  void reportOmissions() {
    // A converter may number its blocks of elements with no regard to the entities.
    if (!hasLostGroups && entities.keySet().containsAll(filled)) {
      filled.forEach(
          key ->
              omissions.save(key.dimension, Objects.requireNonNull(entities.get(key)).elementary));
      omissions.report(cells);
    }
  }

  void labelSides() {
    if (hasLostGroups) {
      return;
    }
    boolean hasGroups =
        in.legacy
            ? byGroup.label(cells, this::labels)
            : byEntity.label(
                cells,
                tag -> entity(tag).groups.stream().flatMap(g -> labels(g).stream()).toList());
    if (hasGroups) {
      return;
    }
    if (names.keySet().stream().anyMatch(key -> key.dimension == cells.sideDimension())) {
      cells.data.addNote(
          "the file names physical groups of sides, but no element is in them; Gmsh loses them when it saves all elements in format 2.2");
    } else {
      byEntity.label(cells, tag -> TaggedElements.number(entity(tag).elementary));
    }
  }

  private Entity entity(int tag) {
    return entities.getOrDefault(new Key(cells.sideDimension(), tag), new Entity(tag, List.of()));
  }

  /** A group that is named "2" keeps that label to itself. */
  private List<String> labels(int group) {
    int dimension = cells.sideDimension();
    List<String> labels = new ArrayList<>(TaggedElements.number(group));
    names.forEach(
        (key, name) -> {
          if (key.dimension == dimension) {
            labels.remove(name);
          }
        });
    String name = names.getOrDefault(new Key(dimension, group), "");
    if (!name.isEmpty()) {
      labels.add(name);
    }
    return labels;
  }

  /** The names are text in a binary file too. */
  private void readNames() {
    Cursor text = in.text;
    for (int left = text.count("the number of physical names"); left > 0; left--) {
      int dimension = text.integer("the dimension of a group", 0, 3);
      int tag = text.integer("a physical tag", -Integer.MAX_VALUE, Integer.MAX_VALUE);
      String name = text.lineAsWritten().replaceFirst("^\"(.*)\"$", "$1");
      names.put(new Key(dimension, Math.abs(tag)), name.strip());
      if (name.contains("\uFFFD")) {
        cells.data.addNote("the name of physical group " + tag + " is not in UTF-8; use its tag");
      }
    }
    text.expect("$EndPhysicalNames");
  }

  private void readEntities(boolean partitioned) {
    in.startData();
    if (partitioned) {
      in.size("the number of partitions");
      for (int left = in.count("the number of ghost entities"); left > 0; left--) {
        in.integer("an entity tag");
        in.integer("a partition");
      }
    }
    int[] counts = new int[4];
    Arrays.setAll(counts, dimension -> in.count("a number of entities"));
    for (int dimension = 0; dimension < counts.length; dimension++) {
      for (int e = 0; e < counts[dimension]; e++) {
        readEntity(dimension, partitioned);
      }
    }
    in.text.expect(partitioned ? "$EndPartitionedEntities" : "$EndEntities");
  }

  private void readEntity(int dimension, boolean partitioned) {
    int tag = in.integer("an entity tag");
    int parentDimension = partitioned ? in.integer("the dimension of a parent") : dimension;
    int parent = partitioned ? in.integer("the tag of a parent") : tag;
    if (partitioned) {
      tags("partitions");
    }
    in.skipReals(dimension == 0 ? 3 : 6);
    List<Integer> groups = tags("physical tags");
    if (dimension > 0) {
      tags("bounding entities");
    }
    if (!partitioned) {
      omissions.declare(dimension, tag, !groups.isEmpty());
    }
    // An interface between partitions lists the groups of the region that it cuts.
    entities.put(
        new Key(dimension, tag),
        parentDimension == dimension ? new Entity(parent, groups) : new Entity(0, List.of()));
  }

  /** A sign only gives an orientation. */
  private List<Integer> tags(String what) {
    List<Integer> tags = new ArrayList<>();
    for (int left = in.count("the number of " + what); left > 0; left--) {
      tags.add(Math.abs(in.integer("one of the " + what)));
    }
    return tags;
  }
}
