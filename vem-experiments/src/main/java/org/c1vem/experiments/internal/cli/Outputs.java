package org.c1vem.experiments.internal.cli;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.concurrent.ThreadLocalRandom;
import org.c1vem.api.InvalidInputException;
import org.jspecify.annotations.Nullable;

/** Checks of the paths on a command line, made before any long work. */
final class Outputs {
  private Outputs() {}

  static Path path(String text) {
    try {
      return Path.of(text);
    } catch (InvalidPathException e) {
      throw new InvalidInputException(text + ": is not a valid path: " + e.getReason(), e);
    }
  }

  /** Checks that a file can be written, and is none of the run's inputs. Leaves nothing behind. */
  static void requireWritable(Path file, @Nullable String... inputs) {
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw unwritable(file, Files.isDirectory(file) ? "it is a folder" : "not a regular file");
    }
    if (Files.exists(file) && !Files.isWritable(file)) {
      throw unwritable(file, "permission denied");
    }
    Path folder = file.toAbsolutePath().getParent();
    while (folder != null && !Files.exists(folder, LinkOption.NOFOLLOW_LINKS)) {
      folder = folder.getParent();
    }
    if (folder == null || !Files.isDirectory(folder)) {
      throw unwritable(file, folder + " is not a folder");
    }
    try {
      for (String input : inputs) {
        if (input != null
            && new File(input).isFile()
            && Files.exists(file)
            && Files.isSameFile(file, path(input))) {
          throw unwritable(file, "it is an input of this run");
        }
      }
      // Permissions do not show a read-only or a special file system; only trying does.
      Files.delete(
          Files.createFile(folder.resolve(".vem-" + ThreadLocalRandom.current().nextLong())));
    } catch (IOException e) {
      throw unwritable(file, "no file can be created in " + folder);
    }
  }

  private static InvalidInputException unwritable(Path file, String reason) {
    return new InvalidInputException(file + ": cannot be written: " + reason);
  }
}
