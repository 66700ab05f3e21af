package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Holds the README and the manual to the product. */
@Tag("slow")
class DocumentationTest {
  private static final Path ROOT = Path.of(System.getProperty("vem.root"));

  /** Options whose value is a file or folder that the command writes. */
  private static final List<String> OUTPUTS = List.of("--out", "--export-matrix", "-o");

  static List<Path> pages() throws IOException {
    try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
      return Stream.concat(
              Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")),
              docs.filter(file -> file.toString().endsWith(".md")).sorted())
          .toList();
    }
  }

  private static List<MatchResult> find(String regex, Path page) throws IOException {
    return Pattern.compile(regex, Pattern.DOTALL)
        .matcher(Files.readString(page))
        .results()
        .toList();
  }

  /** A TOML block under a "file" comment is saved first, as the page tells its reader to do. */
  @ParameterizedTest
  @MethodSource("pages")
  void commandsRun(Path page, @TempDir Path scratch) throws IOException, InterruptedException {
    for (MatchResult file : find("<!-- file: (\\S+) -->\\s*```toml\n(.*?)```", page)) {
      Files.writeString(scratch.resolve(file.group(1)), file.group(2));
    }
    for (MatchResult block : find("```sh\n(.*?)```", page)) {
      for (String line :
          block
              .group(1)
              .replace("\\\n", " ")
              .lines()
              .filter(text -> text.startsWith("./vem ") || text.startsWith("gmsh "))
              .toList()) {
        String[] words = line.replaceAll("\\s+#.*", "").split(" +");
        List<Object> arguments = new ArrayList<>();
        for (int i = 2; i < words.length; i++) {
          boolean local = OUTPUTS.contains(words[i - 1]) || Files.exists(scratch.resolve(words[i]));
          arguments.add(
              local
                  ? scratch.resolve(words[i])
                  : words[i].startsWith("examples/") ? ROOT.resolve(words[i]) : words[i]);
        }
        if (words[0].equals("gmsh")) {
          gmsh(words[1], arguments);
          continue;
        }
        Run run = Run.of(words[1], arguments.toArray());
        assertThat(run.status()).as("%s%n%s", line, run.err()).isZero();
      }
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void javaBlocksAreCopiesOfCompiledCode(Path page) throws IOException {
    for (MatchResult block : find("(?:<!-- snippet: (\\S+) -->\\s*)?```java\n(.*?)```", page)) {
      assertThat(block.group(1)).as("the source of%n%s", block.group(2)).isNotNull();
      assertThat(stripped(Files.readString(ROOT.resolve(block.group(1)))))
          .contains(stripped(block.group(2)));
    }
  }

  @ParameterizedTest
  @MethodSource("pages")
  void linksLeadSomewhere(Path page) throws IOException {
    for (MatchResult link : find("\\]\\((?!https?:)([^)#\\s]+)", page)) {
      assertThat(page.resolveSibling(link.group(1))).exists();
    }
  }

  private static void gmsh(String first, List<Object> rest) throws InterruptedException {
    List<String> command = new ArrayList<>(List.of("gmsh", first));
    rest.forEach(argument -> command.add(argument.toString()));
    try {
      Process gmsh =
          new ProcessBuilder(command).redirectOutput(ProcessBuilder.Redirect.DISCARD).start();
      assertThat(gmsh.waitFor()).isZero();
    } catch (IOException e) {
      Assumptions.abort("Gmsh is not installed");
    }
  }

  private static String stripped(String code) {
    return code.lines().map(String::strip).collect(Collectors.joining("\n"));
  }
}
