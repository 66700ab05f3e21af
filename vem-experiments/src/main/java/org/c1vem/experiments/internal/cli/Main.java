package org.c1vem.experiments.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.c1vem.api.InvalidInputException;
import org.c1vem.experiments.internal.results.Release;
import org.c1vem.support.internal.text.Messages;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code vem} program. */
public final class Main {
  /** Only the command that runs is built, since reading annotations is much of a short run. */
  private static final Map<String, Supplier<VemCommand>> COMMANDS = new LinkedHashMap<>();

  static {
    COMMANDS.put("solve", SolveCommand::new);
    COMMANDS.put("study", StudyCommand::new);
    COMMANDS.put("adapt", AdaptCommand::new);
    COMMANDS.put("reproduce", ReproduceCommand::new);
    COMMANDS.put("verify", VerifyCommand::new);
    COMMANDS.put("mesh", MeshCommand::new);
    COMMANDS.put("plugins", PluginsCommand::new);
  }

  private Main() {}

  public static void main(String[] args) {
    if (args.length > 1) {
      WarmUp.warmUp();
    }
    // picocli would search every jar for Groovy, and load converters that no option uses.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    PrintStream out = new PrintStream(new FileOutputStream(FileDescriptor.out), false, UTF_8);
    PrintStream err = new PrintStream(new FileOutputStream(FileDescriptor.err), true, UTF_8);
    // What a plugin prints must not end up inside the JSON.
    System.setOut(err);
    System.setErr(err);
    System.exit(run(out, err, args));
  }

  /** Runs a command line, and returns its exit status. */
  public static int run(PrintStream out, PrintStream err, String... args) {
    Console console = new Console(out, err, Arrays.asList(args).contains("--debug"));
    try {
      int status = dispatch(console, args);
      console.finish();
      return status;
    } catch (Throwable failure) {
      return console.fail(failure);
    }
  }

  private static int dispatch(Console console, String[] args) {
    String first = args.length == 0 ? "--help" : args[0];
    if (List.of("--version", "-V").contains(first)) {
      console.print("vem " + Release.version() + "\n");
      return 0;
    }
    if (first.equals("help") && args.length > 1) {
      return dispatch(console, new String[] {args[1], "--help"});
    }
    if (List.of("--help", "-h", "help").contains(first)) {
      if (args.length == 0) {
        throw new InvalidInputException("name a command\n\n" + overview());
      }
      console.print(overview());
      return 0;
    }
    Supplier<VemCommand> factory = COMMANDS.get(first);
    if (factory == null) {
      throw new InvalidInputException(
          first.startsWith("-")
              ? "options follow the command, as in: vem solve example1 " + first
              : Messages.unknown("command", first, COMMANDS.keySet()));
    }
    VemCommand command = factory.get();
    CommandLine line = new CommandLine(command).setExpandAtFiles(false);
    line.setCommandName("vem " + first);
    try {
      line.parseArgs(Arrays.copyOfRange(args, 1, args.length));
    } catch (ParameterException e) {
      throw new InvalidInputException(explain(e) + "\nSee: vem " + first + " --help", e);
    }
    if (line.isUsageHelpRequested()) {
      console.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF));
      return 0;
    }
    return command.execute(console);
  }

  private static String explain(ParameterException e) {
    if (!(e instanceof UnmatchedArgumentException unmatched)) {
      return String.valueOf(e.getMessage());
    }
    String word = unmatched.getUnmatched().get(0);
    if (!word.startsWith("-")) {
      return "unexpected argument '" + word + "'";
    }
    List<String> options =
        e.getCommandLine().getCommandSpec().options().stream()
            .map(OptionSpec::longestName)
            .toList();
    return Messages.unknown("option", word.split("=", -1)[0], options);
  }

  private static String overview() {
    CommandSpec spec = CommandSpec.create().name("vem");
    spec.usageMessage()
        .customSynopsis("vem COMMAND [OPTIONS]", "       vem --version")
        .description("Solves A : D^2 u = f with C^1 virtual elements on polygons and polyhedra.")
        .footer("", "Try: vem solve example1", "For a command's options: vem COMMAND --help");
    COMMANDS.forEach((name, factory) -> spec.addSubcommand(name, new CommandLine(factory.get())));
    return new CommandLine(spec).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }
}
