package org.c1vem.formats.internal.vtk;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.DeflaterOutputStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.mesh.MeshData;
import org.c1vem.support.internal.files.AtomicFiles;
import org.c1vem.support.internal.geometry.Loops;

/** Writes VTK XML with zlib and base64: exact, compact, and well-formed for any XML parser. */
public record VtuWriter(Writer out) {
  /** Named values at each vertex or cell. */
  public record Field(String name, int components, IntFunction<double[]> values) {}

  /** Starts the name of a field array that lists a label's sides, each behind its length. */
  static final String SIDES = "sides:";

  private static final int BLOCK = 1 << 20;

  /** Writes a mesh whose polygons turn counter-clockwise and whose faces point outwards. */
  public static void write(
      Path file, MeshData mesh, List<Field> pointFields, List<Field> cellFields) {
    AtomicFiles.writeText(
        file,
        out -> new VtuWriter(out).piece(mesh, pointFields, cellFields),
        InvalidInputException::new);
  }

  /** Writes the index of a mesh in pieces, which are named relative to the index. */
  public static void writeIndex(
      Path file, List<String> pieces, List<Field> pointFields, List<Field> cellFields) {
    StringBuilder xml = new StringBuilder(opening("PUnstructuredGrid"));
    xml.append("<PUnstructuredGrid GhostLevel=\"0\">\n<PPointData>\n");
    pointFields.forEach(field -> xml.append(declaration(field.name, field.components)));
    xml.append("</PPointData>\n<PCellData>\n");
    cellFields.forEach(field -> xml.append(declaration(field.name, field.components)));
    xml.append("</PCellData>\n<PPoints>\n").append(declaration("Points", 3)).append("</PPoints>\n");
    pieces.forEach(piece -> xml.append("<Piece Source=\"").append(escaped(piece)).append("\"/>\n"));
    AtomicFiles.write(file, xml + "</PUnstructuredGrid>\n</VTKFile>\n", InvalidInputException::new);
  }

  private void piece(MeshData mesh, List<Field> pointFields, List<Field> cellFields)
      throws IOException {
    List<double[]> vertices = mesh.vertices();
    int cells = mesh.polyhedra().isEmpty() ? mesh.polygons().size() : mesh.polyhedra().size();
    out.write(opening("UnstructuredGrid") + "<UnstructuredGrid>\n");
    sides(mesh.sides());
    out.write(
        "<Piece NumberOfPoints=\"" + vertices.size() + "\" NumberOfCells=\"" + cells + "\">\n");
    fields("PointData", pointFields, vertices.size());
    fields("CellData", cellFields, cells);
    out.write("<Points>\n");
    reals(new Field("Points", 3, v -> Arrays.copyOf(vertices.get(v), 3)), vertices.size());
    out.write("</Points>\n<Cells>\n");
    if (mesh.polyhedra().isEmpty()) {
      polygons(mesh.polygons(), vertices);
    } else {
      polyhedra(mesh.polyhedra(), vertices);
    }
    out.write("</Cells>\n</Piece>\n</UnstructuredGrid>\n</VTKFile>\n");
  }

  /** As field data they leave the cells alone, which some readers want all of one kind. */
  private void sides(Map<String, List<int[]>> labelled) throws IOException {
    if (labelled.isEmpty()) {
      return;
    }
    out.write("<FieldData>\n");
    for (Map.Entry<String, List<int[]>> label : labelled.entrySet()) {
      int length = label.getValue().stream().mapToInt(side -> 1 + side.length).sum();
      ByteBuffer values = buffer(4L * length);
      for (int[] side : label.getValue()) {
        values.putInt(side.length);
        Arrays.stream(side).forEach(values::putInt);
      }
      String name = SIDES + label.getKey().replaceAll("\\p{Cntrl}", " ");
      array(attributes("Int32", name, 1) + " NumberOfTuples=\"" + length + "\"", values);
    }
    out.write("</FieldData>\n");
  }

  private void fields(String section, List<Field> fields, int count) throws IOException {
    String active =
        fields.stream()
            .filter(field -> field.components == 1)
            .findFirst()
            .map(field -> " Scalars=\"" + escaped(field.name) + "\"")
            .orElse("");
    out.write("<" + section + active + ">\n");
    for (Field field : fields) {
      reals(field, count);
    }
    out.write("</" + section + ">\n");
  }

  private void polygons(List<int[]> polygons, List<double[]> vertices) throws IOException {
    lists("connectivity", "offsets", polygons);
    types(polygons.stream().mapToInt(polygon -> StandardCell.typeOf(polygon, vertices)));
  }

  /** meshio reads no file that mixes general polyhedra with standard cells. */
  private void polyhedra(List<int[][]> cells, List<double[]> vertices) throws IOException {
    List<StandardCell> standard =
        cells.stream()
            .map(faces -> StandardCell.of(faces, vertices))
            .takeWhile(Optional::isPresent)
            .map(Optional::orElseThrow)
            .toList();
    if (standard.size() == cells.size()) {
      lists("connectivity", "offsets", standard.stream().map(StandardCell::corners).toList());
      types(standard.stream().mapToInt(StandardCell::type));
    } else {
      lists("connectivity", "offsets", cells.stream().map(Loops::vertices).toList());
      types(cells.stream().mapToInt(cell -> VtkCells.POLYHEDRON));
      lists("faces", "faceoffsets", cells.stream().map(VtuWriter::faceStream).toList());
    }
  }

  private static int[] faceStream(int[][] faces) {
    IntStream.Builder stream = IntStream.builder().add(faces.length);
    for (int[] face : faces) {
      stream.add(face.length);
      Arrays.stream(face).forEach(stream);
    }
    return stream.build().toArray();
  }

  /** Writes lists end to end, then where each ends. */
  private void lists(String name, String endsName, List<int[]> lists) throws IOException {
    ByteBuffer values = buffer(4 * lists.stream().mapToLong(list -> list.length).sum());
    ByteBuffer ends = buffer(4L * lists.size());
    for (int[] list : lists) {
      for (int value : list) {
        values.putInt(value);
      }
      ends.putInt(values.position() / 4);
    }
    array(attributes("Int32", name, 1), values);
    array(attributes("Int32", endsName, 1), ends);
  }

  private void types(IntStream types) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    types.forEach(bytes::write);
    array(attributes("UInt8", "types", 1), ByteBuffer.wrap(bytes.toByteArray()));
  }

  private void reals(Field field, int count) throws IOException {
    ByteBuffer bytes = buffer(8L * count * field.components);
    for (int i = 0; i < count; i++) {
      for (double value : field.values.apply(i)) {
        bytes.putDouble(value);
      }
    }
    array(attributes("Float64", field.name, field.components), bytes);
  }

  private void array(String attributes, ByteBuffer data) throws IOException {
    int length = data.capacity();
    int blocks = length / BLOCK + (length % BLOCK == 0 ? 0 : 1);
    byte[] sizes = new byte[8 * (3 + blocks)];
    ByteBuffer header = ByteBuffer.wrap(sizes).order(ByteOrder.LITTLE_ENDIAN);
    header.putLong(blocks).putLong(BLOCK).putLong(length % BLOCK);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    for (int b = 0; b < blocks; b++) {
      int before = packed.size();
      Deflater deflater = new Deflater(Deflater.BEST_SPEED);
      try (DeflaterOutputStream block = new DeflaterOutputStream(packed, deflater, 1 << 16)) {
        int start = b * BLOCK;
        block.write(data.array(), data.arrayOffset() + start, Math.min(BLOCK, length - start));
      } finally {
        deflater.end();
      }
      header.putLong(packed.size() - before);
    }
    out.write("<DataArray " + attributes + " format=\"binary\">\n");
    out.write(Base64.getEncoder().encodeToString(sizes));
    out.write(Base64.getEncoder().encodeToString(packed.toByteArray()));
    out.write("\n</DataArray>\n");
  }

  private static ByteBuffer buffer(long bytes) {
    return ByteBuffer.allocate(Math.toIntExact(bytes)).order(ByteOrder.LITTLE_ENDIAN);
  }

  private static String opening(String type) {
    return "<?xml version=\"1.0\"?>\n<VTKFile type=\""
        + type
        + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\""
        + " compressor=\"vtkZLibDataCompressor\">\n";
  }

  private static String declaration(String name, int components) {
    return "<PDataArray " + attributes("Float64", name, components) + "/>\n";
  }

  private static String attributes(String type, String name, int components) {
    String width = components == 1 ? "" : " NumberOfComponents=\"" + components + "\"";
    return "type=\"" + type + "\" Name=\"" + escaped(name) + "\"" + width;
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
