package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.armmax.ArmmaxAnalysis;
import org.backshift.estimators.table.Table;
import picocli.CommandLine;

/**
 * A learner's command on a table, perhaps followed by a command that applies its model or goes on
 * from its state. They are parsed as on the command line, but read and write no files. Immutable.
 */
record AdvisedRun(Table data, String learner, Optional<Table> newData, String applier) {
  private static final Pattern FLAGS = Pattern.compile("\\((--[^)]*)\\)");

  /** Takes the command without its file, and with the output y unless it names others. */
  static AdvisedRun of(Table data, String learner) {
    String outputs = learner.contains("--outputs") ? "" : " --outputs y";
    return new AdvisedRun(data, learner + outputs, Optional.empty(), "");
  }

  AdvisedRun then(String command) {
    return new AdvisedRun(data, learner, newData, command);
  }

  /** Applies the model to other rows than the learner's. */
  AdvisedRun then(String command, Table rows) {
    return new AdvisedRun(data, learner, Optional.of(rows), command);
  }

  /** Fits other rows. */
  AdvisedRun on(Table rows) {
    return new AdvisedRun(rows, learner, newData, applier);
  }

  /** Sets flags, given with commas between them, each in the last command that has it. */
  AdvisedRun with(String flags) {
    AdvisedRun run = this;
    for (String setting : flags.split(", ", -1)) {
      String flag = setting.split(" ", -1)[0];
      run = run.without(flag);
      boolean applies = !applier.isEmpty() && parse(applier).findOption(flag) != null;
      run =
          new AdvisedRun(
              data,
              run.learner + (applies ? "" : " " + setting),
              newData,
              run.applier + (applies ? " " + setting : ""));
    }
    return run;
  }

  AdvisedRun without(String flag) {
    String setting = " " + flag + "( [^- ][^ ]*)?(?= |$)";
    return new AdvisedRun(
        data, learner.replaceAll(setting, ""), newData, applier.replaceAll(setting, ""));
  }

  /** Sets the flags that the messages give first after these words. */
  AdvisedRun asTold(String messages, String words) {
    Matcher flags = FLAGS.matcher(messages);
    assertThat(flags.find(messages.indexOf(words))).as("flags in: " + messages).isTrue();
    return with(flags.group(1));
  }

  /**
   * The last command's warnings and reading.
   *
   * @throws FitException or {@link InputException} if a command refuses
   */
  String messages() {
    Result result = run(learner, Map.of(Analysis.DATA, data));
    if (!applier.isEmpty()) {
      String passed = applier.startsWith("armmax") ? ArmmaxAnalysis.STATE : Analysis.MODEL;
      result =
          run(applier, Map.of(passed, result.table(passed), Analysis.DATA, newData.orElse(data)));
    }
    return String.join("\n", result.warnings()) + "\n" + result.reading();
  }

  String messagesOrRefusal() {
    try {
      return messages();
    } catch (FitException | InputException refusal) {
      return String.valueOf(refusal.getMessage());
    }
  }

  private static Result run(String command, Map<String, Table> tables) {
    return ((AnalysisCommand) parse(command).userObject()).analysis().run(tables, Progress.NONE);
  }

  private static CommandLine.Model.CommandSpec parse(String command) {
    String name = command.split(" ", -1)[0];
    String files = " --out unused" + (command.contains("--outputs") ? "" : " --model unused");
    return Backshift.parser(name)
        .parseArgs((command + files).split(" ", -1))
        .subcommand()
        .commandSpec();
  }
}
