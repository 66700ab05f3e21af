package org.c1vem.formats.internal.gmsh;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.CellType;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.formats.internal.common.Shape;

/** Reads the nodes and elements of a Gmsh file. */
final class GmshSections {
  private final GmshInput in;
  private final Cursor text;
  private final CellCollector cells;
  private final GmshGroups groups;
  private final NodeTags tags;
  private final Set<Element> seen = new HashSet<>();
  private int repeats;

  GmshSections(GmshInput in, CellCollector cells, GmshGroups groups) {
    this.in = in;
    this.groups = groups;
    this.cells = cells;
    text = in.text;
    tags = new NodeTags(cells.data);
  }

  void readNodes(boolean parametric) {
    if (in.legacy) {
      readLegacyNodes(parametric);
    } else {
      readBlocks(
          "nodes", (dimension, entity, kind, count) -> readNodeBlock(dimension, kind, count));
    }
  }

  void readElements() {
    if (in.legacy) {
      readLegacyElements();
    } else {
      readBlocks("elements", this::readElementBlock);
    }
  }

  void noteRepeats() {
    if (repeats > 0) {
      cells.data.addNote(
          "dropped " + repeats + " repeats of elements, which Gmsh lists once per physical group");
    }
  }

  private interface Block {
    /** The kind is the parametric flag of nodes, or the type of elements. */
    void read(int dimension, int entity, int kind, int count);
  }

  private void readBlocks(String items, Block block) {
    in.startData();
    int blocks = in.count("the number of blocks");
    int announced = in.count("the number of " + items);
    in.size("the smallest tag");
    in.size("the largest tag");
    long found = 0;
    for (int b = 0; b < blocks; b++) {
      int dimension = text.inRange(in.integer("a dimension"), "the dimension of a block", 0, 3);
      int entity = in.integer("an entity tag");
      int kind = in.integer("the kind of a block");
      int count = in.count("the size of a block");
      block.read(dimension, entity, kind, count);
      found += count;
    }
    if (found != announced) {
      throw text.error("the blocks hold " + found + " " + items + ", not " + announced);
    }
  }

  private void readNodeBlock(int dimension, int parametric, int count) {
    int parameters = dimension * text.inRange(parametric, "the parametric flag", 0, 1);
    long[] numbers = new long[count];
    Arrays.setAll(numbers, i -> in.size("a node tag"));
    for (long number : numbers) {
      tags.add(text, number, in.point(3));
      in.point(parameters);
    }
  }

  private void readElementBlock(int dimension, int entity, int number, int count) {
    CellType type = GmshTypes.of(text, number);
    // Some converters write 0 for every entity's dimension, so only a lower cell is suspect.
    if (type.shape().dimension < dimension) {
      throw text.error(
          "element type " + number + " cannot fill an entity of dimension " + dimension);
    }
    cells.reserve(count, type.shape());
    if (count > 0) {
      groups.fill(type.shape().dimension, entity);
    }
    for (int e = 0; e < count; e++) {
      in.size("an element tag");
      int[] nodes = nodes(type);
      cells.add(type.shape(), nodes);
      groups.add(type.shape(), nodes, entity, 0);
    }
  }

  private void readLegacyNodes(boolean parametric) {
    int count = text.count("the number of nodes");
    in.startData();
    for (int v = 0; v < count; v++) {
      tags.add(text, in.size("a node tag"), in.point(3));
      if (parametric) {
        int dimension = text.inRange(in.integer("a dimension"), "the dimension of a node", 0, 3);
        in.integer("an entity tag");
        in.point(dimension == 3 ? 0 : dimension);
      }
    }
  }

  /** As text, each element states its type. In binary, a run of elements shares a header. */
  private void readLegacyElements() {
    int left = text.count("the number of elements");
    in.startData();
    while (left > 0) {
      if (!in.binary) {
        in.size("an element tag");
      }
      CellType type = GmshTypes.of(text, in.integer("an element type"));
      int run = in.binary ? text.inRange(in.integer("a count"), "the size of a block", 0, left) : 1;
      int labels = text.checkCount(in.integer("a count"), "the number of tags", 0);
      for (int e = 0; e < run; e++) {
        int group = 0;
        int entity = 0;
        for (int k = in.binary ? -1 : 0; k < labels; k++) {
          int tag = in.integer("a tag");
          group = k == 0 ? tag : group;
          entity = k == 1 ? tag : entity;
        }
        int[] nodes = nodes(type);
        addOnce(type.shape(), nodes);
        groups.add(type.shape(), nodes, entity, group);
      }
      left -= run;
    }
  }

  private void addOnce(Shape shape, int[] nodes) {
    if (shape.dimension < 2 || seen.add(new Element(shape, IntBuffer.wrap(nodes)))) {
      cells.add(shape, nodes);
    } else {
      repeats++;
    }
  }

  private int[] nodes(CellType type) {
    int[] nodes = new int[type.nodes()];
    Arrays.setAll(nodes, k -> tags.index(text, in.size("a node tag")));
    return nodes;
  }

  /** A buffer compares by its content. */
  private record Element(Shape shape, IntBuffer nodes) {}
}
