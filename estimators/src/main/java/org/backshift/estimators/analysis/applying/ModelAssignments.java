package org.backshift.estimators.analysis.applying;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.GroupMatching;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Limits;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.TableSpec;

/** Pairs each group of the data with its models, and their signals with the data's columns. */
public final class ModelAssignments {
  private final Dataset data;
  private final boolean outputsOptional;
  private final List<Job> jobs = new ArrayList<>();
  private final Map<Job, StoredModel> models = new HashMap<>();
  private final Set<String> borrowing = new HashSet<>();
  private final Map<Job, String> failures = new HashMap<>();
  private final Map<List<List<String>>, Job> spellings = new HashMap<>();

  public ModelAssignments(
      ModelTable table, Dataset data, boolean outputsOptional, Progress progress) {
    this.data = data;
    this.outputsOptional = outputsOptional;
    if (table.groups().isEmpty() && !data.isGrouped() && !data.options().failuresTolerated()) {
      throw new InputException(
          "The model table holds no model. See the learner's summary for the reason.");
    }
    GroupMatching matching = new GroupMatching(table.groups(), data.groups());
    boolean severalStored = table.groups().size() > 1;
    boolean several = data.groups().size() > 1;
    for (String group : data.groups()) {
      progress.checkCancelled();
      try {
        String stored = data.isGrouped() ? matching.storedName(group).orElse("") : onlyGroup(table);
        if (stored.isEmpty() && (several || (data.isGrouped() && severalStored))) {
          borrowing.add(group);
        }
        assign(group, table.models(stored));
      } catch (FitException unassigned) {
        Job job = Job.of(group, List.of(), List.of(), false);
        jobs.add(job);
        failures.put(job, String.valueOf(unassigned.getMessage()));
      }
      Limits.check(jobs.size(), Limits.MODELS, "models", "Split the table by group.");
    }
  }

  private static String onlyGroup(ModelTable table) {
    List<String> groups = table.groups();
    if (groups.size() > 1 && !groups.contains("")) {
      throw new InputException(
          "The model table holds models for %s (%s), but no group column is chosen. Choose it (--group), or keep one group's model."
              .formatted(Words.count(groups.size(), "group"), Names.list(groups)));
    }
    return groups.size() == 1 ? groups.get(0) : "";
  }

  private void assign(String group, List<StoredModel> own) {
    if (own.isEmpty()) {
      throw new FitException(
          "The model table has no model for this group. Fit one (the learner's summary says if that failed), or add a model without a group to serve all others.");
    }
    Set<String> taken = new HashSet<>();
    for (StoredModel stored : own) {
      DynamicModel model = stored.dynamicModel();
      Job columns =
          spellings.computeIfAbsent(
              List.of(model.outputNames(), model.inputNames()), unused -> columns(stored));
      if (!columns.outputs().stream().allMatch(taken::add)) {
        throw new InputException(
            "The model table has two models for %s, under different spellings. Spell each output one way."
                .formatted(Names.list(columns.outputs())));
      }
      Job job = Job.of(group, columns.outputs(), columns.inputs(), own.size() > 1);
      jobs.add(job);
      models.put(job, stored);
    }
  }

  private Job columns(StoredModel stored) {
    DynamicModel model = stored.dynamicModel();
    TableSpec spec = data.table().spec();
    List<String> outputs = new ArrayList<>();
    List<String> present = new ArrayList<>();
    for (String name : model.outputNames()) {
      if (outputsOptional && spec.find(name).isEmpty()) {
        data.addEmptySignal(name);
        outputs.add(name);
      } else {
        outputs.add(spec.require(name, "model's output").name());
        present.add(name);
      }
    }
    List<String> inputs =
        model.inputNames().stream()
            .map(name -> spec.require(name, "model's input").name())
            .toList();
    if (!present.isEmpty()) {
      data.signals(present, inputs, false);
    } else if (inputs.isEmpty() && !mayBeFutureRows(stored)) {
      spec.require(outputs.get(0), "model's output");
    } else {
      data.checkInputs(inputs);
    }
    return new Job("", outputs, inputs, "");
  }

  /** A table of times alone asks for a forecast, if the model has last rows to start it from. */
  private boolean mayBeFutureRows(StoredModel stored) {
    return stored.memory().lastRows().isPresent() && !data.roles().times().isEmpty();
  }

  /**
   * False if the job's group borrows a model without a group, which another series was fitted to.
   */
  public boolean isOwnModel(Job job) {
    return !borrowing.contains(job.group());
  }

  public List<Job> jobs() {
    return jobs;
  }

  /** Throws {@link FitException} for a group without a model. */
  public StoredModel model(Job job) {
    StoredModel stored = models.get(job);
    if (stored == null) {
      throw new FitException(Objects.requireNonNull(failures.get(job)));
    }
    return stored;
  }
}
