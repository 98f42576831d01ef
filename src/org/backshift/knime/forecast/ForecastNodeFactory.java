package org.backshift.knime.forecast;

import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.forecast.ForecastAnalysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Auto Forecast. */
public final class ForecastNodeFactory extends AnalysisNodeFactory {
  public ForecastNodeFactory() {
    super(
        new NodeDefinition(
            "Auto Forecast",
            "forecast.png",
            NodeType.Learner,
            ForecastParameters.class,
            "Forecasts a series, with its seasons, trend and intervals, and needs no other setting.",
            """
            <p><b>Choose the column and how many rows to forecast.</b> The node finds the seasons \
            from the time column and the data, allows for spikes and level shifts, and averages \
            several models. Every series that has a value gets a forecast, and a warning says when a \
            simpler method had to be used.</p>\
            <p>Inputs such as a price, a holiday flag or a weekday's name are optional. Give their \
            future values in rows whose output is empty.</p>\
            <p>Set <b>Backtest origins</b> to see how well the method would have done on your own \
            data. To go on with new rows without a new fit, connect the model to ARMAX Predictor.</p>\
            <p>Flow variables: <tt>backshift_status</tt>, <tt>backshift_succeeded</tt>, \
            <tt>backshift_failed</tt>, <tt>backshift_need_a_look</tt> (a count of series), and from \
            a backtest <tt>backshift_mase</tt>, <tt>backshift_naive_mase</tt> and \
            <tt>backshift_coverage</tt>.</p>""",
            List.of(Help.DATA),
            List.of(
                TablePort.extendingData(
                    ForecastAnalysis.PREDICTIONS,
                    "The data's rows and then the future ones, with a prediction and its lower and upper bound for each output."),
                new TablePort(
                    Analysis.MODEL, "The averaged models with their weights, for ARMAX Predictor."),
                new TablePort(
                    ForecastAnalysis.SUMMARY,
                    "A row per series: its status, seasons, spikes and level shifts, and how urgently it needs a look."),
                new TablePort(
                    ForecastAnalysis.SCORES,
                    "The errors beside those of the seasonal naive forecast: of the backtest by lead time, or else of the fitted rows.")),
            "The forecast as a picture and in a few sentences, then trend, seasons, the inputs' effects and the backtest.",
            List.of(
                "time series",
                "forecast",
                "seasonal",
                "ARIMA",
                "auto.arima",
                "demand",
                "sales",
                "backtest")));
  }
}
