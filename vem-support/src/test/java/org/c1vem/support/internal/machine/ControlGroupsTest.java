package org.c1vem.support.internal.machine;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

@DisabledOnOs(OS.WINDOWS)
class ControlGroupsTest {
  @TempDir Path root;

  private void write(String name, String text) throws IOException {
    Files.createDirectories(root.resolve(name).getParent());
    Files.writeString(root.resolve(name), text + "\n");
  }

  @Test
  void findsTheLowestLimitAboveASlurmTask() throws IOException {
    write("proc/self/mountinfo", "35 24 0:30 / /sys/fs/cgroup rw shared:9 - cgroup2 cgroup2 rw");
    write("proc/self/cgroup", "0::/slurm/job_7/step_0/task_0");
    write("sys/fs/cgroup/slurm/job_7/step_0/task_0/memory.max", "max");
    assertThat(ControlGroups.memoryLimit(root)).isInfinite();
    write("sys/fs/cgroup/slurm/memory.max", "9000000000");
    write("sys/fs/cgroup/slurm/job_7/memory.max", "4000000000");
    write("sys/fs/cgroup/slurm/job_7/step_0/memory.max", "5000000000");
    write("sys/fs/cgroup/slurm/job_8/memory.max", "1000");
    assertThat(ControlGroups.memoryLimit(root)).isEqualTo(4e9);
  }

  @Test
  void followsAMountThatShowsPartOfTheTree() throws IOException {
    write("proc/self/mountinfo", "35 24 0:30 /pod /sys/fs/cgroup ro - cgroup2 cgroup rw");
    write("proc/self/cgroup", "0::/pod/box");
    write("sys/fs/cgroup/memory.max", "3000");
    write("sys/fs/cgroup/box/memory.max", "2000");
    write("sys/fs/memory.max", "1");
    assertThat(ControlGroups.memoryLimit(root)).isEqualTo(2000);
  }

  @Test
  void readsVersionOne() throws IOException {
    write("proc/self/mountinfo", "41 32 0:36 / /sys/fs/cgroup/memory rw - cgroup cgroup rw,memory");
    write("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/job/task\n0::/");
    write("sys/fs/cgroup/memory/job/task/memory.limit_in_bytes", "9223372036854771712");
    write("sys/fs/cgroup/memory/job/memory.limit_in_bytes", "7000");
    write("sys/fs/cgroup/memory/other/memory.limit_in_bytes", "1");
    assertThat(ControlGroups.memoryLimit(root)).isEqualTo(7000);
  }

  @Test
  void otherSystemsHaveNoLimit() {
    assertThat(ControlGroups.memoryLimit(root)).isInfinite();
  }
}
