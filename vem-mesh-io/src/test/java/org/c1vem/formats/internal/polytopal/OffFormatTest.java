package org.c1vem.formats.internal.polytopal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.c1vem.formats.internal.Reading;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OffFormatTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "nOFF~2~3 1 0, 0 0~3 0~0 4",
    "nOFF 2 3 1 0, 0 0~3 0~0 4",
    "nOFF~3~3 1 0, 0 0 1~3 0 1~0 4 1",
    "NOFF~3 1 0, 0 0 0 0 0 1~3 0 0 0 0 1~0 4 0 0 0 1",
    "NCOFF~3 1 0, 0 0 0 0 0 1 9 9 9~3 0 0 0 0 1 9 9 9~0 4 0 0 0 1 9 9 9",
    "NnOFF~2~3 1 0, 0 0 5 1~3 0 6 1~0 4 7 1",
    "STCnOFF~2~3 1 0, 0 0 1 1 1 1 0 0~3 0 0 1 1 1 1 0~0 4 1 0 1 1 0 1",
    "4OFF~3 1 0, 0 0 0 1~6 0 0 2~0 2 0 0.5",
    "4nOFF~2~3 1 0, 0 0 1~6 0 2~0 2 0.5"
  })
  void readsEveryOffHeader(String header, String vertices) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("a.off"), (header + "~" + vertices + "~3 0 1 2~").replace('~', '\n'));
    assertThat(Reading.of(file).measure()).isCloseTo(6, within(1e-14));
  }
}
