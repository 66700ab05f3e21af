package org.c1vem.support.internal.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void decodesUnicodeWithOrWithoutAMark(String charset) throws IOException {
    for (String mark : List.of("", "\ufeff")) {
      Path file =
          Files.writeString(folder.resolve("a"), mark + "#π\r\nb\rc\n", Charset.forName(charset));
      assertThat(TextFiles.read(file, 100, IllegalArgumentException::new)).isEqualTo("#π\nb\nc\n");
      try (BufferedReader reader = TextFiles.open(file, 100, IllegalArgumentException::new)) {
        assertThat(reader.lines()).containsExactly("#π", "b", "c");
      }
    }
  }

  @Test
  void aLegacyByteSparesItsNeighbours() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "# é\n1", ISO_8859_1);
    assertThat(TextFiles.read(file, 100, IllegalArgumentException::new)).isEqualTo("# \ufffd\n1");
  }

  @Test
  void saysWhyAFileCannotBeRead() throws IOException {
    Path file = Files.writeString(folder.resolve("a"), "12345");
    assertThat(TextFiles.read(file, 5, IllegalArgumentException::new)).isEqualTo("12345");
    assertThatThrownBy(() -> TextFiles.read(file, 4, IllegalArgumentException::new))
        .hasMessageContaining("limit of 4 bytes");
    assertThatThrownBy(() -> TextFiles.read(folder, 4, IllegalArgumentException::new))
        .hasMessageContaining("is a folder");
    assertThatThrownBy(() -> TextFiles.read(folder.resolve("b"), 4, IllegalArgumentException::new))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessage(folder.resolve("b") + ": no such file");
  }
}
