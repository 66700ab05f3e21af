package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicBoolean;
import org.c1vem.api.Warning;
import org.c1vem.core.Solution;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.experiments.internal.results.ResultsCsv;
import org.c1vem.experiments.internal.study.Row;
import org.c1vem.experiments.internal.study.Study;
import org.c1vem.report.internal.page.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** A command of many solves, which keeps those that have finished however it ends. */
abstract class SeriesCommand extends VemCommand {
  private static final String CSV = "results.csv";

  @Option(
      names = "--out",
      order = 999,
      paramLabel = "DIR",
      description = "Write results.csv, table.tex, SVG figures and report.html in this folder.")
  @Nullable Path out;

  @Mixin Provenance provenance = new Provenance();

  final Study study = new Study();

  private final AtomicBoolean printed = new AtomicBoolean();
  private boolean interrupted;

  abstract String title();

  abstract long seed();

  /** Returns what is printed on the terminal. There is at least one row. */
  abstract String text();

  /** Adds the tables and figures of the rows so far. */
  abstract void describe(Report report);

  /** Returns the points at which each row has the solution. */
  List<double[]> points() {
    return List.of();
  }

  /** Returns a row's condition number, if the user has asked for it. */
  OptionalDouble condition(Solution solution) {
    return OptionalDouble.empty();
  }

  /** Adds the keys other than the rows. */
  void extend(Map<String, Object> json) {}

  /** Does what needs the last solve, on the leading process, even if a later one has failed. */
  void conclude(Console console) {}

  /** Returns those of a solve's warnings that are shown at once. Its row keeps them all. */
  List<Warning> toShow(List<Warning> warnings) {
    return warnings;
  }

  final boolean writes(Console console) {
    return out != null && console.isLeader();
  }

  final void checkOutputs(List<String> inputs, String... moreFiles) {
    Path folder = out;
    if (folder != null) {
      for (List<String> names :
          List.of(List.of(CSV, "table.tex", Report.FILE), List.of(moreFiles))) {
        names.forEach(
            name -> Outputs.requireWritable(folder.resolve(name), inputs.toArray(String[]::new)));
      }
    }
  }

  /** Adds a solve to a series, and saves all that is known. */
  final Row add(Console console, int series, String label, Solution solution, Input input) {
    Result result = Result.of(solution, input.warnings(), points(), input.meshSeconds());
    toShow(result.diagnostics()).forEach(warning -> console.warn(warning.message()));
    Row row = study.add(series, label, solution, result, condition(solution));
    save(console, "This run has not finished: it is still going, or was interrupted.");
    return row;
  }

  /** Runs the solves, and then prints and saves those that have finished. */
  final void record(Console console, Runnable solves) {
    Thread onInterrupt = new Thread(() -> interrupt(console));
    Runtime.getRuntime().addShutdownHook(onInterrupt);
    try {
      solves.run();
    } catch (RuntimeException | Error failure) {
      try {
        finish(console, "This run failed before its end: " + failure.getMessage());
      } catch (RuntimeException | Error second) {
        failure.addSuppressed(second);
      }
      throw failure;
    } finally {
      forget(onInterrupt);
    }
    finish(console, null);
  }

  /** Waits for a save that is under way, so that no temporary file stays behind. */
  private synchronized void interrupt(Console console) {
    interrupted = true;
    print(console, false);
  }

  private synchronized void forget(Thread hook) {
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException shuttingDown) {
      interrupted = true;
    }
  }

  private void finish(Console console, @Nullable String failure) {
    if (study.rows().isEmpty() || !console.isLeader()) {
      return;
    }
    try {
      conclude(console);
      save(console, failure);
    } finally {
      print(console, failure == null);
    }
  }

  private void print(Console console, boolean complete) {
    if (study.rows().isEmpty() || printed.getAndSet(true)) {
      return;
    }
    if (json) {
      Map<String, Object> object = new LinkedHashMap<>();
      object.put("complete", complete);
      object.put("rows", study.toJson());
      extend(object);
      console.printJson(object);
    } else {
      console.print(text() + (complete ? "" : "The run did not finish; these solves did.\n"));
    }
  }

  private synchronized void save(Console console, @Nullable String unfinished) {
    Path folder = out;
    if (folder == null || !console.isLeader() || interrupted) {
      return;
    }
    ResultsCsv.writeRows(study.toCsv(), folder.resolve(CSV));
    List<Result> results = study.rows().stream().map(Row::result).toList();
    Report report = new Report(title());
    if (unfinished != null) {
      report.alert(unfinished);
    }
    report.warnings(console.warnings());
    describe(report);
    provenance.addTo(report, seed(), results);
    report.write(folder);
  }
}
