package org.c1vem.formats.internal.triangle;

import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.formats.internal.common.NodeTags;
import org.c1vem.support.internal.files.AtomicFiles;
import org.c1vem.support.internal.geometry.Loops;

/** RF, or REGN_FACE: polyhedra by their faces, in a {@code .node} and an {@code .ele} file. */
public final class RfFormat extends NamedFormat {
  public RfFormat() {
    super(0, "rf", "REGN_FACE polyhedra", "ele", "node");
  }

  @Override
  public boolean recognizes(Path file) throws IOException {
    return !Files.isDirectory(file) && NodeElePair.find(file).isRf();
  }

  @Override
  public MeshData read(Path file) throws IOException {
    NodeElePair pair = NodeElePair.find(file);
    MeshData data = new MeshData(file.toString());
    NodeTags tags = pair.readNodes(data, new HashMap<>());
    if (data.vertices().get(0).length != 3) {
      throw new InvalidInputException(pair.node() + ": an RF mesh needs three coordinates");
    }
    Cursor in = Cursor.open(pair.ele());
    int cells = in.count("the number of cells");
    in.integer("the marker flag of an RF header", 0, 0);
    for (int c = 0; c < cells; c++) {
      in.whole("a cell number");
      int[][] faces = new int[in.sides("the number of faces")][];
      for (int f = 0; f < faces.length; f++) {
        in.whole("a face number");
        faces[f] = Loops.of(in.sides("the number of corners"), k -> tags.read(in));
      }
      data.addPolyhedron(faces);
    }
    in.requireEnd();
    return data;
  }

  @Override
  public boolean writes(int dimension) {
    return dimension == 3;
  }

  @Override
  public void write(MeshData mesh, Path file) {
    NodeElePair pair = NodeElePair.named(file);
    AtomicFiles.writeAll(
        Map.of(
            pair.node(), AtomicFiles.text(out -> writeNodes(mesh.vertices(), out)),
            pair.ele(), AtomicFiles.text(out -> writeCells(mesh.polyhedra(), out))),
        InvalidInputException::new);
  }

  // Some readers skip exactly two lines before each header, whatever they hold.
  private static void writeNodes(List<double[]> vertices, Writer out) throws IOException {
    out.write("# Vertices of a mesh in REGN_FACE format\n# number x y z\n");
    out.write(vertices.size() + " 3 0 0\n");
    for (int v = 0; v < vertices.size(); v++) {
      out.write(v + " " + coordinates(vertices.get(v)) + "\n");
    }
  }

  private static void writeCells(List<int[][]> cells, Writer out) throws IOException {
    out.write("# Cells of a mesh in REGN_FACE format\n# cell faces, then: face corners vertices\n");
    out.write(cells.size() + " 0\n");
    for (int c = 0; c < cells.size(); c++) {
      int[][] faces = cells.get(c);
      out.write(c + " " + faces.length + "\n");
      for (int f = 0; f < faces.length; f++) {
        out.write("  " + f + " " + counted(faces[f]) + "\n");
      }
    }
  }
}
