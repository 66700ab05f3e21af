package org.c1vem.formats.internal.polytopal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.formats.internal.common.CellCollector;
import org.c1vem.formats.internal.common.Cursor;
import org.c1vem.formats.internal.common.Decimals;
import org.c1vem.formats.internal.common.NamedFormat;

/** Wavefront OBJ, holding a flat surface of polygons. */
public final class ObjFormat extends NamedFormat {
  /** Statements about points and appearance, none of which makes a cell. */
  private static final Pattern IGNORED =
      Pattern.compile(
          "v[tnp]|p|s|mg|use(mtl|map)|(mtl|map)lib|bevel|[cd]_interp|lod|(shadow|trace)_obj|[cs]tech");

  public ObjFormat() {
    super(0, "obj", "Wavefront OBJ polygons", "obj");
  }

  @Override
  public MeshData read(Path file) {
    Cursor in = new Cursor(file.toString(), joinContinuedLines(Cursor.load(file)), 1);
    CellCollector cells = new CellCollector(file);
    List<String> groups = List.of();
    while (!in.atEnd()) {
      String statement = in.word("a statement");
      if (statement.equals("v")) {
        double[] x = in.pointOnLine(2);
        cells.data.addVertex(x[0], x[1], in.atLineEnd() ? 0 : in.real("a coordinate"));
      } else if (statement.equals("f") || statement.equals("fo")) {
        cells.data.addPolygon(face(in, cells.vertexCount()));
      } else if (statement.equals("g") || statement.equals("o")) {
        String names = in.peek(in::lineAsWritten).replaceFirst("#.*", "");
        groups = Arrays.stream(names.split("\\s+")).filter(name -> !name.isEmpty()).toList();
      } else if (statement.equals("l")) {
        labelLine(in, cells, groups);
      } else if (!IGNORED.matcher(statement).matches()) {
        throw in.unexpected("a statement about vertices or polygons, such as 'v' or 'f'");
      }
      in.skipWords();
    }
    if (!in.endsInLineEnd()) {
      // With no counts to go by, vertices in no face are the other sign of a cut.
      if (cells.data.polygons().stream().flatMapToInt(Arrays::stream).distinct().count()
          < cells.vertexCount()) {
        throw in.error(
            "the last line has no line end and some vertices are in no face, so the file may be truncated; if it is complete, add a line end");
      }
      cells.data.addNote("the last line has no line end; check that the file is complete");
    }
    return cells.finish("");
  }

  private static void labelLine(Cursor in, CellCollector cells, List<String> groups) {
    if (!groups.isEmpty()) {
      cells.readLabels(
          () -> {
            int[] path = corners(in, cells.vertexCount());
            for (String group : groups) {
              for (int i = 1; i < path.length; i++) {
                cells.data.addSide(group, path[i - 1], path[i]);
              }
            }
          });
    }
  }

  private static int[] face(Cursor in, int vertices) {
    int[] face = corners(in, vertices);
    if (face.length < 3) {
      throw in.error("a face needs at least 3 corners, and this one has " + face.length);
    }
    return face;
  }

  /** A corner is v, v/vt, v//vn or v/vt/vn; a negative v counts back from the latest vertex. */
  private static int[] corners(Cursor in, int vertices) {
    IntStream.Builder corners = IntStream.builder();
    while (!in.atLineEnd()) {
      String corner = in.word("a vertex index");
      int slash = corner.indexOf('/');
      byte[] digits = (slash > 0 ? corner.substring(0, slash) : corner).getBytes(UTF_8);
      double index = Decimals.parse(digits, 0, digits.length);
      if (index != Math.rint(index) || index == 0 || Math.abs(index) > vertices) {
        throw in.unexpected("a vertex index from 1 to " + vertices);
      }
      if (slash < 0 && 10 * Math.abs(index) <= vertices) {
        in.requireUncut();
      }
      corners.add((int) (index < 0 ? vertices + index : index - 1));
    }
    return corners.build().toArray();
  }

  /** A backslash continues a vertex or face; in a comment it may end a Windows folder name. */
  private static byte[] joinContinuedLines(byte[] text) {
    boolean comment = false;
    for (int i = 0; i + 1 < text.length; i++) {
      comment = text[i] == '#' || (comment && text[i] != '\n' && text[i] != '\r');
      if (!comment && text[i] == '\\' && (text[i + 1] == '\n' || text[i + 1] == '\r')) {
        if (text[i + 1] == '\r' && i + 2 < text.length && text[i + 2] == '\n') {
          text[i + 2] = ' ';
        }
        text[i] = ' ';
        text[i + 1] = ' ';
      }
    }
    return text;
  }
}
