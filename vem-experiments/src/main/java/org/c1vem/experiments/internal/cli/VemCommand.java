package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.c1vem.core.Plugins;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** What all commands share. A new one extends this class, and gets a line in {@link Main}. */
@Command(sortOptions = false, abbreviateSynopsis = true, usageHelpWidth = 100)
abstract class VemCommand {
  /** Puts the shared options after each command's own, in the help. */
  private static final int LAST = 1000;

  @Option(
      names = "--plugins",
      order = LAST,
      paramLabel = "PATH",
      description = "A jar, or a folder of jars, with more plugins. Repeatable.")
  private List<Path> pluginPaths = new ArrayList<>();

  @Option(
      names = "--json",
      order = LAST + 1,
      description = "Print one JSON object, and nothing else, on standard output.")
  boolean json;

  @Option(names = "--quiet", order = LAST + 2, description = "Show no progress.")
  private boolean quiet;

  /** {@link Main} looks for this flag itself, as the parse may be what fails. */
  @Option(names = "--debug", order = LAST + 3, description = "Show the stack trace of a failure.")
  boolean debug;

  @Option(
      names = {"-h", "--help"},
      order = LAST + 4,
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  final int execute(Console console) {
    if (quiet) {
      console.hideProgress();
    }
    Plugins plugins = Plugins.load(pluginPaths);
    plugins.warnings().forEach(console::warn);
    return run(console, plugins);
  }

  /** Does the work, and returns the exit status. Bad input and failures are thrown. */
  abstract int run(Console console, Plugins plugins);
}
