package org.backshift.estimators.analysis.applying;

import java.util.List;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelMemory;

/** Notes what a model must remember of its training data. Every learner calls it for each model. */
public final class TrainingMemory {
  private TrainingMemory() {}

  /**
   * The columns, the time step, where the data ended, and the last rows that a forecast needs.
   *
   * @param fitted the sample's steps from the first, as the learner saw them: in the original
   *     units, and with gaps for wild values
   * @param warnings the learner's. Those on how the table was read are not kept.
   */
  public static ModelMemory of(
      String learner,
      Dataset data,
      Sample sample,
      Series fitted,
      DynamicModel model,
      List<String> warnings) {
    ModelMemory.Builder memory = columnsOf(learner, data, sample, warnings);
    Series measured = sample.series();
    int end = fitted.rows();
    while (end > 0 && measured.outputsPresent(end - 1) == 0) {
      end--;
    }
    if (end == 0) {
      return memory.build();
    }
    int segment = measured.segmentCount() - 1;
    while (measured.segmentStart(segment) >= end) {
      segment--;
    }
    Series own = fitted.select(model.outputNames(), model.inputNames());
    int first = ModelReach.of(model).firstNeeded(own, measured.segmentStart(segment), end);
    return memory
        .start(sample.clock(0))
        .end(sample.clock(end - 1))
        .lastTime(sample.timeCells(end - 1).stream().map(Column::asText).toList())
        .steps(end)
        .lastSegment(sample.segmentName(segment))
        .lastRows(own.slice(first, end))
        .build();
  }

  /**
   * The same for a model that earlier runs have taught too. If this run's rows are too few for a
   * forecast to start from, none are kept.
   */
  public static ModelMemory ofLaterRun(
      String learner,
      Dataset data,
      Sample sample,
      Series fitted,
      DynamicModel model,
      List<String> warnings) {
    ModelMemory memory = of(learner, data, sample, fitted, model, warnings);
    boolean enough =
        memory.lastRows().map(Series::rows).orElse(0) >= ModelReach.of(model).fewestRows();
    return enough ? memory : columnsOf(learner, data, sample, warnings).build();
  }

  private static ModelMemory.Builder columnsOf(
      String learner, Dataset data, Sample sample, List<String> warnings) {
    return ModelMemory.builder()
        .learner(learner)
        .timeColumns(data.roles().times())
        .groupColumns(data.roles().groups())
        .segmentColumn(data.roles().segment().orElse(""))
        .timeStep(sample.timeStep())
        .warnings(
            warnings.stream().filter(warning -> !sample.warnings().contains(warning)).toList());
  }
}
