package org.c1vem.formats.internal.polytopal;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.NamedFormat;
import org.c1vem.support.internal.files.AtomicFiles;
import org.c1vem.support.internal.math.Vectors;

/** Geomview's object file format, holding a flat surface. */
public final class OffFormat extends NamedFormat {
  private static final Pattern KEYWORD = Pattern.compile("((?:st|[cn4]){0,5})off");
  private static final int COLOUR_COMPONENTS = 4;

  public OffFormat() {
    super(0, "off", "Geomview OFF polygons", "off");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = Cursor.open(file);
    // The keyword is optional, and may start with a 4.
    boolean absent = in.atNumber() && !in.peek(() -> in.word("'OFF'")).endsWith("off");
    Matcher keyword = KEYWORD.matcher(absent ? "off" : in.word("'OFF'"));
    if (!keyword.matches()) {
      throw in.unexpected("'OFF'");
    }
    if (in.accept("binary")) {
      throw in.error("binary OFF is not supported; save the file as text");
    }
    String prefix = keyword.group(1);
    boolean homogeneous = prefix.contains("4");
    int dimension = statesDimension(prefix, in) ? in.integer("the dimension", 2, 3) : 3;
    int vertices = in.count("the number of vertices");
    int faces = in.count("the number of faces");
    if (!in.atLineEnd()) {
      in.whole("the number of edges");
    }
    MeshData data = new MeshData(file.toString());
    readVertices(in, data, vertices, dimension, homogeneous);
    for (int f = 0; f < faces; f++) {
      data.addPolygon(in.indices(in.sides("the number of corners"), "a vertex index", 0, vertices));
      if (in.skipWords() > COLOUR_COMPONENTS) {
        throw in.error("the line has more numbers than the face's corners and a colour");
      }
    }
    in.requireEnd();
    return data;
  }

  /**
   * N announces normals and n a dimension. Letter case is not relied on, so where the place of the
   * letter does not tell, the numbers do: a dimension stands alone, or before the three counts.
   */
  private static boolean statesDimension(String prefix, Cursor in) {
    if (prefix.matches(".*[4n].*n.*")) {
      return true;
    }
    if (!prefix.endsWith("n") || in.atEnd()) {
      return false;
    }
    double[] line = in.peek(in::numbersOnLine);
    return line[0] < 3 || line.length == 4 || (line.length == 1 && line[0] == 3);
  }

  /** Normals and colours may follow the coordinates, and plane meshes often leave out z. */
  private static void readVertices(
      Cursor in, MeshData data, int count, int dimension, boolean homogeneous) {
    int firstWidth = 0;
    for (int v = 0; v < count; v++) {
      in.atEnd();
      double[] x = in.pointOnLine(2);
      if (dimension == 3 && !in.atLineEnd()) {
        x = Arrays.copyOf(x, 3);
        x[2] = in.real("a coordinate");
      }
      if (homogeneous) {
        x = Vectors.times(1 / in.pointOnLine(1)[0], x);
      }
      int width = x.length + in.skipWords();
      if (v == 0) {
        firstWidth = width;
      } else if (width != firstWidth) {
        throw in.error("this vertex has " + width + " numbers, and the first has " + firstWidth);
      }
      data.addVertex(x);
    }
  }

  @Override
  public boolean writes(int dimension) {
    return dimension == 2;
  }

  @Override
  public void write(MeshData mesh, Path file) {
    AtomicFiles.writeText(
        file,
        out -> {
          out.write("OFF\n" + mesh.vertices().size() + " " + mesh.polygons().size() + " 0\n");
          for (double[] x : mesh.vertices()) {
            out.write(coordinates(x) + "\n");
          }
          for (int[] polygon : mesh.polygons()) {
            out.write(counted(polygon) + "\n");
          }
        },
        InvalidInputException::new);
  }
}
