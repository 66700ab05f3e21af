package org.c1vem.experiments.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.c1vem.api.InvalidInputException;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.internal.verify.VerificationReport;
import org.c1vem.experiments.internal.verify.VerificationRun;
import org.c1vem.report.internal.page.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code vem verify}. */
@Command(
    description = "Check the plugins against the theory's assumptions, and measure its constants.")
final class VerifyCommand extends VemCommand {
  @Parameters(
      paramLabel = "PROBLEM",
      arity = "0..1",
      description = ProblemSource.HELP + " Default: example1.")
  private String problem = "example1";

  @Option(
      names = "--mesh",
      paramLabel = "MESH",
      description = InputOptions.MESH_HELP + " Default: grid:16, or grid:8 in 3D.")
  private @Nullable String mesh;

  @Option(
      names = "--sample",
      paramLabel = "CELLS",
      description =
          "How many cells to check and measure, the worst-shaped first. Default: 16, and 3 for the constants in 3D.")
  private @Nullable Integer sample;

  @Option(
      names = "--out",
      paramLabel = "DIR",
      description = "Write report.html, with its tables and SVG figures, in this folder.")
  private @Nullable Path out;

  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private RunOptions options = new RunOptions();
  @Mixin private Provenance provenance = new Provenance();

  @Override
  int run(Console console, Plugins plugins) {
    if (sample != null && sample < 1) {
      throw new InvalidInputException("--sample must be at least 1, not " + sample);
    }
    Scheme scheme = method.applyTo(options.builder(console, plugins)).progress(step -> {}).build();
    console.join(scheme.processes());
    if (console.processes().size() > 1) {
      throw new InvalidInputException("verify runs on a single process");
    }
    Path folder = out;
    ProblemSource source = ProblemSource.of(problem);
    if (folder != null) {
      Outputs.requireWritable(folder.resolve(Report.FILE), problem, mesh);
      provenance.remember(source);
    }
    Input input = inputs.load(source, mesh, plugins, console);
    VerificationRun verification =
        new VerificationRun(scheme, input.problem(), input.mesh(), sample, console::progress);
    VerificationReport report = verification.run(input.warnings());
    report.warnings().forEach(console::warn);
    if (json) {
      console.printJson(report.toJson());
    } else {
      console.print(report.toText());
    }
    if (folder != null) {
      Report page = verification.page(report);
      provenance.addTo(page, inputs.seed, List.of());
      // Which figures there are depends on the element, so their names are known only now.
      page.attachments()
          .forEach(name -> Outputs.requireWritable(folder.resolve(name), problem, mesh));
      page.write(folder);
    }
    return report.passed() ? 0 : 1;
  }
}
