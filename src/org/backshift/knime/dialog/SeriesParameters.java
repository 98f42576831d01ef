package org.backshift.knime.dialog;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.DataOptions;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;

/** The settings of every node that learns from columns of its first table. */
public abstract class SeriesParameters extends DataParameters {
  @Layout(Sections.Signals.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Signals.class)
  @Persistor(StoredFilter.Outputs.class)
  @Widget(
      title = "Columns to model (outputs)",
      description =
          """
          The measured series that you want to explain or forecast, such as a temperature or \
          monthly sales. Missing cells are allowed. A pattern or a type passes over the time, group \
          and segment columns.""")
  ColumnFilter outputs = new ColumnFilter();

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Time.class)
  @Persistor(OptionalColumn.Time.class)
  @Widget(title = "Time column", description = TIME_HELP)
  Optional<String> time = DataOptions.DEFAULT.time();

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(OptionalColumn.Group.class)
  @Widget(
      title = "One model per group",
      description =
          """
          A column such as a sensor or product name. Each of its values gets its own model, from \
          its own rows. The groups' rows may be mixed.""")
  Optional<String> group = DataOptions.DEFAULT.group();

  @Advanced
  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(OptionalColumn.Segment.class)
  @Widget(title = "Separate recordings (segments)", description = SEGMENT_HELP)
  Optional<String> segment = DataOptions.DEFAULT.segment();

  @Layout(Sections.MoreKeys.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Keys.class)
  @Persistor(StoredFilter.MoreGroups.class)
  @Widget(title = MORE_GROUPS, description = MORE_GROUPS_HELP)
  ColumnFilter moreGroups = new ColumnFilter();

  @Layout(Sections.MoreKeys.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Keys.class)
  @Persistor(StoredFilter.MoreTimes.class)
  @Widget(title = MORE_TIMES, description = MORE_TIMES_HELP)
  ColumnFilter moreTimes = new ColumnFilter();

  @Override
  public Optional<String> guess(DataColumns data) {
    ColumnGuess guess = ColumnGuess.of(data);
    time = guess.time();
    outputs = new ColumnFilter(guess.output().stream().toArray(String[]::new));
    return guess
        .output()
        .map(
            output ->
                "Guessed from the table: '%s' is modelled, %s. Open the settings to change that."
                    .formatted(
                        output,
                        time.map(name -> "with '" + name + "' as its time")
                            .orElse("in row order")));
  }

  /** The models then carry their group, and can be told apart when the loop has collected them. */
  @Override
  public final void followLoop(List<String> loopColumns) {
    group = loopColumns.stream().findFirst();
    moreGroups = new ColumnFilter(loopColumns.stream().skip(1).toArray(String[]::new));
  }

  @Override
  protected boolean isComplete() {
    return !StoredFilter.names(outputs).isEmpty();
  }

  /** Throws {@link InputException} if there is none. */
  protected final List<String> outputColumns(DataColumns data) {
    List<String> columns = data.signals(outputs, keyColumns(data));
    if (columns.isEmpty()) {
      throw new InputException("Open the node's settings, and choose the columns to model.");
    }
    return columns;
  }

  /** The columns that a filter of inputs picks. A pattern or a type passes over the outputs. */
  protected final List<String> inputColumns(ColumnFilter inputs, DataColumns data) {
    List<String> taken = new ArrayList<>(keyColumns(data));
    taken.addAll(outputColumns(data));
    return data.signals(inputs, taken);
  }

  protected DataOptions dataOptions(DataColumns data) {
    return rowOptions(data.keys(time, moreTimes), data.keys(group, moreGroups), segment);
  }

  private List<String> keyColumns(DataColumns data) {
    return Stream.of(
            data.keys(time, moreTimes), data.keys(group, moreGroups), segment.stream().toList())
        .flatMap(List::stream)
        .toList();
  }
}
