package org.c1vem.formats.internal.common;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;
import org.c1vem.support.internal.files.TextFiles;

/**
 * The start of a file in a format that is read here, or in one that has to be converted.
 *
 * @param format the name of a built-in format, or else how a message calls the file
 * @param remedy empty for a built-in format; {@code %s} is the file's name
 */
public record Signature(String format, Pattern name, Pattern start, String remedy) {
  private static final int HEAD = 4096;
  private static final String ANY = ".*";
  private static final String NEVER = "(?!)";
  private static final String COMMENTS = "(?:\\s++|#[^\\r\\n]*+)*+";
  private static final String XML = "\\s*+(?:<[?!][^>]*+>\\s*+)*+";
  private static final String LINE_END = "[ \\t]*+(?:#[^\\r\\n]*+)?[\\r\\n]";
  private static final String MESHIO = "convert it with: meshio convert %s mesh.vtu";
  private static final String FOAM =
      "run foamToVTK in the case's folder, and name the internal.vtu that it writes below VTK";

  /** Contents that tell a format. Bare counts do so only with the right extension. */
  private static final List<Signature> BY_CONTENT =
      List.of(
          of("gmsh", ANY, "\\s*+\\$MeshFormat", ""),
          of("freefem", ".*\\.msh", COMMENTS + "\\d++(?:[ \\t]++\\d++){2}" + LINE_END, ""),
          of("medit", ANY, COMMENTS + "MeshVersionFormatted", ""),
          of("mfem", ANY, COMMENTS + "MFEM\\s", ""),
          of("vtk", ANY, "\\s*+# vtk DataFile Version", ""),
          of("an ANSYS Fluent mesh", ".*\\.(msh|cas)", "\\s*+\\(\\d", meshio("ansys")),
          of(
              "a Netgen mesh in its neutral format",
              ".*\\.mesh",
              "\\s*+\\d++" + LINE_END,
              "have Netgen export it in its Gmsh2 Format, as a .msh file"),
          of("a Netgen mesh", ANY, COMMENTS + "mesh3d\\s", meshio("netgen")),
          of("an XDMF file", ANY, XML + "<Xdmf", meshio("xdmf")),
          of("a DOLFIN XML file", ANY, XML + "<dolfin", meshio("dolfin-xml")),
          of("a PLY file", ANY, "ply\\s++(?:format|comment)", meshio("ply")),
          of(
              "an Abaqus input file",
              ANY,
              "(?:\\s++|\\*\\*[^\\r\\n]*+)*+\\*(?:heading|node|part|preprint)",
              meshio("abaqus")),
          of(
              "a Neper tessellation",
              ANY,
              "\\s*+\\*\\*\\*tes[sr]",
              "no converter has been checked; Neper can mesh it (neper -M) as a Gmsh .msh file"),
          of("part of an OpenFOAM case", ANY, "(?:\\s++|/\\*.*?\\*/){0,9}+FoamFile\\s", FOAM));

  /** Names that tell a format whose content is binary, compressed or absent. */
  private static final List<Signature> BY_NAME =
      List.of(
          of("an Exodus II file", ".*\\.(e|exo|ex2|exii|g|gen)", NEVER, meshio("exodus")),
          of("a binary Medit file", ".*\\.meshb", NEVER, MESHIO),
          of("a Netgen mesh", ".*\\.vol\\.gz", NEVER, MESHIO),
          of("an OpenFOAM case", ".*\\.(open)?foam|polymesh", NEVER, FOAM));

  private static Signature of(String format, String name, String start, String remedy) {
    int flags = Pattern.CASE_INSENSITIVE | Pattern.DOTALL;
    return new Signature(
        format, Pattern.compile(name, flags), Pattern.compile(start, flags), remedy);
  }

  private static String meshio(String format) {
    return "convert it with: meshio convert -i " + format + " %s mesh.vtu";
  }

  /** Returns the format that a file starts in. A pipe can be read only once, so it has none. */
  public static Optional<Signature> inContentOf(Path file) throws IOException {
    if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
      return Optional.empty();
    }
    try (InputStream in = Files.newInputStream(file)) {
      String head = new String(TextFiles.toUtf8(in.readNBytes(HEAD)), UTF_8);
      return BY_CONTENT.stream()
          .filter(known -> known.fitsName(file) && known.start.matcher(head).lookingAt())
          .findFirst();
    }
  }

  /** Returns the format that the name of a file, or the layout of a folder, suggests. */
  public static Optional<Signature> inNameOf(Path file) {
    Path foamMesh = file.resolve("constant").resolve("polyMesh");
    Path telling = Files.isDirectory(foamMesh) ? foamMesh : file;
    return BY_NAME.stream().filter(known -> known.fitsName(telling)).findFirst();
  }

  private boolean fitsName(Path file) {
    return name.matcher(String.valueOf(file.getFileName())).matches();
  }

  public InvalidInputException refusal(Path file) {
    String path = file.toString();
    String quoted = path.matches("[\\w./\\\\:+-]*") ? path : '"' + path + '"';
    return new InvalidInputException(
        file + ": is " + format + ", which is not read; " + remedy.replace("%s", quoted));
  }
}
