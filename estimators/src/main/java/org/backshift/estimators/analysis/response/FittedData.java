package org.backshift.estimators.analysis.response;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.applying.AppliedTables;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.GroupMatching;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.table.ModelTable;

/** The optional data table, from which each model's own rows are taken. */
final class FittedData {
  private final Dataset data;
  private final Map<Job, Job> dataJobs = new HashMap<>();

  /** Throws {@link InputException} if a column is absent, or the groups cannot be told apart. */
  FittedData(AppliedTables tables, List<Job> jobs) {
    ModelTable models = tables.models();
    data = tables.data();
    if (!data.isGrouped() && models.groups().size() > 1) {
      throw new InputException(
          "The model table holds models for several groups, but no group column of the data is chosen. Choose it (--group), or leave the data out.");
    }
    GroupMatching matching = new GroupMatching(models.groups(), data.groups());
    Map<String, String> dataGroups = new HashMap<>();
    for (String group : data.groups()) {
      (data.isGrouped() ? matching.storedName(group) : models.groups().stream().findFirst())
          .ifPresent(stored -> dataGroups.put(stored, group));
    }
    Map<List<List<String>>, Job> spellings = new HashMap<>();
    for (Job job : jobs) {
      Job columns =
          spellings.computeIfAbsent(
              List.of(job.outputs(), job.inputs()),
              unused -> data.signals(job.outputs(), job.inputs(), false));
      Optional.ofNullable(dataGroups.get(job.group()))
          .ifPresent(
              group ->
                  dataJobs.put(job, Job.of(group, columns.outputs(), columns.inputs(), false)));
    }
  }

  /** Throws {@link FitException} if the data has no rows for the model, or they give no series. */
  Sample load(Job model) {
    Job job = dataJobs.get(model);
    if (job == null || data.table().rows() == 0) {
      throw new FitException("The data table has no rows for it.");
    }
    return data.load(job);
  }
}
