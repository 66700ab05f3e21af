package org.c1vem.experiments.internal.cli;

import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.c1vem.report.internal.page.Table;

/** Progress as plain lines or, for a run of many solves on a terminal, as one line redrawn. */
final class ProgressBar {
  /** The bar's characters, and those of a line that does not wrap on 80 columns. */
  private static final int LENGTH = 20;

  private static final int COLUMNS = 79;

  /** In a log, only a solve that takes longer than this shows its steps. */
  private static final double LONG_SECONDS = 5;

  private final PrintStream err;
  private String task = "";
  private double share;
  private double started;
  private boolean terminal;
  private boolean drawn;

  ProgressBar(PrintStream err) {
    this.err = err;
  }

  synchronized void start(double seconds, double share, String task) {
    this.started = seconds;
    this.share = share;
    this.task = Table.plain(task);
    terminal = err.equals(System.err) && !"dumb".equals(System.getenv("TERM")) && isTerminal();
  }

  /** Shows a step of the current task, or the task itself if the step is empty. */
  synchronized void show(double seconds, String step) {
    String colon = task.isEmpty() || step.isEmpty() ? "" : ": ";
    String line = "[" + Math.round(seconds) + " s] " + task + colon + step;
    if (terminal) {
      int filled = (int) (LENGTH * Math.max(0, Math.min(1, share)));
      line = "[" + "#".repeat(filled) + "-".repeat(LENGTH - filled) + "] " + line;
      err.print("\r" + line.substring(0, Math.min(COLUMNS, line.length())) + "\033[K");
      err.flush();
      drawn = true;
    } else if (task.isEmpty() || step.isEmpty() || seconds > started + LONG_SECONDS) {
      err.println(line);
    }
  }

  /** Makes room for other output. */
  synchronized void clear() {
    if (drawn) {
      err.print("\r\033[K");
      err.flush();
      drawn = false;
    }
  }

  /** Java only tells of standard input and output, so Linux is asked about standard error. */
  @SuppressWarnings("SystemConsoleNull")
  private static boolean isTerminal() {
    try {
      return Files.readSymbolicLink(Path.of("/proc/self/fd/2"))
          .toString()
          .matches("/dev/(pts/|tty).*");
    } catch (IOException | UnsupportedOperationException e) {
      // From Java 22 there may be a console without a terminal.
      return Runtime.version().feature() < 22
          && System.console() != null
          && !System.getProperty("os.name", "").startsWith("Windows");
    }
  }
}
