package org.backshift.knime;

import java.util.List;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Exact AR ML. */
public final class ExactArNodeFactory extends AnalysisNodeFactory {
  public ExactArNodeFactory() {
    super(
        new NodeDefinition(
            "Exact AR ML",
            "ar.png",
            NodeType.Learner,
            ExactArParameters.class,
            "Explains a series by its own recent values, accurately even from few rows.",
            """
            <p>Explains each value of a series as a weighted sum of the values before it, plus a \
            constant and a random error: an autoregressive (<b>AR</b>) model. <b>Choose the columns \
            to model</b>; each is fitted alone. How many earlier rows count, the <i>order</i>, is \
            found from the data.</p>\
            <p>The weights are those under which the data are most likely (maximum likelihood, \
            <b>ML</b>). The fit is <i>exact</i> in that the first rows count in full, where ordinary \
            regression gives them up. Use it for short series, for many short recordings of one \
            system, and for slow oscillations. The model is always stable: its forecasts settle.</p>"""
                + Help.NEXT_STEPS
                + Help.LEARNER_VARIABLES,
            List.of(Help.DATA),
            List.of(Help.MODEL_OUT, Help.SUMMARY, Help.CANDIDATES),
            "The result in plain words, the equation, measured against predicted values, and the ranking of the orders.",
            List.of("time series", "autoregression", "maximum likelihood", "ARIMA", "forecast")));
  }
}
