package org.backshift.knime;

import java.util.List;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.knime.core.node.NodeFactory.NodeType;

/** The node LD² Order Select. */
public final class OrderSelectNodeFactory extends AnalysisNodeFactory {
  public OrderSelectNodeFactory() {
    super(
        new NodeDefinition(
            "LD² Order Select",
            "order.png",
            NodeType.Learner,
            OrderSelectParameters.class,
            "Finds how much of its past a series remembers, and fits that model.",
            """
            <p>Finds the right size of model for a series without inputs, and fits it. <b>Choose the \
            columns to model</b>; each is handled alone. Nothing needs tuning.</p>\
            <p>The model (ARMA) says that each new value is a weighted sum of the series' own recent \
            values (the <b>AR</b> part) and of recent prediction errors (the <b>MA</b> part), plus a \
            constant and a fresh random error. How many rows each part looks back is its \
            <i>order</i>. The LD² method estimates every pair of orders at once, and the pair that \
            best balances fit and size wins. Orders of 0 and 0 mean that the past tells nothing \
            about the next value.</p>"""
                + Help.NEXT_STEPS
                + Help.LEARNER_VARIABLES,
            List.of(Help.DATA),
            List.of(Help.MODEL_OUT, Help.SUMMARY, Help.CANDIDATES),
            "The result in plain words, the equation, and a map of the scores over both orders.",
            List.of(
                "time series", "LD2", "ARMA", "auto ARIMA", "model selection", "BIC", "forecast")));
  }
}
