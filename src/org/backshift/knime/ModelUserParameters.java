package org.backshift.knime;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.ModelUseOptions;
import org.backshift.knime.dialog.AnalysisParameters;
import org.backshift.knime.dialog.ColumnChoices;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.DataParameters;
import org.backshift.knime.dialog.OptionalColumn;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.StoredFilter;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.Advanced;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;

/** The settings of every node that applies a model to data. */
abstract class ModelUserParameters extends DataParameters {
  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.KeysBesideModel.class)
  @OptionalWidget(defaultProvider = Ticked.TimeBesideModel.class)
  @Persistor(OptionalColumn.Time.class)
  @Widget(
      title = "Override the learner's time column",
      description =
          """
          The column that says when each row was measured. Unticked, it is the learner's; if that had \
          none, the rows are taken in table order.""")
  Optional<String> time = DataOptions.DEFAULT.time();

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.KeysBesideModel.class)
  @OptionalWidget(defaultProvider = Ticked.NameBesideModel.class)
  @Persistor(OptionalColumn.Group.class)
  @Widget(
      title = "Override the learner's group column",
      description =
          """
          A column such as a sensor or product name. Each of its values is a series of its own, and \
          gets the model with that name in the model table's <i>group</i> column. A model without \
          a group serves them all. Unticked, it is the learner's.""")
  Optional<String> group = DataOptions.DEFAULT.group();

  @Advanced
  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.KeysBesideModel.class)
  @OptionalWidget(defaultProvider = Ticked.NameBesideModel.class)
  @Persistor(OptionalColumn.Segment.class)
  @Widget(title = "Separate recordings (segments)", description = SEGMENT_HELP)
  Optional<String> segment = DataOptions.DEFAULT.segment();

  @Advanced
  @Layout(Sections.Rows.class)
  @Widget(title = WILD_VALUES, description = WILD_VALUES_HELP)
  boolean keepWildValues = DataOptions.DEFAULT.keepsWildValues();

  @Advanced
  @Layout(Sections.Rows.class)
  @Widget(
      title = "Ignore the learner's columns",
      description =
          """
          Unticked, the time, group and segment columns of the learner serve where you choose none. \
          Tick it to use only those that are chosen here.""")
  boolean ignoreModelColumns = !ModelUseOptions.defaults().modelColumns();

  @Layout(Sections.MoreKeys.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.KeysBesideModel.class)
  @Persistor(StoredFilter.MoreGroups.class)
  @Widget(title = MORE_GROUPS, description = MORE_GROUPS_HELP)
  ColumnFilter moreGroups = new ColumnFilter();

  @Layout(Sections.MoreKeys.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.KeysBesideModel.class)
  @Persistor(StoredFilter.MoreTimes.class)
  @Widget(title = MORE_TIMES, description = MORE_TIMES_HELP)
  ColumnFilter moreTimes = new ColumnFilter();

  @Override
  public final List<Class<? extends AnalysisParameters>> advisedDialogs() {
    return List.of(getClass(), ArmaxParameters.class);
  }

  ModelUseOptions modelUse() {
    return ModelUseOptions.builder().modelColumns(!ignoreModelColumns).build();
  }

  final DataOptions dataOptions(DataColumns data) {
    return rowOptions(data.keys(time, moreTimes), data.keys(group, moreGroups), segment)
        .withWildValuesKept(keepWildValues);
  }
}
