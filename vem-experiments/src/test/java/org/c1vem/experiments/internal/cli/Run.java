package org.c1vem.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.stream.Stream;

/** One run of the command line inside this process. */
record Run(int status, String out, String err) {
  /** Splits the line at spaces. Further arguments, such as paths, are taken whole. */
  static Run of(String line, Object... more) {
    String[] args =
        Stream.concat(Arrays.stream(line.split(" ")), Arrays.stream(more).map(Object::toString))
            .toArray(String[]::new);
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(new PrintStream(out, true, UTF_8), new PrintStream(err, true, UTF_8), args);
    return new Run(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Checks that the run succeeded and printed one JSON value, with nothing after it. */
  JsonNode json() throws IOException {
    assertThat(status).as(err).isZero();
    return new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS).readTree(out);
  }
}
