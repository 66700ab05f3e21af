package org.c1vem.experiments;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/**
 * Runs the launcher in a mock clone, with a Maven that logs and a Java that prints its arguments.
 */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class LauncherTest {
  @TempDir Path folder;
  private Path clone;

  @BeforeEach
  void mockTheTools() throws IOException {
    clone = folder.toRealPath().resolve("my clone");
    for (String name : List.of("vem", "vem-experiments/src/main/dist/lib/launch.sh")) {
      Files.createDirectories(clone.resolve(name).getParent());
      Files.copy(
          Path.of(System.getProperty("vem.root"), name),
          clone.resolve(name),
          StandardCopyOption.COPY_ATTRIBUTES);
    }
    Files.createFile(clone.resolve("pom.xml"));
    Files.createFile(clone.resolve("vem-experiments/pom.xml"));
    Files.createDirectories(folder.resolve("bin"));
    script("java", "printf '%s\\n' \"$@\"; exit 7");
    script(
        "mvn",
        """
        echo chatter; echo built >> builds; sleep 0.2
        mkdir -p vem-api/target vem-experiments/target
        touch vem-api/target/api.jar vem-experiments/target/vem-experiments.jar
        printf %s "$PWD/vem-api/target/api.jar" > vem-experiments/target/classpath.txt
        """);
    Files.createSymbolicLink(folder.resolve("bin/link"), Path.of("../my clone/vem"));
  }

  private void script(String name, String body) throws IOException {
    Path file = Files.writeString(folder.resolve("bin").resolve(name), "#!/bin/sh\n" + body);
    assertThat(file.toFile().setExecutable(true)).isTrue();
  }

  private Process start() throws IOException {
    return start(Map.of());
  }

  private Process start(Map<String, String> variables) throws IOException {
    ProcessBuilder builder = new ProcessBuilder(folder + "/bin/link", "solve", "a b.toml", "*");
    builder.environment().merge("PATH", folder + "/bin", (old, ours) -> ours + ":" + old);
    builder.environment().put("JAVA_HOME", folder.toString());
    builder.environment().put("JAVA_OPTS", "-Xmx1g  -XX:+UseG1GC");
    builder.environment().putAll(variables);
    return builder.redirectError(ProcessBuilder.Redirect.DISCARD).start();
  }

  private static List<String> output(Process process, int status) throws Exception {
    String text = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).isEqualTo(status);
    return text.lines().toList();
  }

  @Test
  void buildsOnceForProcessesThatStartTogetherAndAgainAfterAnEdit() throws Exception {
    List<Process> ranks = new ArrayList<>();
    for (int rank = 0; rank < 3; rank++) {
      ranks.add(start());
    }
    for (Process rank : ranks) {
      assertThat(output(rank, 7))
          .containsSequence("-Xmx1g", "-XX:+UseG1GC", "-cp")
          .endsWith("solve", "a b.toml", "*")
          .doesNotContain("chatter", "-XX:+UseParallelGC");
    }
    output(start(), 7);
    assertThat(Files.readAllLines(clone.resolve("builds"))).hasSize(1);
    Files.setLastModifiedTime(
        clone.resolve("pom.xml"), FileTime.from(Instant.now().plusSeconds(5)));
    output(start(), 7);
    assertThat(Files.readAllLines(clone.resolve("builds"))).hasSize(2);
  }

  @Test
  void tasksOfAStepShareTheMachineUnlessItIsAnInteractiveShell() throws Exception {
    assertThat(output(start(Map.of("SLURM_STEP_TASKS_PER_NODE", "4(x2)")), 7))
        .contains("-XX:MaxRAMPercentage=12.500", "-XX:ActiveProcessorCount=1");
    assertThat(output(start(Map.of("SLURM_STEP_TASKS_PER_NODE", "4", "SLURM_PTY_PORT", "9")), 7))
        .contains("--enable-native-access=ALL-UNNAMED")
        .doesNotContain("-XX:MaxRAMPercentage=12.500", "-XX:ActiveProcessorCount=1");
  }

  @Test
  void heapFollowsTheLimitOnAParentGroup() throws Exception {
    Files.createDirectories(folder.resolve("proc/self"));
    Files.writeString(folder.resolve("proc/meminfo"), "MemTotal:       8000 kB\n");
    Files.writeString(folder.resolve("proc/self/cgroup"), "0::/job/step/task\n");
    Path task = Files.createDirectories(folder.resolve("sys/fs/cgroup/job/step/task"));
    Files.writeString(task.resolve("memory.max"), "max\n");
    Files.writeString(task.resolveSibling("memory.max"), "9000000\n");
    assertThat(memoryLimit()).as("a limit above the machine's memory").containsExactly("");
    Files.writeString(folder.resolve("sys/fs/cgroup/job/memory.max"), "4000000\n");
    assertThat(memoryLimit()).containsExactly("4000000");
  }

  private List<String> memoryLimit() throws Exception {
    String library = clone.resolve("vem-experiments/src/main/dist/lib/launch.sh").toString();
    String script = ". \"$0\"; find_memory_limit \"$1\"; echo \"$limit\"";
    ProcessBuilder builder = new ProcessBuilder("bash", "-c", script, library, folder.toString());
    builder.environment().put("JAVA_HOME", folder.toString());
    return output(builder.start(), 0);
  }

  @Test
  void runsNothingAfterABuildThatFailedOrWasKilled() throws Exception {
    Path good = Files.move(folder.resolve("bin/mvn"), folder.resolve("mvn"));
    script("mvn", "exit 1");
    assertThat(output(start(), 1)).isEmpty();
    // Leave the lock behind, in the name of a process that has ended.
    script("mvn", "cp -P target/build.lock stale; exit 1");
    assertThat(output(start(), 1)).isEmpty();
    Files.move(clone.resolve("stale"), clone.resolve("target/build.lock"));
    Files.move(good, folder.resolve("bin/mvn"), StandardCopyOption.REPLACE_EXISTING);
    assertThat(output(start(), 7)).contains("solve");
  }
}
