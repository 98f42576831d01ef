package org.backshift.cli;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParameterException;

/** A command's words as an analysis, for a host that reads and writes the tables itself. */
public final class ParsedCommand {
  /** Stands in for a file that the parser insists on. */
  private static final String UNUSED = "unused";

  private final CommandSpec spec;
  private final Set<String> absent;

  private ParsedCommand(CommandSpec spec, Set<String> absent) {
    this.spec = spec;
    this.absent = absent;
  }

  /**
   * Takes the command's name and its options. The files may be left out.
   *
   * @throws InputException for a wrong call
   */
  public static ParsedCommand of(List<String> words) {
    String name = words.isEmpty() ? "" : words.get(0);
    CommandLine parser = Backshift.parser(name);
    CommandLine command = parser.getSubcommands().get(name);
    if (command == null) {
      throw new InputException(
          "'%s' is no command. Begin with one, such as forecast.".formatted(name));
    }
    Set<String> absent = new HashSet<>();
    List<String> complete = new ArrayList<>(words);
    for (String file : List.of("--out", "--model")) {
      OptionSpec option = command.getCommandSpec().findOption(file);
      if (option != null
          && words.stream().noneMatch(word -> word.equals(file) || word.startsWith(file + "="))) {
        complete.addAll(List.of(file, UNUSED));
        absent.add(file);
      }
    }
    try {
      parser.parseArgs(complete.toArray(String[]::new));
    } catch (ParameterException wrong) {
      throw new InputException(Backshift.explain(wrong), wrong);
    }
    return new ParsedCommand(command.getCommandSpec(), absent);
  }

  public String name() {
    return spec.name();
  }

  /** Throws {@link InputException} for options that are out of range, or do not go together. */
  public Analysis analysis() {
    return ((AnalysisCommand) spec.userObject()).analysis();
  }

  /** The defaults for a command that has no such options. */
  public DataOptions dataOptions() {
    return spec.userObject() instanceof DataCommand command
        ? command.dataOptions()
        : DataOptions.DEFAULT;
  }

  /** The data file as it was typed, which may be an address and no local path. */
  public Optional<String> dataFile() {
    return spec.positionalParameters().stream().findFirst().flatMap(ParsedCommand::typed);
  }

  /** An option's value as it was typed, if it was. */
  public Optional<String> typed(String option) {
    return Optional.ofNullable(spec.findOption(option))
        .filter(unused -> !absent.contains(option))
        .flatMap(ParsedCommand::typed);
  }

  private static Optional<String> typed(ArgSpec argument) {
    return argument.originalStringValues().stream().findFirst();
  }
}
