package org.c1vem.experiments.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.c1vem.api.problem.SmoothFunction;
import org.c1vem.core.Solution;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.figures.MeshFigure;
import org.c1vem.report.internal.figures.Scale;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.support.internal.math.Vectors;

/** Pictures of meshes and solutions, with their captions. */
public final class Pictures {
  private Pictures() {}

  public static Figure mesh(String name, String label, Mesh mesh) {
    String cells = mesh.cellCount() + (mesh.cellCount() == 1 ? " cell" : " cells");
    String caption = label + ", " + cells + (mesh.dimension() == 3 ? ", cut open." : ".");
    return new MeshFigure(mesh).mesh(name, caption);
  }

  /**
   * Returns the solution, its error or else its error bar, and the H² error or estimate by cell.
   */
  public static List<Figure> solution(String prefix, Solution u) {
    Mesh mesh = u.mesh();
    MeshFigure view = new MeshFigure(mesh);
    boolean inCells = view.resolvesCells();
    List<Figure> figures = new ArrayList<>();
    String name = prefix + "solution";
    String from = inCells ? "as its projection on each cell." : "from its values at the vertices.";
    String title = "The solution, " + from;
    figures.add(
        inCells
            ? view.field(name, title, Scale.LINEAR, (cell, x) -> u.inCell(cell, x).value())
            : view.vertices(name, title, Scale.LINEAR, u::vertexValue));
    SmoothFunction exact = u.problem().exact().orElse(null);
    if (exact != null) {
      name = prefix + "error";
      title = "The error, exact minus computed" + (inCells ? "." : ", at the vertices.");
      MeshFigure.Field inCell = (c, x) -> exact.at(x).value() - u.inCell(c, x).value();
      IntToDoubleFunction atVertex = v -> exact.at(mesh.vertex(v)).value() - u.vertexValue(v);
      figures.add(
          inCells
              ? view.field(name, title, Scale.SIGNED, inCell)
              : view.vertices(name, title, Scale.SIGNED, atVertex));
      title = "The H² error of each cell.";
      figures.add(view.cells(prefix + "cell-error", title, Scale.LOGARITHMIC, u::cellError));
      return figures;
    }
    if (u.valueError().isPresent()) {
      title = "The largest error bar of u in each cell.";
      IntToDoubleFunction bar = c -> u.cellValueError(c).orElseThrow();
      figures.add(view.cells(prefix + "value-error", title, Scale.LOGARITHMIC, bar));
    }
    title = "The estimate of each cell's H² error.";
    figures.add(view.cells(prefix + "cell-estimate", title, Scale.LOGARITHMIC, u::cellEstimate));
    return figures;
  }

  /** Draws each parameter of the optimal control. */
  public static List<Figure> controls(Solution u, List<String> names) {
    if (names.isEmpty()) {
      return List.of();
    }
    MeshFigure view = new MeshFigure(u.mesh());
    double[][] controls = Vectors.rows(u.mesh().cellCount(), u::cellControl);
    List<Figure> figures = new ArrayList<>();
    for (int i = 0; i < Math.min(names.size(), controls[0].length); i++) {
      int index = i;
      String title = "The optimal control's " + names.get(i) + ", at each cell's centre.";
      figures.add(
          view.cells("control-" + names.get(i), title, Scale.LINEAR, c -> controls[c][index]));
    }
    return figures;
  }
}
