package org.backshift.knime;

import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node ARMMAX-QB. */
public final class ArmmaxNodeFactory extends AnalysisNodeFactory {
  public ArmmaxNodeFactory() {
    super(
        new NodeDefinition(
            "ARMMAX-QB",
            "armmax.png",
            NodeType.Learner,
            ArmmaxParameters.class,
            "Learns row by row under unknown or changing noise, and continues from run to run.",
            """
            <p>Learns how a series depends on its own past and on inputs, one row at a time. Use it \
            when the character of the disturbances changes, when the system drifts, or when a \
            scheduled job should learn from new rows without reading the old ones again. <b>Choose \
            the columns to model and, if there are any, the columns that drive them.</b> Each output \
            is fitted alone.</p>"""
                + Help.EQUATION
                + """
                <p>The second M in ARMMAX stands for a <i>mixture</i>: the model can hold several MA \
                parts, one per kind of noise, and tell for each row which was at work. QB \
                (quasi-Bayes) is the rule by which each row updates the estimate.</p>\
                <p>To continue later, store the <i>State</i> table, and connect it to the second \
                input in the next run, with the same settings.</p>"""
                + Help.NEXT_STEPS
                + Help.LEARNER_VARIABLES,
            List.of(
                Help.DATA,
                TablePort.optional(
                    Analysis.STATE,
                    """
                    Optional: the State table of an earlier run, to go on where that stopped. With a \
                    time column, rows that it has already seen are not counted again.""")),
            List.of(
                Help.MODEL_OUT,
                Help.SUMMARY,
                new TablePort(
                    "components",
                    "The kinds of noise (MA parts), and the share of rows that each explains."),
                TablePort.extendingData(
                    "predictions",
                    """
                    The data with, for each row, the prediction made before it was seen, its \
                    interval, and the probability of each kind of noise."""),
                new TablePort(
                    Analysis.STATE,
                    "All that has been learnt so far, in a small table for the next run. Store it unchanged.")),
            "The result in plain words, the equation, the path of the search, and the kinds of noise over time.",
            List.of(
                "time series",
                "Bayesian",
                "online",
                "incremental",
                "recursive",
                "mixture",
                "regime",
                "ARMAX")));
  }
}
