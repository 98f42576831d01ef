package org.backshift.knime;

import java.util.List;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Multi-Stage MIMO ARMAX. */
public final class ArmaxNodeFactory extends AnalysisNodeFactory {
  public ArmaxNodeFactory() {
    super(
        new NodeDefinition(
            "Multi-Stage MIMO ARMAX",
            "armax.png",
            NodeType.Learner,
            ArmaxParameters.class,
            "Learns how one or more series depend on their own past and on inputs.",
            """
            <p>Learns how one or more series depend on their own past, on each other and on inputs: \
            how a furnace's temperature follows its fuel, or sales follow price. <b>Choose the \
            columns to model and, if there are any, the columns that drive them.</b> The rest is \
            found from the data. If in doubt about which learner to use, use this one.</p>"""
                + Help.EQUATION
                + """
                <p>MIMO stands for multiple inputs and multiple outputs: the outputs are fitted \
                together, in one model. Four direct stages give a first estimate, which is then \
                refined to the best fit.</p>"""
                + Help.NEXT_STEPS
                + Help.LEARNER_VARIABLES,
            List.of(Help.DATA),
            List.of(Help.MODEL_OUT, Help.SUMMARY, Help.CANDIDATES),
            "The result in plain words, the equation, measured against predicted values, and the ranking of the candidates.",
            List.of(
                "time series",
                "system identification",
                "ARIMA",
                "ARIMAX",
                "VARMAX",
                "ARX",
                "transfer function",
                "forecast")));
  }
}
