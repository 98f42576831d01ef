package org.backshift.cli;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.UnmatchedArgumentException;

/** The program's entry: parses the call, runs its command, and turns failures into messages. */
@Command(
    name = "backshift",
    description =
        "Learns how signals depend on their past and on inputs, checks the model, and forecasts.",
    mixinStandardHelpOptions = true,
    versionProvider = Backshift.Version.class,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    abbreviateSynopsis = true,
    usageHelpWidth = 100,
    footer =
        "%nExit status: 0 with a result, 1 when nothing could be fitted, 2 for a wrong call or unreadable input.")
public final class Backshift {
  static final int DONE = 0;
  static final int NOTHING_FITTED = 1;
  static final int WRONG_CALL = 2;

  /** EX_SOFTWARE of sysexits.h. */
  private static final int DEFECT = 70;

  private Backshift() {}

  public static void main(String[] arguments) {
    System.exit(run(arguments, Terminal.ofProcess()));
  }

  /** Runs one call without ending the process, and returns its exit status. */
  public static int run(String[] arguments, PrintWriter output, PrintWriter errors) {
    return run(arguments, new Terminal(output, errors, false));
  }

  private static int run(String[] arguments, Terminal terminal) {
    try {
      return parseAndExecute(arguments, terminal);
    } catch (ParameterException wrong) {
      terminal.error(explain(wrong));
      return WRONG_CALL;
    } catch (InputException wrong) {
      terminal.error(String.valueOf(wrong.getMessage()));
      return WRONG_CALL;
    } catch (FitException failed) {
      terminal.error(String.valueOf(failed.getMessage()));
      return NOTHING_FITTED;
    } catch (OutOfMemoryError full) {
      terminal.error(
          "The %s MB of memory that Java may use are not enough. Allow more with JAVA_OPTS=-Xmx8g (or java -Xmx8g -jar), or use fewer rows, columns or --threads."
              .formatted(Runtime.getRuntime().maxMemory() >> 20));
      return WRONG_CALL;
    } catch (RuntimeException | StackOverflowError defect) {
      terminal.defect(defect);
      return DEFECT;
    } finally {
      terminal.flush();
    }
  }

  private static int parseAndExecute(String[] arguments, Terminal terminal) {
    CommandLine parser = parser(arguments.length == 0 ? "" : arguments[0]);
    parser.setOut(terminal.output()).setErr(terminal.errors());
    ParseResult call = parser.parseArgs(arguments);
    if (CommandLine.printHelpIfRequested(call)) {
      return DONE;
    }
    if (!call.hasSubcommand()) {
      parser.usage(terminal.errors());
      return WRONG_CALL;
    }
    return ((AnalysisCommand) call.subcommand().commandSpec().userObject()).execute(terminal);
  }

  /** Sets up only the named command, if there is one, which shortens the start. */
  static CommandLine parser(String named) {
    Map<String, Supplier<AnalysisCommand>> commands = new LinkedHashMap<>();
    commands.put("armax", ArmaxCommand::new);
    commands.put("ar", ArCommand::new);
    commands.put("order", OrderCommand::new);
    commands.put("armmax", ArmmaxCommand::new);
    commands.put("residuals", ResidualsCommand::new);
    commands.put("predict", PredictCommand::new);
    commands.put("response", ResponseCommand::new);
    commands.put("forecast", ForecastCommand::new);
    commands.put("process", ProcessCommand::new);
    commands.put("align", AlignCommand::new);
    CommandLine parser = new CommandLine(new Backshift());
    commands.forEach(
        (name, command) -> {
          if (name.equals(named) || !commands.containsKey(named)) {
            parser.addSubcommand(name, command.get());
          }
        });
    return Converters.register(parser).setExpandAtFiles(false).setTrimQuotes(true);
  }

  static String explain(ParameterException wrong) {
    CommandSpec command = wrong.getCommandLine().getCommandSpec();
    String hint =
        wrong instanceof UnmatchedArgumentException unknown && !unknown.getSuggestions().isEmpty()
            ? " Did you mean " + String.join(" or ", unknown.getSuggestions()) + "?"
            : "";
    return wrong.getMessage() + "." + hint + " See '" + command.qualifiedName() + " --help'.";
  }

  /** The version in the jar's manifest. */
  static final class Version implements IVersionProvider {
    @Override
    public String[] getVersion() {
      String version = Backshift.class.getPackage().getImplementationVersion();
      return new String[] {"Backshift " + Objects.requireNonNullElse(version, "(not packaged)")};
    }
  }
}
