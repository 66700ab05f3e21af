package org.c1vem.petsc.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;

class SettingsTest {
  private static Settings settings(String... options) {
    return Settings.of(List.of(options), Map.of(), file -> Map.of());
  }

  @Test
  void mumpsIsTheDefault() {
    assertThat(settings().values())
        .containsEntry("ksp_type", "preonly")
        .containsEntry("pc_factor_mat_solver_type", "mumps");
  }

  @Test
  void multilevelIteratesEvenIfItFactorisesThePoissonProblem() {
    Settings settings = settings("preset=multilevel", "pc_type=lu");
    assertThat(settings.multilevel()).isTrue();
    assertThat(settings.values()).containsEntry("ksp_type", "gmres");
  }

  @Test
  void readsBothSpellings() {
    Settings settings =
        settings(
            "-ksp_monitor -pc_gamg_threshold -1",
            "-ksp_type",
            "bcgs",
            "ksp_view",
            "pc_type=asm",
            "statistics");
    assertThat(settings.values())
        .containsEntry("ksp_monitor", "")
        .containsEntry("pc_gamg_threshold", "-1")
        .containsEntry("ksp_type", "bcgs")
        .containsEntry("ksp_view", "")
        .containsEntry("pc_type", "asm");
    assertThat(settings.given())
        .containsExactly("ksp_monitor", "pc_gamg_threshold", "ksp_type", "ksp_view", "pc_type");
    assertThat(settings.statistics()).isTrue();
  }

  @Test
  void userOverridesEnvironmentWhichOverridesPreset() {
    assertThat(
            Settings.of(
                    List.of("ksp_rtol=1e-9", "preset=gamg"),
                    Map.of("ksp_rtol", "1e-3", "ksp_max_it", "7"),
                    file -> Map.of())
                .values())
        .containsEntry("ksp_rtol", "1e-9")
        .containsEntry("ksp_max_it", "7")
        .containsEntry("pc_type", "gamg");
  }

  @Test
  void refusesWhatIsNoOption() {
    assertThatThrownBy(() -> settings("preset=gmag"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("did you mean 'gamg'");
    assertThatThrownBy(() -> settings("ksp_rtol 1e-3"))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("'1e-3' is not an option");
  }
}
