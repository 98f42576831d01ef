package org.backshift.knime;

import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node ARMAX Predictor. */
public final class PredictorNodeFactory extends AnalysisNodeFactory {
  public PredictorNodeFactory() {
    super(
        new NodeDefinition(
            "ARMAX Predictor",
            "predict.png",
            NodeType.Predictor,
            PredictorParameters.class,
            "Predicts and forecasts with a model, with intervals.",
            """
            <p>Predicts each row from all that is known before it, with an interval that shows the \
            uncertainty. <b>Connect a model and data.</b> The learner's time and group \
            columns are used unless you choose others. The results are in the data's own units.</p>\
            <p>To forecast, set <i>Rows to forecast</i>. If the model has inputs, append rows that \
            hold the planned inputs and leave the outputs missing instead: every row without outputs \
            is forecast, with an interval that widens.</p>\
            <p>To see how well the model really does, give it rows that it was not fitted on, and \
            read the scores. Two of them are also the flow variables <tt>backshift_fit_percent</tt> and \
            <tt>backshift_coverage</tt>.</p>""",
            List.of(
                Help.MODEL_IN,
                TablePort.optional(
                    Analysis.DATA,
                    """
                    Measurements with the columns that the model names: the rows that it was fitted on, \
                    later ones, or future rows with the planned inputs. Leave it open to forecast from \
                    where the training data ended.""")),
            List.of(
                TablePort.extendingData(
                    "predictions",
                    """
                    The data with <i>Prediction</i>, <i>Lower</i> and <i>Upper</i> for each output, \
                    followed by the forecast rows with their times."""),
                new TablePort(
                    "scores",
                    """
                    How close the predictions came to the measured values: the typical error (RMSE \
                    and MAE), the fit in percent (100 is perfect, 0 is no better than the mean), and \
                    how often the interval held the value.""")),
            "The measured values, the predictions and the forecast with its interval.",
            List.of("time series", "forecast", "simulation", "ARIMA", "prediction interval")));
  }
}
