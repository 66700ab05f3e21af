package org.c1vem.core;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import jakarta.inject.Inject;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarOutputStream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.element.LocalSpace;
import org.c1vem.api.element.Quadrature;
import org.c1vem.api.element.Stabilization;
import org.c1vem.api.problem.Domain;
import org.c1vem.api.problem.Problem;
import org.c1vem.mesh.Meshes;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WiringTest {
  @TempDir Path folder;

  /** A plugin that asks for the scheme's quadrature. */
  public static final class Curious implements Stabilization {
    @Inject Quadrature quadrature;

    @Override
    public String name() {
      return "curious";
    }

    @Override
    public DMatrixRMaj matrix(LocalSpace space) {
      return CommonOps_DDRM.identity(space.layout().size(space.cell()));
    }
  }

  private static Solution solve(Scheme.Builder scheme) {
    Problem problem =
        Problem.builder(2)
            .diffusion(p -> new double[][] {{1, 0}, {0, 1}})
            .source(p -> 1)
            .boundary(0)
            .build();
    return scheme.build().solve(problem, Meshes.grid(Domain.cube(2), 2));
  }

  @Test
  void theDefaultsAreThePapersScheme() {
    assertThat(solve(Scheme.builder()).settings())
        .containsEntry("stabilization", "paper")
        .containsEntry("quadrature", "barycentre")
        .containsEntry("interpolation", "lagrange");
    assertThat(solve(Scheme.builder().order(3)).settings())
        .containsEntry("quadrature", "gauss")
        .containsEntry("quadrature-degree", "6");
  }

  @Test
  void aPluginHasTheChosenQuadratureInjected() {
    Curious plugin = new Curious();
    solve(Scheme.builder().stabilization(plugin).quadrature("gauss"));
    assertThat(plugin.quadrature.name()).isEqualTo("gauss");
  }

  @Test
  void aProgramCanOverrideABinding() {
    assertThat(
            solve(
                    Scheme.builder()
                        .bindings(binder -> binder.bind(Stabilization.class).to(Curious.class)))
                .settings())
        .containsEntry("stabilization", "curious");
  }

  @Test
  void aPluginInAJarRunsOnlyWhenNamed() throws IOException {
    jar(Curious.class.getName());
    Plugins plugins = Plugins.load(List.of(folder));
    assertThat(solve(Scheme.builder().plugins(plugins)).settings())
        .containsEntry("stabilization", "paper");
    assertThat(solve(Scheme.builder().plugins(plugins).stabilization("curious")).settings())
        .containsEntry("stabilization", "curious");
  }

  @Test
  void aPluginClassThatNoServicesFileListsGetsAHint() throws IOException {
    String name = Curious.class.getName();
    assertThat(Plugins.load(List.of(jar("# none"))).warnings())
        .singleElement()
        .asString()
        .contains("plugin.jar: " + name, "META-INF/services/" + Stabilization.class.getName());
    assertThat(Plugins.load(List.of(jar(name + " # listed"))).warnings()).isEmpty();
  }

  @Test
  void brokenJarsAreNamed() throws IOException {
    Path text = Files.writeString(folder.resolve("text.jar"), "no zip");
    assertThatThrownBy(() -> Plugins.load(List.of(text)))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("text.jar: not a jar");
    Plugins plugins = Plugins.load(List.of(jar("org.example.Missing")));
    assertThatThrownBy(() -> plugins.all(Stabilization.class))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("org.example.Missing");
  }

  private Path jar(String provider) throws IOException {
    Path jar = folder.resolve("plugin.jar");
    try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
      out.putNextEntry(new JarEntry("META-INF/services/" + Stabilization.class.getName()));
      out.write(provider.getBytes(StandardCharsets.UTF_8));
      String file = Curious.class.getName().replace('.', '/') + ".class";
      out.putNextEntry(new JarEntry(file));
      try (InputStream bytes = Curious.class.getResourceAsStream("/" + file)) {
        bytes.transferTo(out);
      }
    }
    return jar;
  }
}
