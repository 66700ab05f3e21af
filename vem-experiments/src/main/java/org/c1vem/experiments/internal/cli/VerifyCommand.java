package org.c1vem.experiments.internal.cli;

import org.c1vem.api.InvalidInputException;
import org.c1vem.core.Plugins;
import org.c1vem.core.Scheme;
import org.c1vem.experiments.internal.verify.Audit;
import org.c1vem.experiments.internal.verify.AuditReport;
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
      description = "How many cells to check and measure, the worst-shaped first. Default: 16.")
  private int sample = 16;

  @Mixin private InputOptions inputs = new InputOptions();
  @Mixin private MethodOptions method = new MethodOptions();
  @Mixin private RunOptions options = new RunOptions();

  @Override
  int run(Console console, Plugins plugins) {
    if (sample < 1) {
      throw new InvalidInputException("--sample must be at least 1, not " + sample);
    }
    Scheme scheme = method.applyTo(options.builder(console, plugins)).progress(step -> {}).build();
    console.join(scheme.processes());
    if (console.processes().size() > 1) {
      throw new InvalidInputException("verify runs on a single process");
    }
    Input input = inputs.load(ProblemSource.of(problem), mesh, plugins, console);
    Audit audit = new Audit(scheme, input.problem(), input.mesh(), sample, console::progress);
    AuditReport report = audit.run(input.warnings());
    report.warnings().forEach(console::warn);
    if (json) {
      console.printJson(report.toJson());
    } else {
      console.print(report.toText());
    }
    return report.passed() ? 0 : 1;
  }
}
