package org.backshift.knime.align;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.align.AlignAnalysis;
import org.backshift.estimators.analysis.align.AlignMethod;
import org.backshift.estimators.analysis.align.AlignOptions;
import org.backshift.knime.dialog.ColumnChoices;
import org.backshift.knime.dialog.ColumnGuess;
import org.backshift.knime.dialog.ColumnKind;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.DataParameters;
import org.backshift.knime.dialog.Flag;
import org.backshift.knime.dialog.OptionalColumn;
import org.backshift.knime.dialog.Sections;
import org.backshift.knime.dialog.StoredFilter;
import org.backshift.knime.dialog.Ticked;
import org.knime.node.parameters.NodeParameters;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.array.ArrayWidget;
import org.knime.node.parameters.layout.After;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.layout.Section;
import org.knime.node.parameters.persistence.Persistor;
import org.knime.node.parameters.widget.OptionalWidget;
import org.knime.node.parameters.widget.choices.ChoicesProvider;
import org.knime.node.parameters.widget.choices.Label;
import org.knime.node.parameters.widget.choices.filter.ColumnFilter;
import org.knime.node.parameters.widget.choices.filter.ColumnFilterWidget;
import org.knime.node.parameters.widget.text.TextInputWidget;

/** The settings of Align Signals. */
final class AlignParameters extends DataParameters {
  private static final AlignOptions DEFAULTS = AlignOptions.defaults();
  private static final Pattern TAG_NAME =
      Pattern.compile("(?i)tag.?(name|id)?|signal|sensor|variable|channel|point|metric|name");
  private static final Pattern VALUE_NAME = Pattern.compile("(?i)value|val|reading");

  @After(Sections.Rows.class)
  @Section(title = "Steps", description = "Whatever is left empty is chosen from the data.")
  interface Steps {}

  enum Method {
    @Label(
        value = "Automatic",
        description = "Averages a fast signal, and holds any other. It never sums.")
    AUTOMATIC,
    @Label(value = "Average", description = "The mean of the values in the step.")
    AVERAGE,
    @Label(
        value = "Average over time",
        description = "Each value counts for as long as it was the latest.")
    TIME_AVERAGE,
    @Label(value = "Sum", description = "For amounts, such as sales or energy.")
    SUM,
    @Label(value = "Hold the last value", description = "For valves, set points and states.")
    HOLD,
    @Label(
        value = "Interpolate",
        description = "A straight line between two values. It uses the later one too.")
    INTERPOLATE
  }

  static final class SignalMethod implements NodeParameters {
    @Widget(title = "Signal", description = "The name of a column, or of a tag in a long table.")
    String signal = "";

    @Widget(
        title = "Its method",
        description = "How this signal's values become one for each step.")
    Method method = Method.SUM;
  }

  @Layout(Sections.Signals.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Time.class)
  @Persistor(OptionalColumn.Time.class)
  @Widget(
      title = "Time column",
      description =
          "The column that says when each value was logged: a date, a time, a duration or a number.")
  Optional<String> time = DataOptions.DEFAULT.time();

  @Layout(Sections.Signals.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(StoredTag.class)
  @Widget(
      title = "Tag column of a long table",
      description =
          """
          The column that names each row's signal. Each tag becomes a column. Leave it unticked if the \
          table has a column for each signal already.""")
  Optional<String> tag = DEFAULTS.tag();

  @Layout(Sections.Signals.class)
  @ChoicesProvider(ColumnChoices.Signals.class)
  @OptionalWidget(defaultProvider = FirstNumbers.class)
  @Persistor(StoredValue.class)
  @Widget(
      title = "Value column of a long table",
      description = "The column with the tags' values. Status words such as Bad count as missing.")
  Optional<String> value = DEFAULTS.value();

  @Layout(Sections.Rows.class)
  @ChoicesProvider(ColumnChoices.Keys.class)
  @OptionalWidget(defaultProvider = Ticked.Name.class)
  @Persistor(OptionalColumn.Group.class)
  @Widget(
      title = "Group column",
      description =
          "A column such as a plant or a shop. Each of its values gets its own rows, all with the same step.")
  Optional<String> group = DataOptions.DEFAULT.group();

  @Layout(Steps.class)
  @TextInputWidget(placeholder = "proposed from the data")
  @Widget(
      title = "Step",
      description =
          """
          The time from one row to the next, such as 30s, 5min, 1h, 1d, 1w, 1month or 1year. If the \
          times are numbers, it is a number. Set it in a scheduled workflow, since other data may \
          propose another.""")
  String step = "";

  @Layout(Steps.class)
  @Widget(
      title = "Method",
      description =
          "How a signal's values become one for each step, unless it has a method of its own.")
  Method method = same(Method.class, DEFAULTS.method());

  @Layout(Steps.class)
  @ArrayWidget(addButtonText = "Add a signal with its own method")
  @Widget(
      title = "Methods of single signals",
      description =
          "For signals that need another method than the rest, such as sales that are summed.")
  SignalMethod[] signalMethods = {};

  @Layout(Steps.class)
  @TextInputWidget(placeholder = "that of the times")
  @Widget(
      title = "Time zone",
      description =
          """
          Such as Europe/Berlin. Days, weeks and months are those of this zone, and times without a zone \
          are read as local times there, with their clock changes. If it is empty, times are taken as they are.""")
  String zone = "";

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

  @Layout(Sections.Method.class)
  @TextInputWidget(placeholder = "automatic")
  @Widget(
      title = "Longest silence",
      description =
          """
          How long a value may stand in for absent ones, written like the step. Later rows stay empty. \
          If this is empty, it is found from how often each signal is logged.""")
  String longestSilence = "";

  @Layout(Sections.Method.class)
  @Widget(
      title = "Keep partial sums",
      description =
          """
          Unticked, a sum is left empty in a first or last step that the data covers only in part, so \
          that half a month is not read as a fall in sales. Ticked, it is written.""")
  boolean keepPartialSums = DEFAULTS.keepsPartialSums();

  @Layout(Sections.Method.class)
  @ColumnFilterWidget(choicesProvider = ColumnChoices.Signals.class)
  @Persistor(StoredColumns.class)
  @Widget(
      title = "Only these columns of a wide table",
      description =
          "The signals to align. If none is chosen, they are all columns that hold mostly numbers.")
  ColumnFilter columns = new ColumnFilter();

  @Layout(Sections.Method.class)
  @Flag("--signals")
  @TextInputWidget(placeholder = "all")
  @Widget(
      title = "Only these tags of a long table",
      description =
          "The tags to align, with commas between them. If it is empty, they are all that hold mostly numbers.")
  String tags = "";

  static final class StoredTag extends OptionalColumn {
    StoredTag() {
      super("tag");
    }
  }

  static final class StoredValue extends OptionalColumn {
    StoredValue() {
      super("value");
    }
  }

  static final class StoredColumns extends StoredFilter {
    StoredColumns() {
      super("columns");
    }
  }

  static final class FirstNumbers extends Ticked<String> {
    FirstNumbers() {
      super(input -> new ColumnChoices(0, ColumnKind.SIGNAL) {}.first(input, ColumnKind.NUMBER));
    }
  }

  @Override
  public Optional<String> guess(DataColumns data) {
    time = ColumnGuess.of(data).time();
    Optional<String> tagColumn = named(data, ColumnKind.TEXT, TAG_NAME);
    Optional<String> valueColumn = named(data, ColumnKind.SIGNAL, VALUE_NAME);
    boolean isLong = tagColumn.isPresent() && valueColumn.isPresent();
    tag = tagColumn.filter(name -> isLong);
    value = valueColumn.filter(name -> isLong);
    return time.map(
        name ->
            "Guessed from the table: '%s' is the time, and %s. Open the settings to change that."
                .formatted(
                    name,
                    isLong
                        ? "'%s' holds the values of the tags in '%s'"
                            .formatted(value.orElseThrow(), tag.orElseThrow())
                        : "each column of numbers is a signal"));
  }

  private static Optional<String> named(DataColumns data, ColumnKind kind, Pattern name) {
    return data.names(kind).stream().filter(name.asMatchPredicate()).findFirst();
  }

  @Override
  public void followLoop(List<String> loopColumns) {
    group = loopColumns.stream().findFirst();
    moreGroups = new ColumnFilter(loopColumns.stream().skip(1).toArray(String[]::new));
  }

  @Override
  protected boolean isComplete() {
    return time.isPresent();
  }

  @Override
  public Analysis analysis(DataColumns data) {
    List<String> times = data.keys(time, moreTimes);
    List<String> groups = data.keys(group, moreGroups);
    AlignOptions.Builder options =
        AlignOptions.builder()
            .tag(tag.orElse(""))
            .value(value.orElse(""))
            .signals(
                tag.isPresent()
                    ? Stream.of(tags.split(",", -1))
                        .map(String::strip)
                        .filter(name -> !name.isEmpty())
                        .toList()
                    : data.signals(
                        columns, Stream.concat(times.stream(), groups.stream()).toList()))
            .step(step)
            .method(same(AlignMethod.class, method))
            .longestSilence(longestSilence)
            .zone(zone)
            .keepPartialSums(keepPartialSums);
    for (SignalMethod own : signalMethods) {
      options.method(own.signal, same(AlignMethod.class, own.method));
    }
    return new AlignAnalysis(rowOptions(times, groups, Optional.empty()), options.build());
  }
}
