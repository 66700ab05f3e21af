package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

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

  @Test
  void constantsThatAreNotMeasuredAreNull() throws IOException {
    JsonNode json = Run.of("verify --dim 3 --mesh grid:4 --sample 1 --json").json();
    for (String key : List.of("c_pi", "c_lower", "c_upper", "accuracy")) {
      assertThat(json.get("constants").get(key).isNull()).as(key).isTrue();
    }
    assertThat(json.at("/constants/not_measured").asText()).contains("polygons only");
    assertThat(json.get("critical_beta").asDouble()).isCloseTo(0.0592, withinPercentage(3));
  }

  @Test
  void badInputIsNotAFailedCheck() {
    assertThat(Run.of("verify --sample 0").status()).isEqualTo(2);
    assertThat(Run.of("verify --mesh grid:2 --order 3 --quadrature barycentre").status())
        .isEqualTo(2);
  }
}
