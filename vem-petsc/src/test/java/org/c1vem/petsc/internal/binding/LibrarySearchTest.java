package org.c1vem.petsc.internal.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.c1vem.api.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LibrarySearchTest {
  @TempDir Path root;

  @Test
  void prefersTheNewestRealBuild() throws IOException {
    for (String name :
        List.of("libpetsc.so.3.30", "libpetsc_complex.so.3.30", "libpetsc_real.so.3.9")) {
      touch("lib/" + name);
    }
    Path newest = touch("lib/libpetsc_real.so.3.22");
    assertThat(LibrarySearch.find(Map.of(), List.of(root + "/none", root + "/lib")))
        .isEqualTo(newest);
  }

  @Test
  void theEnvironmentComesBeforeTheSystem() throws IOException {
    touch("lib/libpetsc.so");
    List<String> system = List.of(root + "/lib");
    Path built = touch("petsc/opt/lib/libpetsc.so");
    Path named = touch("mine.so");
    assertThat(
            LibrarySearch.find(Map.of("PETSC_DIR", root + "/petsc", "PETSC_ARCH", "opt"), system))
        .isEqualTo(built);
    assertThat(
            LibrarySearch.find(
                Map.of("PETSC_DIR", root + "/petsc/opt", "VEM_PETSC_LIBRARY", named.toString()),
                system))
        .isEqualTo(named);
    assertThatThrownBy(() -> LibrarySearch.find(Map.of("PETSC_DIR", root + "/petsc"), system))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("PETSC_ARCH lead to");
  }

  @Test
  void absenceSaysWhatToInstall() {
    assertThatThrownBy(() -> LibrarySearch.find(Map.of(), List.of(root.toString())))
        .isInstanceOf(InvalidInputException.class)
        .hasMessageContaining("apt install");
  }

  private Path touch(String name) throws IOException {
    Path file = root.resolve(name);
    Files.createDirectories(file.getParent());
    return Files.createFile(file);
  }
}
