package org.c1vem.petsc.internal.binding;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import org.c1vem.api.InvalidInputException;

/** Finds PETSc's shared library without loading it. */
public final class LibrarySearch {
  private static final String VARIABLE = "VEM_PETSC_LIBRARY";

  private static final Pattern NAME =
      Pattern.compile("libpetsc(64)?(_real)?(\\.so(\\.\\d{1,4})*|(\\.\\d{1,4})*\\.dylib)");

  private static final List<String> SYSTEM_FOLDERS =
      List.of(
          "/usr/local/lib",
          "/opt/homebrew/lib",
          "/usr/lib/x86_64-linux-gnu",
          "/usr/lib/aarch64-linux-gnu",
          "/usr/lib/powerpc64le-linux-gnu",
          "/usr/lib64/openmpi/lib",
          "/usr/lib64/mpich/lib",
          "/usr/lib64",
          "/usr/lib");

  private LibrarySearch() {}

  /** Returns the library that this machine and this process's environment provide. */
  public static Path find() {
    return find(System.getenv(), SYSTEM_FOLDERS);
  }

  static Path find(Map<String, String> environment, List<String> systemFolders) {
    String named = environment.getOrDefault(VARIABLE, "");
    if (!named.isEmpty()) {
      if (!new File(named).isFile()) {
        throw missing(VARIABLE + " is " + named + ", which is not a file");
      }
      return Path.of(named).toAbsolutePath();
    }
    String home = environment.getOrDefault("PETSC_DIR", "");
    if (!home.isEmpty()) {
      File build = new File(home, environment.getOrDefault("PETSC_ARCH", ""));
      return firstIn(List.of(build + "/lib", build + "/lib64", home + "/lib", home + "/lib64"))
          .orElseThrow(
              () ->
                  missing("PETSC_DIR and PETSC_ARCH lead to " + build + ", with no lib/libpetsc"));
    }
    List<String> folders = new ArrayList<>();
    for (String variable : List.of("LD_LIBRARY_PATH", "DYLD_LIBRARY_PATH")) {
      folders.addAll(List.of(environment.getOrDefault(variable, "").split(":", -1)));
    }
    if (environment.containsKey("CONDA_PREFIX")) {
      folders.add(environment.get("CONDA_PREFIX") + "/lib");
    }
    folders.addAll(systemFolders);
    return firstIn(folders).orElseThrow(() -> missing("none was found"));
  }

  private static Optional<Path> firstIn(List<String> folders) {
    // Debian's plain libpetsc is a link that may lead to the complex build.
    Comparator<String> preference =
        Comparator.<String, Boolean>comparing(name -> name.contains("_real"))
            .thenComparing(name -> !name.startsWith("libpetsc64"))
            .thenComparing(LibrarySearch::version, Arrays::compare);
    for (String folder : folders) {
      String[] names =
          new File(folder)
              .list((in, name) -> NAME.matcher(name).matches() && new File(in, name).isFile());
      if (names != null && names.length > 0) {
        return Arrays.stream(names).max(preference).map(n -> Path.of(folder, n).toAbsolutePath());
      }
    }
    return Optional.empty();
  }

  private static int[] version(String name) {
    return Arrays.stream(name.split("\\.", -1))
        .filter(part -> part.matches("\\d+"))
        .mapToInt(Integer::parseInt)
        .toArray();
  }

  private static InvalidInputException missing(String cause) {
    return new InvalidInputException(
        String.format(
            "the solver 'petsc' needs PETSc's shared library, but %s. Install PETSc 3.18 or later with"
                + " real scalars, MPI and MUMPS (Debian and Ubuntu: apt install libpetsc-real-dev openmpi-bin)."
                + " For a build of your own, set PETSC_DIR and PETSC_ARCH, or set %s to its libpetsc.so",
            cause, VARIABLE));
  }
}
