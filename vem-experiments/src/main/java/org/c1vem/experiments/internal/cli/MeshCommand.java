package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.c1vem.core.Plugins;
import org.c1vem.experiments.internal.results.Summary;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.MeshQuality;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vem mesh}. */
@Command(description = "Describe, generate or convert a mesh.")
final class MeshCommand extends VemCommand {
  @Parameters(paramLabel = "MESH", description = InputOptions.MESH_HELP)
  private String spec = "";

  @Option(
      names = "--out",
      paramLabel = "FILE",
      description = "Write the mesh, in the format of this file's extension.")
  private @Nullable Path out;

  @Option(
      names = "--problem",
      paramLabel = "PROBLEM",
      description = "The problem whose domain a generator fills. Default: (-1, 1)^D.")
  private String problem = "example1";

  @Mixin private InputOptions inputs = new InputOptions();

  @Override
  int run(Console console, Plugins plugins) {
    if (out != null) {
      Outputs.requireWritable(out, spec, problem);
    }
    Mesh mesh = inputs.load(ProblemSource.of(problem), spec, plugins, console).mesh();
    mesh.notes().forEach(console::warn);
    List<String> warnings = new ArrayList<>(mesh.notes());
    if (out != null) {
      MeshFiles.write(mesh, out, plugins.classLoader());
      lostLabels(mesh, out).ifPresent(warnings::add);
      lostCurves(mesh, out).ifPresent(warnings::add);
      warnings.forEach(console::warn);
    }
    MeshQuality quality = MeshQuality.of(mesh);
    Optional<String> whyNotConvex = mesh.whyNotConvex();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("mesh", mesh.name());
    facts.put("dimension", mesh.dimension());
    facts.put("cells", mesh.cellCount());
    if (mesh.dimension() == 3) {
      facts.put("faces", mesh.count(2));
    }
    facts.put("edges", mesh.count(1));
    facts.put("vertices", mesh.vertexCount());
    facts.put("measure", mesh.measure());
    facts.put("max_diameter", quality.maxDiameter());
    facts.put("rho", quality.rho());
    facts.put("eta", quality.eta());
    if (json) {
      facts.put("convex", whyNotConvex.isEmpty());
      whyNotConvex.ifPresent(reason -> facts.put("why_not_convex", reason));
      facts.put("labels", sideCounts(mesh));
      facts.put("interior_labels", interiorCounts(mesh));
      facts.put("warnings", warnings);
      console.printJson(facts);
    } else {
      facts.put("convex", whyNotConvex.map(reason -> "no: " + reason).orElse("yes"));
      facts.put("labels", labelLines(mesh));
      facts.replaceAll((key, value) -> value instanceof Double x ? Messages.number(x, 7) : value);
      console.print(Summary.aligned(facts));
    }
    return 0;
  }

  private static Optional<String> lostLabels(Mesh mesh, Path file) {
    List<String> labels =
        Stream.concat(MeshFiles.statedLabels(mesh).stream(), mesh.interiorLabels().stream())
            .distinct()
            .toList();
    String text =
        "%s: of the built-in formats only .vtu keeps the labels of sides; the others lose %s";
    return labels.isEmpty() || file.toString().toLowerCase(Locale.ROOT).endsWith(".vtu")
        ? Optional.empty()
        : Optional.of(text.formatted(file, String.join(", ", labels)));
  }

  private static Optional<String> lostCurves(Mesh mesh, Path file) {
    return mesh.curvedSides().length == 0
        ? Optional.empty()
        : Optional.of(
            file
                + " has straight sides where higher-order nodes curve those of "
                + mesh.name()
                + "; solve on that, or state the boundary by level in [domain]");
  }

  private static Map<String, Object> sideCounts(Mesh mesh) {
    Map<String, Object> counts = new LinkedHashMap<>();
    mesh.boundaryLabels().forEach(label -> counts.put(label, mesh.boundarySides(label).length));
    return counts;
  }

  private static Map<String, Object> interiorCounts(Mesh mesh) {
    Map<String, Object> counts = new LinkedHashMap<>();
    mesh.interiorLabels().forEach(label -> counts.put(label, mesh.interiorSides(label).length));
    return counts;
  }

  private static String labelLines(Mesh mesh) {
    List<String> lines = new ArrayList<>();
    sideCounts(mesh)
        .forEach(
            (label, count) ->
                lines.add(label + ": " + count + (count.equals(1) ? " side" : " sides")));
    interiorCounts(mesh).forEach((label, count) -> lines.add(label + ": " + count + " inside"));
    return lines.isEmpty() ? "none" : String.join("\n", lines);
  }
}
