package org.c1vem.experiments.internal.cli;

import java.io.PrintStream;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.c1vem.api.ComputationException;
import org.c1vem.api.InvalidInputException;
import org.c1vem.api.solver.ProcessGroup;
import org.c1vem.experiments.internal.results.Json;

/**
 * All that a run prints: its result on standard output, and the rest on standard error. Of several
 * processes only rank 0 speaks, except to say why it has failed.
 */
final class Console {
  private final PrintStream out;
  private final PrintStream err;
  private final boolean debug;
  private final long start = System.nanoTime();
  private final Set<String> warned = new LinkedHashSet<>();
  private final Launch launch = Launch.of(System.getenv());
  private ProcessGroup processes = ProcessGroup.single();
  private boolean quiet;
  private final ProgressBar bar;

  Console(PrintStream out, PrintStream err, boolean debug) {
    this.out = out;
    this.err = err;
    this.debug = debug;
    bar = new ProgressBar(err);
  }

  void hideProgress() {
    quiet = true;
  }

  void join(ProcessGroup group) {
    launch.requireShared(group);
    processes = group;
  }

  ProcessGroup processes() {
    return processes;
  }

  /** Whether this process prints, and writes the files that all share. */
  boolean isLeader() {
    return processes.rank() == 0;
  }

  /** Returns the seconds since the run began. */
  double seconds() {
    return (System.nanoTime() - start) / 1e9;
  }

  void print(String text) {
    if (isLeader()) {
      bar.clear();
      out.print(text);
      out.flush();
    }
  }

  /** Prints the run's one JSON object. */
  void printJson(Map<String, ?> object) {
    print(Json.document(object));
  }

  /** Shows a step of the work. A run that ends within a second needs none. */
  void progress(String step) {
    double seconds = seconds();
    if (isLeader() && !quiet && seconds > 1) {
      bar.show(seconds, step);
    }
  }

  /** Starts one of many solves, when a share of the whole run is done. */
  void task(double share, String task) {
    bar.start(seconds(), share, task);
    progress("");
  }

  /** Shows a warning, once. */
  synchronized void warn(String warning) {
    if (isLeader() && warned.add(warning)) {
      bar.clear();
      err.println("warning: " + warning);
    }
  }

  synchronized List<String> warnings() {
    return List.copyOf(warned);
  }

  void finish() {
    bar.clear();
    if (out.checkError()) {
      throw new ComputationException("standard output cannot be written");
    }
  }

  /** Reports a failure, ends the other processes, and returns the exit status. */
  int fail(Throwable failure) {
    int status = failure instanceof InvalidInputException ? 2 : 1;
    if (processes.size() > 1) {
      processes.abort(status, () -> report("error on rank " + processes.rank(), failure));
    } else {
      launch.yieldToLeader();
      report("error", failure);
    }
    return status;
  }

  private void report(String heading, Throwable failure) {
    bar.clear();
    err.println(heading + ": " + describe(failure));
    if (debug) {
      failure.printStackTrace(err);
    }
    err.flush();
  }

  private static String describe(Throwable failure) {
    if (failure instanceof InvalidInputException || failure instanceof ComputationException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory (%s); use a coarser mesh or a lower order, or raise the Java heap's limit of %s MB with -Xmx in JAVA_OPTS"
          .formatted(failure.getMessage(), Runtime.getRuntime().maxMemory() / 1_000_000);
    }
    String origin = "";
    for (StackTraceElement frame : failure.getStackTrace()) {
      if (origin.isEmpty() && frame.getModuleName() == null) {
        origin = " in " + frame.getClassName();
      }
    }
    String cause = failure.getMessage() == null ? "" : ": " + failure.getMessage();
    return "unexpected %s%s%s; run again with --debug to see where"
        .formatted(
            failure.getClass().getSimpleName(), origin, cause.lines().findFirst().orElse(""));
  }
}
