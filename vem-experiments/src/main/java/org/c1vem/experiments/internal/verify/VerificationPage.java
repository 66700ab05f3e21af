package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.c1vem.api.ComputationException;
import org.c1vem.api.geometry.Polytope;
import org.c1vem.core.LocalBasis;
import org.c1vem.core.Scheme;
import org.c1vem.core.Verification;
import org.c1vem.mesh.Mesh;
import org.c1vem.report.internal.figures.Curve;
import org.c1vem.report.internal.figures.LogLogPlot;
import org.c1vem.report.internal.page.Figure;
import org.c1vem.report.internal.page.Report;
import org.c1vem.report.internal.page.Table;
import org.c1vem.support.internal.geometry.Loops;

/** The web page of {@code vem verify}. */
final class VerificationPage {
  /** An eigenvalue below this share of the largest is round-off: nu, for a size n of up to 900. */
  private static final double ZERO = 1e-13;

  private final Scheme scheme;
  private final VerificationReport report;
  private final Mesh mesh;
  private final Consumer<String> progress;
  private final Report page;

  VerificationPage(Scheme scheme, VerificationReport report, Consumer<String> progress) {
    this.scheme = scheme;
    this.report = report;
    this.progress = progress;
    mesh = report.mesh();
    page = new Report("Verification of " + report.problem() + " on " + mesh.name());
  }

  /** Returns the page. The constants are also measured on a regular cell, as it is flattened. */
  Report build(Polytope regular) {
    page.warnings(report.warnings()).facts(report.head());
    verdicts();
    page.heading("Constants")
        .facts(report.figures())
        .paragraph(String.join(" ", report.explanation()));
    if (report.constants().cells().isEmpty()) {
      return page.alert(
          "There are no spectra or pictures, since the local space fails its checks.");
    }
    if (!report.constants().worst().equals(CellConstants.FINITE_ELEMENT)) {
      new ShapeStudy(scheme, mesh, report.constants(), regular, progress).addTo(page);
    }
    int[] byShape =
        Loops.sortedBy(IntStream.of(report.sample()), c -> ShapeStudy.edgeRatio(mesh.cell(c)));
    int best = byShape[0];
    int worst = byShape[byShape.length - 1];
    boolean alike =
        ShapeStudy.edgeRatio(mesh.cell(worst)) < 1.001 * ShapeStudy.edgeRatio(mesh.cell(best));
    section("Local spectra", () -> spectra(alike ? List.of(best) : List.of(best, worst)));
    section("Basis functions", () -> functions(best));
    return page;
  }

  private void section(String title, Runnable content) {
    progress.accept("drawing: " + title);
    page.heading(title);
    try {
      content.run();
    } catch (ComputationException e) {
      page.alert("Not drawn: " + e.getMessage() + ".");
    }
  }

  private void verdicts() {
    page.heading("Verdicts");
    if (report.passed()) {
      page.paragraph(report.tally());
    } else {
      page.alert(report.tally());
    }
    List<List<String>> rows = new ArrayList<>();
    for (Verification.Result check : report.checks()) {
      rows.add(List.of(check.assumption().label(), check.passed() ? "ok" : "FAIL", check.detail()));
      if (!check.passed()) {
        page.alert(check.toString());
      }
    }
    List<Table.Column> columns =
        Stream.of("check", "verdict", "measured").map(t -> new Table.Column(t, false)).toList();
    page.table("verdicts", new Table(columns, List.of(new Table.Group("", rows)), List.of()));
  }

  private void spectra(List<Integer> cells) {
    List<Table.Group> groups = new ArrayList<>();
    List<Figure> figures = new ArrayList<>();
    for (int c : cells) {
      LocalBasis basis = LocalBasis.of(scheme, mesh.cell(c));
      Map<String, double[]> spectra = new LinkedHashMap<>();
      spectra.put("consistency", basis.consistencySpectrum());
      spectra.put("stabilisation", basis.stabilizationSpectrum());
      spectra.put("their sum", basis.spectrum());
      double zero =
          ZERO * spectra.values().stream().flatMapToDouble(Arrays::stream).max().orElseThrow();
      List<List<String>> rows = new ArrayList<>();
      List<Curve> curves = new ArrayList<>();
      spectra.forEach(
          (name, all) -> {
            double[] positive = Arrays.stream(all).filter(value -> value > zero).toArray();
            rows.add(row(name, all, positive, zero));
            double[] places = IntStream.rangeClosed(1, positive.length).asDoubleStream().toArray();
            curves.add(
                new Curve(name, places, positive, curves.size(), curves.size() == 2, Double.NaN));
          });
      groups.add(new Table.Group("cell " + c, rows));
      String which =
          cells.size() == 1 ? "" : c == cells.get(0) ? ", the sample's best" : ", its worst";
      String caption = "Cell " + c + which + ": the positive eigenvalues, from the least.";
      LogLogPlot.draw("place in the spectrum", "eigenvalue", curves, List.of())
          .ifPresent(svg -> figures.add(new Figure("spectrum-cell-" + c, svg, caption)));
    }
    List<Table.Column> columns =
        Stream.of("matrix", "size", "negative", "zero", "least positive", "largest")
            .map(title -> new Table.Column(title, !title.equals("matrix")))
            .toList();
    String note =
        "The matrices are (Π⁰∇²u, Π⁰∇²v) and s(u − Π*u, v − Π*v), scaled to a cell of diameter 1."
            + " Their sum should vanish on the %s affine functions only. Zero means below 1e-13 of the largest.";
    List<String> notes = List.of(note.formatted(mesh.dimension() + 1));
    page.table("spectra", new Table(columns, groups, notes)).figures(2, figures);
  }

  private static List<String> row(String name, double[] all, double[] positive, double zero) {
    long negative = Arrays.stream(all).filter(value -> value < -zero).count();
    return List.of(
        name,
        Integer.toString(all.length),
        Long.toString(negative),
        Long.toString(all.length - positive.length - negative),
        Table.cell("%.3e", Arrays.stream(positive).min().orElse(Double.NaN)),
        Table.cell("%.3e", Arrays.stream(positive).max().orElse(Double.NaN)));
  }

  private void functions(int cell) {
    List<Figure> figures = new BasisPictures(scheme, mesh, cell).figures();
    page.paragraph(
        "On cell "
            + cell
            + ", one function of each kind. It has the named degree of freedom equal to 1, and the"
            + " others 0. Virtual functions are resolved on a sub-mesh, from the element's traces"
            + " and L² projections. Holding those projections makes them oscillate.");
    page.figures(3, figures);
  }
}
