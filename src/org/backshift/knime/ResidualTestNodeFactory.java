package org.backshift.knime;

import java.util.List;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Backforecast Residual Test. */
public final class ResidualTestNodeFactory extends AnalysisNodeFactory {
  public ResidualTestNodeFactory() {
    super(
        new NodeDefinition(
            "Backforecast Residual Test",
            "residuals.png",
            NodeType.Other,
            ResidualTestParameters.class,
            "Checks whether a model has missed anything in the data, and says what to try next.",
            """
            <p>Checks whether a model has missed anything. The <i>residuals</i> are what the model \
            leaves unexplained in each row. If it is right, they are pure chance: unrelated to their \
            own past and to the inputs. The node tests that, and gives a verdict in plain words with \
            the next step. <b>Connect a model and data.</b> The learner's time and group \
            columns are used unless you choose others.</p>\
            <p>The first residuals depend on what happened before the data begin. Taking that as \
            zero can make a good model fail, so the node estimates it from the data \
            (<i>backforecasting</i>).</p>\
            <p>A scheduled workflow can branch on the flow variables <tt>backshift_passed</tt> (true or \
            false) and <tt>backshift_verdict</tt> (passed, rejected or untested); <tt>backshift_message</tt> \
            gives the reason. With groups, filter the <i>Tests</i> table for the rows whose test is \
            <i>verdict</i>.</p>""",
            List.of(Help.MODEL_IN, Help.DATA_BESIDE_MODEL),
            List.of(
                TablePort.extendingData(
                    "residuals",
                    "The data with each output's residual: the part that the model does not explain."),
                new TablePort(
                    "tests",
                    """
                    One row per test, and whether it was passed. A small <i>p_value</i> means that \
                    chance alone would rarely leave such a pattern."""),
                new TablePort(
                    "correlations",
                    """
                    How strongly the residuals are related to their own past and to each input, lag \
                    by lag, with the band in which chance alone would keep them.""")),
            "The verdict and the next step, the residuals over time, and their correlations.",
            List.of(
                "time series",
                "diagnostics",
                "validation",
                "Ljung-Box",
                "whiteness",
                "autocorrelation",
                "ARMAX")));
  }
}
