package org.backshift.knime.dialog;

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
      The column that says when each row was measured: a date, a time, both, or a number. The rows \
      are put in its order, the step between them is found, and an absent step counts as a gap. \
      Without it, the rows are taken in table order, equally spaced.""";

  public static final String SEGMENT_HELP =
      """
      A column that tells separate recordings of the same system apart, such as a batch or \
      experiment number. They share one model, but the end of one is never taken as the past of \
      the next.""";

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
      Optional<String> time, Optional<String> group, Optional<String> segment) {
    return DataOptions.DEFAULT
        .withTime(time.orElse(null))
        .withGroup(group.orElse(null))
        .withSegment(segment.orElse(null))
        .withThreads(threads)
        .withFailuresFatal(failOnGroup);
  }
}
