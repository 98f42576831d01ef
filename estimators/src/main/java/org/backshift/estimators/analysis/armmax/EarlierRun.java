package org.backshift.estimators.analysis.armmax;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.shared.GroupMatching;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.armmax.Armmax;
import org.backshift.estimators.armmax.ArmmaxOptions;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.Table;

/** The state that a run starts from, checked against its settings and matched to its groups. */
final class EarlierRun {
  private final Map<String, Map<String, Saved>> groups = new LinkedHashMap<>();
  private final Job signals;
  private final DataOptions data;
  private final ArmmaxOptions options;
  private final List<String> dataGroups;
  private final GroupMatching matching;

  /** Throws {@link InputException} for a state that is damaged, or of other settings. */
  EarlierRun(
      Optional<Table> state,
      Job signals,
      List<String> dataGroups,
      DataOptions data,
      ArmmaxOptions options,
      Progress progress) {
    this.signals = signals;
    this.data = data;
    this.options = options;
    this.dataGroups = dataGroups;
    state
        .filter(table -> table.rows() > 0)
        .map(table -> StateTable.collect(table, progress))
        .orElse(Map.of())
        .forEach(
            (group, outputs) -> {
              progress.checkCancelled();
              outputs.forEach((output, items) -> add(group, output, items));
            });
    matching = new GroupMatching(List.copyOf(groups.keySet()), dataGroups);
  }

  private void add(String group, String storedOutput, StateItems items) {
    Optional<String> output = Names.find(storedOutput, signals.outputs());
    Saved saved = StateTable.read(items, group, output.orElse(storedOutput));
    if (output.isEmpty()) {
      throw new InputException(
          "The state is of the output "
              + Names.quote(storedOutput)
              + ", but the outputs are "
              + Names.list(signals.outputs())
              + ". Choose the outputs of the first run, remove that output's rows from the state, or leave out the state to start afresh.");
    }
    requireSameUse("group", !group.isEmpty(), data.group());
    requireSameUse("time", saved.position().isTimed(), data.time());
    requireSameUse("segment", !saved.position().segment().isEmpty(), data.segment());
    requireSameTransform(saved.transform());
    Armmax.checkSettings(saved.state(), options, signals.inputs(), wantedDifferencing(saved));
    if (groups.computeIfAbsent(group, unused -> new LinkedHashMap<>()).put(output.get(), saved)
        != null) {
      throw new InputException(
          "The state table holds "
              + Names.quote(output.get())
              + " under two spellings. Remove the rows of one.");
    }
  }

  /** Automatic differences are chosen once, in the first run. */
  private Differencing wantedDifferencing(Saved saved) {
    Differencing learnt = saved.state().structure().differencing();
    return new Differencing(
        (data.learner().automaticDifference() ? learnt : data.differencing()).order(),
        (data.learner().automaticSeason() ? learnt : data.differencing()).season());
  }

  private void requireSameTransform(Transform learnt) {
    if (learnt != data.learner().transform()) {
      throw new InputException(
          "The state was learnt %s the logarithm. Use the setting of the first run (--transform %s), or leave out the state to start afresh."
              .formatted(
                  learnt == Transform.LOG ? "with" : "without",
                  learnt == Transform.LOG ? "log" : "none"));
    }
  }

  private static void requireSameUse(String role, boolean learntWith, Optional<String> column) {
    if (learntWith != column.isPresent()) {
      throw new InputException(
          "The state was learnt "
              + (learntWith ? "with" : "without")
              + " a "
              + role
              + " column, but now "
              + column.map(name -> Names.quote(name) + " is").orElse("none is")
              + " chosen. Use the settings of the first run, or leave out the state to start afresh.");
    }
  }

  boolean exists() {
    return !groups.isEmpty();
  }

  /** Throws {@link FitException} if it is unclear which stored group the job's is. */
  Optional<Saved> of(Job job) {
    Optional<String> group = matching.storedName(job.group());
    return group.map(groups::get).map(outputs -> outputs.get(job.outputs().get(0)));
  }

  /** What a failed job hands on. Stored groups that were unclear have jobs of their own. */
  Optional<Saved> keptFor(Job job) {
    return clearName(job.group()).flatMap(unused -> of(job));
  }

  private Optional<String> clearName(String group) {
    try {
      return matching.storedName(group);
    } catch (FitException unclear) {
      return Optional.empty();
    }
  }

  /**
   * Jobs for the stored groups that have no rows this time, so that they keep their state and
   * model.
   */
  List<Job> absentJobs() {
    Set<String> claimed = new HashSet<>();
    dataGroups.forEach(group -> clearName(group).ifPresent(claimed::add));
    List<Job> jobs = new ArrayList<>();
    groups.forEach(
        (group, outputs) ->
            signals.outputs().stream()
                .filter(output -> !claimed.contains(group) && outputs.containsKey(output))
                .forEach(
                    output ->
                        jobs.add(
                            Job.of(
                                group,
                                List.of(output),
                                signals.inputs(),
                                signals.outputs().size() > 1))));
    return jobs;
  }
}
