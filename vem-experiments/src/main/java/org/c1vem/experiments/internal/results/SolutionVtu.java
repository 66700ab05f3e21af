package org.c1vem.experiments.internal.results;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Mesh;
import org.c1vem.mesh.MeshFiles;
import org.c1vem.mesh.VtuOutput;

/** Writes a solution for ParaView: solution.vtu, or a piece per process and solution.pvtu. */
public final class SolutionVtu {
  private SolutionVtu() {}

  /** All processes must call this. The names are those of the control's parameters, if any. */
  public static void write(
      Solution solution, List<String> controlNames, ProcessGroup processes, Path folder) {
    VtuOutput output = fields(solution, controlNames);
    if (processes.size() == 1) {
      output.write(folder.resolve("solution.vtu"));
      return;
    }
    List<Path> pieces =
        IntStream.range(0, processes.size())
            .mapToObj(rank -> folder.resolve("solution-" + rank + ".vtu"))
            .toList();
    output.writePiece(pieces.get(processes.rank()), solution.ownCells());
    // The index waits for all, so that it never names a piece that is missing.
    processes.sum(new double[1]);
    if (processes.rank() == 0) {
      output.writeIndex(folder.resolve("solution.pvtu"), pieces);
    }
  }

  private static VtuOutput fields(Solution solution, List<String> controlNames) {
    Mesh mesh = solution.mesh();
    VtuOutput output =
        MeshFiles.vtu(mesh)
            .pointScalar("u", solution::vertexValue)
            .pointVector("gradient", solution::vertexGradient)
            .cellTensor("hessian", c -> solution.inCell(c, mesh.cell(c).centroid()).hessian())
            .cellScalar("estimate", solution::cellEstimate);
    if (!Double.isNaN(solution.mu())) {
      output.cellScalar("mu", solution::cellMu);
    }
    if (solution.problem().exact().isPresent()) {
      output.cellScalar("error", solution::cellError);
    } else if (solution.valueError().isPresent()) {
      output.cellScalar("value_error", c -> solution.cellValueError(c).orElseThrow());
    }
    if (!controlNames.isEmpty()) {
      output.cellArray("control", controlNames.size(), solution::cellControl);
    }
    for (int i = 0; i < controlNames.size(); i++) {
      int index = i;
      output.cellScalar("control_" + controlNames.get(i), c -> solution.cellControl(c)[index]);
    }
    return output;
  }
}
