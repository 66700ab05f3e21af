package org.c1vem.experiments.internal.verify;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.c1vem.core.Coercivity;
import org.c1vem.core.Verification;
import org.c1vem.experiments.internal.results.Summary;
import org.c1vem.mesh.Mesh;
import org.c1vem.support.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** What {@code vem verify} prints. A figure that was not measured is NaN here, and null in JSON. */
public record VerificationReport(
    String problem,
    Mesh mesh,
    Map<String, String> settings,
    int[] sample,
    List<Verification.Result> checks,
    WorstConstants constants,
    double mu,
    @Nullable Coercivity coercivity,
    List<String> warnings) {
  public boolean passed() {
    return checks.stream().allMatch(Verification.Result::passed);
  }

  public Map<String, Object> toJson() {
    List<Map<String, Object>> results = new ArrayList<>();
    for (Verification.Result check : checks) {
      Map<String, Object> result = new LinkedHashMap<>();
      result.put("name", check.assumption().label());
      result.put("passed", check.passed());
      result.put("detail", check.detail());
      results.add(result);
    }
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("problem", problem);
    json.put("mesh", mesh.name());
    json.put("dimension", mesh.dimension());
    json.put("cells", mesh.cellCount());
    json.put("settings", settings);
    json.put("sample", Arrays.stream(sample).boxed().toList());
    json.put("passed", passed());
    json.put("checks", results);
    json.put("constants", constants.toJson());
    json.put("mu", mu);
    json.put("critical_beta", criticalBeta());
    json.put("coercivity_constant", coercivityConstant());
    json.put("explanation", explanation());
    json.put("warnings", warnings);
    return json;
  }

  Map<String, String> head() {
    Map<String, String> head = new LinkedHashMap<>();
    head.put("problem", problem);
    head.put("mesh", mesh.name() + " (" + mesh.dimension() + "D, " + mesh.cellCount() + " cells)");
    head.put("scheme", Summary.settings(settings));
    head.put(
        "sample",
        sample.length == mesh.cellCount()
            ? "every cell"
            : sample.length + " cells, the worst-shaped included (--sample changes this)");
    return head;
  }

  String tally() {
    long failures = checks.stream().filter(check -> !check.passed()).count();
    return failures == 0
        ? "All " + checks.size() + " checks pass."
        : failures + " of " + checks.size() + " checks failed.";
  }

  public String toText() {
    Map<String, String> outcomes = new LinkedHashMap<>();
    for (Verification.Result check : checks) {
      outcomes.put(
          (check.passed() ? "ok    " : "FAIL  ") + check.assumption().label(), check.detail());
    }
    return String.join(
        "\n",
        Summary.aligned(head()),
        Summary.aligned(outcomes),
        Summary.aligned(figures()),
        String.join("\n", explanation()) + "\n",
        tally() + "\n");
  }

  Map<String, String> figures() {
    Map<String, String> figures = new LinkedHashMap<>();
    CellConstants worst = constants.worst();
    if (Double.isNaN(worst.accuracy())) {
      figures.put("c_π, c_*, c^*", "not measured: " + worst.whyNot());
    } else {
      for (int c = 0; c < CellConstants.NAMES.size(); c++) {
        figures.put(
            CellConstants.NAMES.get(c),
            Double.isNaN(worst.get(c))
                ? "not resolved: " + worst.whyNot()
                : Messages.number(worst.get(c), c == 0 ? 6 : 4));
      }
      int measured = constants.cells().size();
      String among =
          measured == sample.length
              ? "in the sample"
              : "of " + measured + " cells, the worst-shaped (--sample changes this)";
      String percent = Messages.number(100 * worst.accuracy(), 2);
      figures.put("their accuracy", "about " + percent + "%; each is the worst " + among);
    }
    String broken = "not measured: the system cannot be assembled";
    figures.put("Cordes μ", orElse(mu, broken));
    figures.put(
        "critical β",
        orElse(criticalBeta(), coercivity == null ? broken : "none: no β gives coercivity"));
    String noNorm = "not measured: there is no unknown, or no discrete norm";
    figures.put(
        "coercivity constant", orElse(coercivityConstant(), coercivity == null ? broken : noNorm));
    return figures;
  }

  List<String> explanation() {
    double beta = Double.parseDouble(settings.getOrDefault("beta", "NaN"));
    double cLower = constants.worst().cLower();
    double sufficient = beta * mu / cLower;
    List<String> lines = new ArrayList<>();
    lines.add(
        "The paper proves coercivity if c_* > μ. That is sufficient, and far from necessary.");
    if (Double.isFinite(sufficient) && cLower > 0) {
      lines.add(
          "c_* is proportional to β, so on the sample the condition needs β > "
              + Messages.number(sufficient, 3)
              + ".");
    }
    if (cLower == 0) {
      lines.add("Here c_* = 0: the stabilisation misses some v − Π*v, so no β meets it.");
    }
    String decides =
        "What decides is the critical β, the least for which the system's symmetric part is definite";
    if (coercivity != null) {
      decides +=
          Messages.format(": β = %s %s above it", beta, coercivity.isCoercive() ? "is" : "is not");
    }
    lines.add(decides + ".");
    if (coercivity != null && !coercivity.isCoercive()) {
      lines.add("A solve may still be accurate, but the error estimate is not proved for it.");
    }
    return lines;
  }

  private double criticalBeta() {
    return coercivity == null ? Double.NaN : coercivity.criticalBeta().orElse(Double.NaN);
  }

  private double coercivityConstant() {
    return coercivity == null ? Double.NaN : coercivity.constant().orElse(Double.NaN);
  }

  private static String orElse(double figure, String reason) {
    return Double.isNaN(figure) ? reason : Messages.number(figure, 3);
  }
}
