package org.c1vem.support.internal.files;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.condition.OS.WINDOWS;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.io.TempDir;

class AtomicFilesTest {
  @TempDir Path folder;

  @Test
  void createsParentFolders() {
    AtomicFiles.writeText(
        folder.resolve("a/b/c"), out -> out.write("text"), IllegalArgumentException::new);
    assertThat(folder.resolve("a/b/c")).hasContent("text");
    assertThat(folder.resolve("a/b").toFile().list()).containsExactly("c");
  }

  @Test
  void aFailureChangesNothing() throws IOException {
    Path old = Files.writeString(folder.resolve("a"), "old");
    Map<Path, AtomicFiles.Content<OutputStream>> files = new TreeMap<>();
    files.put(old, out -> out.write(1));
    files.put(
        folder.resolve("b/c"),
        out -> {
          throw new IOException("the disk is full");
        });
    assertThatThrownBy(() -> AtomicFiles.writeAll(files, IllegalArgumentException::new))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage(folder.resolve("b/c") + ": cannot be written: the disk is full");
    assertThat(old).hasContent("old");
    assertThat(folder.toFile().list()).containsExactly("a");
  }

  @Test
  void saysWhatIsInTheWay() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "");
    assertThatThrownBy(() -> AtomicFiles.write(folder, "", IllegalArgumentException::new))
        .hasMessageEndingWith("it is a folder");
    assertThatThrownBy(
            () -> AtomicFiles.write(file.resolve("b"), "", IllegalArgumentException::new))
        .hasMessageEndingWith("is a file, not a folder");
  }

  @Test
  @DisabledOnOs(WINDOWS)
  void treatsPermissionsAndLinksAsAPlainWriteDoes() throws IOException {
    Path plain = Files.writeString(folder.resolve("plain"), "");
    AtomicFiles.write(folder.resolve("new"), "", IllegalArgumentException::new);
    assertThat(Files.getPosixFilePermissions(folder.resolve("new")))
        .isEqualTo(Files.getPosixFilePermissions(plain));
    Files.setPosixFilePermissions(plain, PosixFilePermissions.fromString("rw-rw----"));
    AtomicFiles.write(
        Files.createSymbolicLink(folder.resolve("link"), plain),
        "text",
        IllegalArgumentException::new);
    assertThat(plain).hasContent("text");
    assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(plain)))
        .isEqualTo("rw-rw----");
  }
}
