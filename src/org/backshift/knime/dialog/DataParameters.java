package org.backshift.knime.dialog;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.analysis.DataOptions;
import org.knime.node.parameters.Widget;
import org.knime.node.parameters.layout.Layout;
import org.knime.node.parameters.widget.number.NumberInputWidget;
import org.knime.node.parameters.widget.number.NumberInputWidgetValidation.MinValidation.IsNonNegativeValidation;

/** The settings of every node that reads a data table. */
public abstract class DataParameters extends AnalysisParameters {
  public static final String TIME_HELP =
      """
      The column that says when each row was measured: a date, a time, a duration or a number. The \
      rows are put in its order, the step between them is found, and an absent step counts as a gap. \
      Without it, the rows are taken in table order, equally spaced.""";

  public static final String SEGMENT_HELP =
      """
      A column that tells separate recordings of the same system apart, such as a batch or \
      experiment number. They share one model, but the end of one is never taken as the past of \
      the next.""";

  public static final String WILD_VALUES = "Keep wild values";
  public static final String WILD_VALUES_HELP =
      """
      Unticked, values that cannot be measurements, such as an error code or a lone spike, count as \
      missing, and the node names them in a warning. Tick it if they are real.""";

  public static final String MORE_GROUPS = "Further group columns";
  public static final String MORE_GROUPS_HELP =
      """
      Where it takes several columns to name a series, such as shop and product. Each combination of \
      their values is a group. The results hold these columns too, so that they can be joined.""";

  public static final String MORE_TIMES = "Further time columns";
  public static final String MORE_TIMES_HELP =
      """
      Where several columns make the time together: a clock time beside a date, or a month beside a \
      year.""";

  @Layout(Sections.Execution.class)
  @Widget(
      title = "Go on if the table is empty or too short",
      description =
          """
          For loops and scheduled jobs. Ticked, a table from which nothing comes gives empty tables \
          or failed rows, and a warning. Unticked, it stops the node with an error.""")
  boolean tolerateFailures = DataOptions.DEFAULT.failuresTolerated();

  @Layout(Sections.Execution.class)
  @Widget(
      title = "Fail if any group fails",
      description =
          """
          Unticked, a group that cannot be handled is listed with its reason, the node warns, and \
          the other groups go on. Ticked, the first such group stops the node with an error.""")
  @Flag("--failures-fatal")
  boolean failOnGroup = DataOptions.DEFAULT.failuresFatal();

  @Layout(Sections.Execution.class)
  @NumberInputWidget(minValidation = IsNonNegativeValidation.class)
  @Widget(
      title = "Groups at a time",
      description =
          """
          How many groups are worked on in parallel; 0 means one per processor. The results are \
          the same whatever the number.""")
  int threads = DataOptions.DEFAULT.threads();

  protected final DataOptions rowOptions(
      List<String> times, List<String> groups, Optional<String> segment) {
    return DataOptions.DEFAULT
        .withTimes(times)
        .withGroups(groups)
        .withSegment(segment.orElse(null))
        .withThreads(threads)
        .withFailuresFatal(failOnGroup)
        .withFailuresTolerated(tolerateFailures);
  }
}
