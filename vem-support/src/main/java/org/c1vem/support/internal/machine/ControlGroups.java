package org.c1vem.support.internal.machine;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;

/**
 * Linux's memory limits on this process. Java 17 reads only that of the process's own group, while
 * Slurm and systemd set theirs on a group further up.
 */
final class ControlGroups {
  private ControlGroups() {}

  /** Returns the lowest limit in bytes, or infinity, from the /proc and /sys below a root. */
  static double memoryLimit(Path root) {
    double limit = Double.POSITIVE_INFINITY;
    List<String> mounts = lines(root.resolve("proc/self/mountinfo"));
    for (String line : lines(root.resolve("proc/self/cgroup"))) {
      // ID:CONTROLLERS:GROUP, with no controllers in version 2.
      String[] fields = line.split(":", 3);
      if (fields.length < 3) {
        continue;
      }
      boolean unified = fields[1].isEmpty();
      if (unified || List.of(fields[1].split(",", -1)).contains("memory")) {
        for (String mount : mounts) {
          if (mount.contains(unified ? " - cgroup2 " : " - cgroup ")) {
            String file = unified ? "memory.max" : "memory.limit_in_bytes";
            limit = Math.min(limit, lowestAbove(fields[2], file, root, mount));
          }
        }
      }
    }
    return limit;
  }

  /** A mount's fourth field is the group that it shows, and its fifth the folder. */
  private static double lowestAbove(String group, String file, Path root, String mount) {
    double limit = Double.POSITIVE_INFINITY;
    String[] fields = mount.split(" ", -1);
    try {
      Path top = root.resolve(fields[4].substring(1));
      Path folder = top.resolve(Path.of(fields[3]).relativize(Path.of(group))).normalize();
      for (; folder != null && folder.startsWith(top); folder = folder.getParent()) {
        for (String value : lines(folder.resolve(file))) {
          if (value.matches("\\d+")) {
            limit = Math.min(limit, Double.parseDouble(value));
          }
        }
      }
      return limit;
    } catch (InvalidPathException unnameable) {
      return limit;
    }
  }

  private static List<String> lines(Path file) {
    try {
      return Files.readAllLines(file, ISO_8859_1);
    } catch (IOException absent) {
      return List.of();
    }
  }
}
