package org.backshift.estimators.analysis.armmax;

import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.learning.FittingRows;
import org.backshift.estimators.analysis.learning.Holdout;
import org.backshift.estimators.analysis.learning.HoldoutBlocks;
import org.backshift.estimators.analysis.learning.HoldoutScores;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.shared.SummaryTable;
import org.backshift.estimators.armmax.ArmmaxState;
import org.backshift.estimators.armmax.Component;
import org.backshift.estimators.armmax.SearchPath;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.table.ColumnSpec;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.ModelTableWriter;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;

/** One series after this run. */
final class Learned implements Finding {
  static final List<ColumnSpec> SUMMARY_COLUMNS =
      List.of(
          ColumnSpec.integer("components"),
          ColumnSpec.integer("new_rows"),
          ColumnSpec.integer("rows_already_seen"),
          ColumnSpec.number("total_rows"),
          ColumnSpec.number("degrees_of_freedom"),
          ColumnSpec.number("mean_log_score"),
          ColumnSpec.number("log_marginal_likelihood"));

  static final TableSpec COMPONENTS =
      TableSpec.of(
          ColumnSpec.text("group"),
          ColumnSpec.text("output"),
          ColumnSpec.integer("component"),
          ColumnSpec.text("ma"),
          ColumnSpec.number("weight"),
          ColumnSpec.number("last_probability"),
          ColumnSpec.number("variance"),
          ColumnSpec.number("mean_log_score"),
          ColumnSpec.flag("best"));

  /**
   * What was learnt up to the held-out rows.
   *
   * @param fingerprint only for a model that has seen no rows but those of this run
   * @param reasons for the automatic differences of a first run
   */
  record Fitted(
      FittingRows rows,
      ArmmaxState state,
      Fit fit,
      List<SearchPath> paths,
      long newRows,
      Optional<Fingerprint> fingerprint,
      String reasons) {}

  private final Learning learning;
  private final Job job;
  private final Saved saved;
  private final Fitted fitted;
  private final ArmmaxState state;
  private final Fit fit;
  private final Optional<HoldoutScores> holdout;
  private final int rowsAlreadySeen;
  private final List<String> warnings;
  private final List<Object> summary;
  private final ModelMemory memory;
  private final TimeStep step;
  private final Progress progress;

  Learned(
      Learning learning,
      Sample sample,
      Saved saved,
      Fitted fitted,
      Optional<HoldoutScores> holdout,
      List<String> warnings,
      ModelMemory memory,
      Progress progress) {
    this.learning = learning;
    this.saved = saved;
    this.fitted = fitted;
    this.holdout = holdout;
    this.warnings = List.copyOf(warnings);
    this.progress = progress;
    state = fitted.state();
    fit = fitted.fit();
    job = sample.job();
    step = sample.step();
    rowsAlreadySeen = sample.rowsAlreadySeen();
    this.memory = memory;
    List<Object> own =
        List.of(
            state.components().size(),
            fitted.newRows(),
            rowsAlreadySeen,
            (double) state.learntRows(),
            state.degreesOfFreedom(),
            state.meanLogScore(),
            state.logMarginalLikelihood());
    summary =
        SummaryTable.cells(
            fit, sample, learning.learnerColumns().cellsAfter(own, fitted.reasons(), holdout));
  }

  Optional<HoldoutScores> holdout() {
    return holdout;
  }

  Saved saved() {
    return saved;
  }

  Fit fit() {
    return fit;
  }

  List<Object> summary() {
    return summary;
  }

  void addModel(ModelTableWriter models) {
    models.add(job.group(), fit, fitted.fingerprint(), memory);
  }

  void addComponents(Table.Builder table) {
    List<Component> components = state.components();
    for (int index = 0; index < components.size(); index++) {
      Component component = components.get(index);
      table.row(
          job.group(),
          job.outputs().get(0),
          index + 1,
          component.ma().order() == 0 ? "" : component.ma().toString(),
          component.weight(),
          component.probability(),
          component.variance(),
          component.meanLogScore(),
          index == state.bestComponent());
    }
  }

  /** The number, from 1, of the component that was most likely at work in the last row. */
  int currentComponent() {
    List<Component> components = state.components();
    int current = 0;
    for (int index = 1; index < components.size(); index++) {
      current =
          components.get(index).probability() > components.get(current).probability()
              ? index
              : current;
    }
    return current + 1;
  }

  /** In the form that the setting for given MA parts takes. */
  String parts() {
    return state.components().stream()
        .map(Component::ma)
        .filter(ma -> ma.order() > 0)
        .map(Object::toString)
        .collect(Collectors.joining("; "));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String headline() {
    int components = state.components().size();
    return ModelReading.name(fit.model())
        + (components > 1 ? " with " + components + " MA parts" : "")
        + ", from "
        + Words.count(state.learntRows(), "row");
  }

  @Override
  public String reading() {
    return opening()
        + "\n"
        + ModelReading.of(fit, step)
        + holdout.map(scores -> "\n" + scores.reading()).orElse("");
  }

  private String opening() {
    long newRows = fitted.newRows();
    String text =
        headline()
            + (newRows < state.learntRows() ? ", " + Words.count(newRows) + " of them new." : ".");
    if (rowsAlreadySeen > 0) {
      text += " Left out as seen in earlier runs: " + Words.count(rowsAlreadySeen, "row") + ".";
    }
    if (state.structure().forgetting() < 1) {
      text +=
          " It remembers about the last "
              + Words.count(Math.round(1 / (1 - state.structure().forgetting())), "row")
              + ".";
    }
    List<Component> components = state.components();
    if (components.size() > 1) {
      text +=
          " Part %s was at work in the most rows (%s), and is the one in the model. In the last row, part %s is the most likely (%s)."
              .formatted(
                  state.bestComponent() + 1,
                  Words.percent(components.get(state.bestComponent()).weight()),
                  currentComponent(),
                  Words.percent(components.get(currentComponent() - 1).probability()));
    }
    return (text + " " + fitted.reasons()).strip();
  }

  @Override
  public Section section() {
    Sample sample = learning.load(job);
    Section.Builder section =
        new ArmmaxPage(sample, state, learning.columns(), learning.options().level())
            .section(opening(), fit, fitted.paths()).toBuilder();
    if (holdout.isPresent()) {
      Series cleaned = fitted.rows().cleaned(sample.series());
      section
          .reading(holdout.get().reading())
          .addAll(
              HoldoutBlocks.of(
                  new Holdout(fit.model(), cleaned, fitted.rows().split(), progress),
                  sample.domain()));
    }
    return section.build();
  }
}
