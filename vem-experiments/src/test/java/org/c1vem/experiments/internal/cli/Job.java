package org.c1vem.experiments.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.c1vem.api.InvalidInputException;
import org.c1vem.petsc.internal.binding.LibrarySearch;

/** A finished run of a main class under Open MPI, over shared memory and loopback only. */
record Job(int status, String out, String err) {
  /** As a number of ranks: one process, started without mpirun. */
  static final int NO_MPIRUN = 0;

  private static final int LIMIT_SECONDS = 300;

  /** Skips the test where PETSc or Open MPI is absent, unless VEM_REQUIRE_PETSC is set. */
  static void assumePetsc() {
    String missing = whatIsMissing();
    if (System.getenv("VEM_REQUIRE_PETSC") != null) {
      assertThat(missing).as("VEM_REQUIRE_PETSC is set").isEmpty();
    }
    assumeTrue(missing.isEmpty(), missing);
  }

  private static String whatIsMissing() {
    try {
      LibrarySearch.find();
    } catch (InvalidInputException e) {
      return e.getMessage();
    }
    return Stream.of(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(
                bin -> new File(bin, "mpirun").isFile() && new File(bin, "ompi_info").isFile())
        ? ""
        : "Open MPI's mpirun is not on the PATH";
  }

  /** Runs command lines, whose words hold no spaces, one after another in the same processes. */
  static Job vem(Path folder, int ranks, Map<String, String> environment, List<String> lines)
      throws Exception {
    List<String> words =
        lines.stream().flatMap(line -> Stream.of((line + " " + Batch.END).split(" +"))).toList();
    return run(folder, ranks, environment, Batch.class, words);
  }

  static Job vem(Path folder, int ranks, String line) throws Exception {
    return run(folder, ranks, Map.of(), Main.class, List.of(line.split(" +")));
  }

  static Job run(
      Path folder,
      int ranks,
      Map<String, String> environment,
      Class<?> main,
      List<String> arguments)
      throws Exception {
    List<String> command = new ArrayList<>();
    if (ranks != NO_MPIRUN) {
      String mpirun =
          "mpirun --oversubscribe --bind-to none --mca pml ob1 --mca btl self,vader"
              + " --mca oob_tcp_if_include lo --mca mpi_yield_when_idle 1"
              + (System.getProperty("user.name").equals("root") ? " --allow-run-as-root" : "");
      command.addAll(List.of((mpirun + " -n " + ranks).split(" ")));
    }
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(
        List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-XX:ActiveProcessorCount=1"));
    command.addAll(List.of("-XX:-UsePerfData", "-Xmx512m"));
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), main.getName()));
    command.addAll(arguments);
    Path out = Files.createTempFile(folder, "out", ".txt");
    Path err = Files.createTempFile(folder, "err", ".txt");
    ProcessBuilder builder =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectOutput(out.toFile())
            .redirectError(err.toFile());
    builder.environment().putAll(environment);
    Process process = builder.start();
    process.getOutputStream().close();
    if (!process.waitFor(LIMIT_SECONDS, TimeUnit.SECONDS)) {
      process.descendants().forEach(ProcessHandle::destroyForcibly);
      process.destroyForcibly();
      throw new AssertionError("the job hangs:\n" + Files.readString(err));
    }
    return new Job(process.exitValue(), Files.readString(out), Files.readString(err));
  }

  /** Reads standard output, which must hold JSON objects and nothing else. */
  List<JsonNode> results() throws IOException {
    return new ObjectMapper().readerFor(JsonNode.class).<JsonNode>readValues(out).readAll();
  }

  List<String> errors() {
    return err.lines().filter(line -> line.startsWith("error")).toList();
  }
}
