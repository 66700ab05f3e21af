package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyCommandTest {
  private static List<String> failures(Run run) throws IOException {
    assertThat(run.status()).as(run.err()).isOne();
    List<String> failures = new ArrayList<>();
    for (JsonNode check : new ObjectMapper().readTree(run.out()).get("checks")) {
      if (!check.get("passed").asBoolean()) {
        failures.add(check.get("name").asText() + ": " + check.get("detail").asText());
      }
    }
    return failures;
  }

  @Test
  void thePapersSchemePassesWithTheKnownConstants() throws IOException {
    JsonNode json = Run.of("verify --mesh grid:8 --json").json();
    assertThat(json.get("checks")).hasSize(25).allMatch(check -> check.get("passed").asBoolean());
    assertThat(json.get("sample")).hasSize(16);
    assertThat(json.at("/constants/c_lower").asDouble()).isCloseTo(2.628e-4, withinPercentage(3));
    assertThat(json.at("/constants/c_upper").asDouble()).isCloseTo(0.8234, withinPercentage(3));
    assertThat(json.get("critical_beta").asDouble()).isCloseTo(0.1350, withinPercentage(3));
    assertThat(json.get("mu").asDouble()).isCloseTo(Math.sqrt(0.4), withinPercentage(1e-6));
  }

  @Test
  void belowTheCriticalBetaOnlyCoercivityFails() throws IOException {
    assertThat(failures(Run.of("verify example1 --mesh grid:8 --beta 0.1 --sample 1 --json")))
        .singleElement()
        .asString()
        .startsWith("discrete coercivity")
        .contains("the critical β is 0.135");
  }

  /** The references are those of the spline Ritz method in the host's tests. */
  @Test
  void aCubeHasItsConstants() throws IOException {
    JsonNode json = Run.of("verify --dim 3 --mesh grid:4 --sample 1 --json").json();
    assertThat(json.at("/constants/c_lower").asDouble()).isCloseTo(7.56e-4, withinPercentage(1));
    assertThat(json.at("/constants/c_upper").asDouble()).isCloseTo(5.72, withinPercentage(1));
    assertThat(json.at("/constants/not_measured").isNull()).isTrue();
    assertThat(json.get("critical_beta").asDouble()).isCloseTo(0.0592, withinPercentage(3));
  }

  @Test
  void theReportHasEveryPartEvenIfACheckFails(@TempDir Path folder) throws IOException {
    Run run = Run.of("verify --mesh grid:4 --beta 0.01 --sample 1 --out " + folder);
    assertThat(run.status()).as(run.err()).isOne();
    assertThat(Files.readString(folder.resolve("report.html")))
        .contains("discrete coercivity fails", "flattened box", "∂y v at the vertex")
        .doesNotContain("NaN", "Not drawn");
    assertThat(folder.resolve("c-lower.svg")).isNotEmptyFile();
    // Of 12 eigenvalues the Hessians of quadratics give 3, and the stabilisation all but 6.
    assertThat(Files.readString(folder.resolve("spectra.tex")).replace("$", ""))
        .contains("consistency & 12 & 0 & 9", "stabilisation & 12 & 0 & 6", "sum & 12 & 0 & 3");
  }

  @Test
  @Tag("slow")
  void theReportDoesNotOverwriteAnInput(@TempDir Path folder) throws IOException {
    String square = "OFF\n4 1 0\n-1 -1 0\n1 -1 0\n1 1 0\n-1 1 0\n4 0 1 2 3\n";
    Path mesh = Files.writeString(folder.resolve("square.off"), square);
    Files.createSymbolicLink(folder.resolve("spectra.tex"), mesh);
    Run run = Run.of("verify example2 --mesh " + mesh + " --out " + folder);
    assertThat(run.status()).isEqualTo(2);
    assertThat(run.err()).contains("it is an input of this run");
    assertThat(mesh).hasContent(square);
    assertThat(folder.resolve("report.html")).doesNotExist();
  }

  @Test
  void badInputIsNotAFailedCheck() {
    assertThat(Run.of("verify --sample 0").status()).isEqualTo(2);
    assertThat(Run.of("verify --mesh grid:2 --order 3 --quadrature barycentre").status())
        .isEqualTo(2);
  }
}
