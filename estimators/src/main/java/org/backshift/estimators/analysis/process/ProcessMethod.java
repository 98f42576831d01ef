package org.backshift.estimators.analysis.process;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.learning.GivenPerInput;
import org.backshift.estimators.analysis.learning.LearningMethod;
import org.backshift.estimators.analysis.learning.PreparedSeries;
import org.backshift.estimators.analysis.learning.Presentation;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.process.Estimated;
import org.backshift.estimators.process.ProcessModel;
import org.backshift.estimators.process.ProcessOptions;
import org.backshift.estimators.process.ProcessPair;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Names;

/** Fits a process model to one output, and writes its pairs in the time column's units. */
record ProcessMethod(List<String> outputs, List<String> inputs, ProcessOptions options)
    implements LearningMethod<ProcessPage> {

  @Override
  public ProcessPage learn(PreparedSeries prepared, Progress progress) {
    Series series = prepared.measured();
    int output =
        IntStream.range(0, outputs.size())
            .filter(index -> Names.find(outputs.get(index), series.outputNames()).isPresent())
            .findFirst()
            .orElseThrow();
    ProcessOptions own =
        options.forOutput(output, outputs.size(), inputs.size(), prepared.step().length());
    ProcessModel estimator =
        new ProcessModel(
            own.toBuilder()
                .forms(GivenPerInput.of(own.forms(), inputs, series))
                .deadTimes(GivenPerInput.of(own.deadTimes(), inputs, series))
                .build(),
            prepared.preparation().transform(),
            prepared.preparation().differencing());
    return new ProcessPage(estimator.fit(series, progress), prepared.step());
  }

  @Override
  public Estimate estimate(ProcessPage result) {
    return result.process().fit();
  }

  @Override
  public boolean allowsForDrift() {
    return true;
  }

  @Override
  public Optional<Presentation> presentation(ProcessPage result) {
    return Optional.of(result);
  }

  @Override
  public String tableName() {
    return ProcessAnalysis.PROCESS;
  }

  @Override
  public List<ColumnSpec> tableColumns() {
    List<ColumnSpec> columns = new ArrayList<>(List.of(ColumnSpec.text("input")));
    List.of("gain", "gain_lower", "gain_upper", "time_constant", "time_constant_2", "dead_time")
        .forEach(name -> columns.add(ColumnSpec.number(name)));
    columns.addAll(
        List.of(
            ColumnSpec.flag("integrating"),
            ColumnSpec.text("time_unit"),
            ColumnSpec.text("form"),
            ColumnSpec.number("damping"),
            ColumnSpec.number("zero_time_constant")));
    for (String name : List.of("time_constant", "time_constant_2", "dead_time", "damping")) {
      columns.add(ColumnSpec.number(name + "_lower"));
      columns.add(ColumnSpec.number(name + "_upper"));
    }
    return columns;
  }

  @Override
  public void addRows(ProcessPage result, Learner.Rows rows) {
    for (ProcessPair inRows : result.process().pairs()) {
      ProcessPair pair = inRows.inUnits(result.step().length());
      List<Object> cells =
          new ArrayList<>(
              List.of(
                  pair.input(),
                  pair.gain().value(),
                  pair.gain().lower(),
                  pair.gain().upper(),
                  pair.timeConstant().value(),
                  pair.secondTimeConstant().value(),
                  pair.deadTime().value(),
                  pair.form().isIntegrating(),
                  result.step().unitName(),
                  pair.form().label(),
                  pair.damping().value(),
                  pair.zeroTime()));
      for (Estimated quantity :
          List.of(
              pair.timeConstant(), pair.secondTimeConstant(), pair.deadTime(), pair.damping())) {
        cells.add(quantity.lower());
        cells.add(quantity.upper());
      }
      rows.add(cells.toArray());
    }
  }
}
