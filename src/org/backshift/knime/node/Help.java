package org.backshift.knime.node;

import org.backshift.estimators.analysis.Analysis;

/** Help that several nodes share, as XML fragments. */
public final class Help {
  public static final String EQUATION =
      """
      <p>An ARMAX model says that each new value is a weighted sum of the series' own recent values \
      (the <b>AR</b> part), of recent values of the inputs (<b>X</b>), and of recent prediction \
      errors (the <b>MA</b> part), plus a constant and a fresh random error. The weights are the \
      model's <i>coefficients</i>; how many rows each part looks back is its <i>order</i>.</p>""";

  public static final String NEXT_STEPS =
      """
      <p>Connect the model to the <i>Backforecast Residual Test</i> to check it, to the <i>ARMAX \
      Predictor</i> to forecast, or to <i>ARMAX Response</i> to see how it behaves.</p>""";

  public static final String LEARNER_VARIABLES =
      """
      <p>The orders leave the node as the flow variables <tt>backshift_na</tt>, <tt>backshift_nb</tt>, \
      <tt>backshift_nc</tt> and <tt>backshift_delays</tt>; of several models, they are the first one's. \
      <tt>backshift_status</tt> and <tt>backshift_failed</tt> tell a scheduled workflow how it went, \
      and <tt>backshift_worst_status</tt> also counts the Backshift nodes before this one.</p>""";

  public static final String LEVEL = "Interval level";
  public static final String LEVEL_HELP =
      "The share of the true values that should fall between Lower and Upper, such as 0.95.";

  public static final TablePort DATA =
      new TablePort(
          Analysis.DATA, "The measurements: one row per time step, one column per series.");

  public static final TablePort MODEL_IN =
      new TablePort(
          Analysis.MODEL,
          """
          A model table from any Backshift learner, also after a trip through a file. You can type \
          one yourself, with the columns <i>term</i> (intercept, ar, input or ma), <i>output</i>, \
          <i>source</i>, <i>lag</i> and <i>value</i>.""");

  public static final TablePort DATA_BESIDE_MODEL =
      new TablePort(
          Analysis.DATA,
          """
          Measurements with the columns that the model names, one row per time step. They may be \
          the rows that it was fitted on, or new ones.""");

  public static final TablePort MODEL_OUT =
      new TablePort(
          Analysis.MODEL,
          """
          The fitted equation, one coefficient per row: <i>value</i> is the weight of the column \
          <i>source</i>, <i>lag</i> rows earlier, on the column <i>output</i>. The standard error \
          and the interval say how well the data pin it down. It is an ordinary table, which you \
          can filter, store and read back.""");

  public static final TablePort SUMMARY =
      new TablePort(
          "summary",
          """
          One row per model or failed group: its status (ok, warning or failed) with the reason, \
          its orders, and the scores AIC and BIC. Between models of the same rows, the lower score \
          is the better model.""");

  public static final TablePort CANDIDATES =
      new TablePort(
          "candidates",
          """
          The orders that were considered, with their scores. Scores within about 2 of the best \
          are a close call.""");

  private Help() {}
}
