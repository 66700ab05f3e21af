package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The problem files, meshes, commands and flags of 1.0.0 work, and give its keys and files. */
class CompatibilityTest {
  private static final Path RELEASE =
      Path.of(
          System.getProperty("vem.root"),
          "vem-experiments/src/test/resources/org/c1vem/experiments/release-1.0.0");
  private static final Set<String> OUTPUT_FLAGS = Set.of("--out", "--export-matrix");

  @TempDir Path folder;

  /** A command line, and the words that are recorded below it. */
  record Recorded(String line, List<String> facts) {
    static Stream<Recorded> in(String file) throws IOException {
      // The first paragraph explains the others.
      return Arrays.stream(Files.readString(RELEASE.resolve(file)).split("\n\n"))
          .skip(1)
          .map(paragraph -> paragraph.split("\n", 2))
          .map(parts -> new Recorded(parts[0], List.of(parts[1].strip().split("\\s+"))));
    }

    boolean isSlow() {
      return line.matches("(reproduce|study plate|solve switching3d).*");
    }

    @Override
    public String toString() {
      return line;
    }
  }

  static Stream<Recorded> quickCommands() throws IOException {
    return Recorded.in("commands.txt").filter(command -> !command.isSlow());
  }

  static Stream<Recorded> slowCommands() throws IOException {
    return Recorded.in("commands.txt").filter(Recorded::isSlow);
  }

  static Stream<Recorded> flags() throws IOException {
    return Recorded.in("flags.txt");
  }

  @ParameterizedTest
  @MethodSource("flags")
  void everyFlagIsStillOffered(Recorded command) {
    assertThat(Run.of(command.line() + " --help").out().split("[\\s,=]+"))
        .containsAll(command.facts());
  }

  @ParameterizedTest
  @MethodSource("quickCommands")
  void commandGivesAllThatItGave(Recorded command) throws IOException {
    Set<String> facts = new HashSet<>();
    addKeys("", Run.of(command.line().split(" ")[0], arguments(command)).json(), facts);
    addFiles(facts);
    assertThat(command.facts().stream().filter(fact -> !facts.contains(fact)))
        .as("what is missing")
        .isEmpty();
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("slowCommands")
  void slowCommandGivesAllThatItGave(Recorded command) throws IOException {
    commandGivesAllThatItGave(command);
  }

  /** Inputs are read from the release's folder, and outputs go to the temporary one. */
  private Object[] arguments(Recorded command) {
    String[] words = (command.line() + " --json").split(" ");
    Object[] arguments = new Object[words.length - 1];
    for (int i = 1; i < words.length; i++) {
      if (OUTPUT_FLAGS.contains(words[i - 1])) {
        arguments[i - 1] = folder.resolve(words[i]);
      } else {
        arguments[i - 1] =
            words[i].matches("[\\w-]+\\.[a-z]+") ? RELEASE.resolve(words[i]) : words[i];
      }
    }
    return arguments;
  }

  private static void addKeys(String path, JsonNode node, Set<String> facts) {
    facts.add(path + ":null");
    facts.add(path + ":" + node.getNodeType().name().toLowerCase(Locale.ROOT));
    facts.add(path + "=" + node.asText());
    if (node.isArray()) {
      node.forEach(item -> addKeys(path + "/*", item, facts));
    }
    node.properties().forEach(key -> addKeys(path + "/" + key.getKey(), key.getValue(), facts));
  }

  private void addFiles(Set<String> facts) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.toList()) {
        facts.add("file:" + folder.relativize(file).toString().replace('\\', '/'));
        if (file.endsWith("results.csv")) {
          Arrays.stream(Files.readAllLines(file).get(0).split(","))
              .forEach(column -> facts.add("column:" + column));
        }
      }
    }
  }
}
