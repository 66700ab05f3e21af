package org.c1vem.experiments.internal.cli;

import java.io.File;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.c1vem.api.InvalidInputException;
import org.c1vem.experiments.internal.results.Release;
import org.c1vem.experiments.internal.results.Result;
import org.c1vem.report.internal.page.Report;
import org.c1vem.support.internal.files.TextFiles;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** The end of every report: what it takes to repeat the run. A mixin, to learn the arguments. */
@Command
final class Provenance {
  /** The bytes of a problem file that a report quotes. A free choice, for a readable page. */
  private static final int LONGEST_PROBLEM = 50_000;

  @Spec(Spec.Target.MIXEE)
  private @Nullable CommandSpec command;

  /** Read once, since the user may edit the file for the next run while this one goes on. */
  private @Nullable String problemText;

  void remember(ProblemSource source) {
    File file = new File(source.name());
    if (source.isFile() && file.isFile() && file.length() <= LONGEST_PROBLEM) {
      problemText = TextFiles.read(file.toPath(), LONGEST_PROBLEM, InvalidInputException::new);
    }
  }

  void addTo(Report report, long seed, List<Result> results) {
    CommandSpec spec = Objects.requireNonNull(command);
    report.heading("To repeat this run");
    report.verbatim(
        spec.commandLine().getParseResult().originalArgs().stream()
            .map(Provenance::quoted)
            .collect(Collectors.joining(" ", spec.name() + " ", "")));
    Map<String, Set<String>> settings = new LinkedHashMap<>();
    for (Result result : results) {
      result
          .settings()
          .forEach(
              (name, value) ->
                  settings.computeIfAbsent(name, key -> new LinkedHashSet<>()).add(value));
    }
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("version", "vem " + Release.version() + " on Java " + Runtime.version());
    facts.put("seed", Long.toString(seed));
    settings.forEach((name, values) -> facts.put(name, String.join(", ", values)));
    report.facts(facts);
    if (problemText != null) {
      report.paragraph("The problem file:").verbatim(problemText.replace("\r", ""));
    }
    report.paragraph("The method is that of Bonnet, Cangiani and Nochetto, arXiv:2404.08442.");
  }

  /** Quotes a word for a POSIX shell. */
  private static String quoted(String word) {
    return word.matches("[\\w@%+=:,./-]+") ? word : "'" + word.replace("'", "'\\''") + "'";
  }
}
