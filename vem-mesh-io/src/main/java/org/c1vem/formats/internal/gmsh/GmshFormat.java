package org.c1vem.formats.internal.gmsh;

import java.nio.file.Path;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;

/** Gmsh's formats 2.2 and 4.1, as text or binary. */
public final class GmshFormat extends NamedFormat {
  public GmshFormat() {
    super(0, "gmsh", "Gmsh 2.2 and 4.1, text and binary", "msh", "msh2", "msh4");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    while (in.accept("$Comments")) {
      in.skipPast("$EndComments");
    }
    in.expect("$MeshFormat");
    CellCollector cells = new CellCollector(file);
    GmshInput input = new GmshInput(in);
    GmshGroups groups = new GmshGroups(input, cells);
    GmshSections sections = new GmshSections(input, cells, groups);
    in.expect("$EndMeshFormat");
    boolean hasElements = false;
    while (!in.atEnd()) {
      String header = in.word("a section");
      if (!header.matches("\\$(?!end)\\w+")) {
        throw in.unexpected("a section, such as $Nodes or $Elements");
      }
      switch (header) {
        case "$nodes" -> {
          sections.readNodes(false);
          in.expect("$EndNodes");
        }
        case "$parametricnodes" -> {
          sections.readNodes(true);
          in.expect("$EndParametricNodes");
        }
        case "$elements" -> {
          sections.readElements();
          in.expect("$EndElements");
          hasElements = true;
        }
        default -> {
          groups.peekAt(header);
          in.skipPast("$end" + header.substring(1));
        }
      }
    }
    if (!hasElements) {
      throw in.truncated("$Elements");
    }
    sections.noteRepeats();
    groups.reportOmissions();
    groups.labelSides();
    return cells.finish(
        "; mesh with gmsh -2 or -3, and if there are physical groups, put the domain in one");
  }
}
