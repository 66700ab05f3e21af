package org.c1vem.formats.internal.polytopal;

import java.nio.file.Path;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;

/** The polygon format of the FVCA5 benchmark. */
public final class Typ2Format extends NamedFormat {
  public Typ2Format() {
    super(0, "typ2", "FVCA5 polygons", "typ2");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    MeshData data = new MeshData(file.toString());
    in.expect("Vertices");
    int vertices = in.count("the number of vertices");
    for (int v = 0; v < vertices; v++) {
      data.addVertex(in.point(2));
    }
    in.expect(in.accept("Control") ? "volumes" : "cells");
    int cells = in.count("the number of cells");
    for (int c = 0; c < cells; c++) {
      data.addPolygon(in.indices(in.sides("the number of corners"), "a vertex index", 1, vertices));
    }
    if (in.accept("centers")) {
      for (int c = 0; c < cells; c++) {
        in.point(2);
      }
    } else if (in.atNumber()) {
      throw in.surplus();
    }
    return data;
  }
}
