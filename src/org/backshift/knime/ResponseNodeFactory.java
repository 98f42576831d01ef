package org.backshift.knime;

import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;
import org.knime.core.node.config.ConfigRO;
import org.knime.core.node.config.ConfigWO;

/** The node ARMAX Response. */
public final class ResponseNodeFactory extends AnalysisNodeFactory {
  private static final String ALL_OUTPUTS = "modes_and_systems";

  /**
   * KNIME would reset an executed node of version 1.0.0, and all after it, if it gained outputs.
   */
  private boolean allOutputs = true;

  public ResponseNodeFactory() {
    super(
        new NodeDefinition(
            "ARMAX Response",
            "response.png",
            NodeType.Other,
            ResponseParameters.class,
            "Shows how a model reacts to a change in an input or to a disturbance.",
            """
            <p>Turns a model's coefficients into behaviour that you can read. <b>Connect a \
            model</b>. If you also connect the data that it learnt from, the curves and the modes get \
            intervals.</p>\
            <ul>\
            <li>The <b>step response</b> is what an output does after an input rises by 1 and stays \
            there. The level at which it settles is the <b>gain</b>.</li>\
            <li>The <b>impulse response</b> is what it does after a single kick.</li>\
            <li>The <b>frequency response</b> is how strongly slow and fast swings of an input come \
            through, and the <b>noise spectrum</b> is which rhythms the disturbances have.</li>\
            <li>The <b>poles</b> say how fast a reaction dies away: near 1 in size is slow, and 1 or \
            more is never. The <b>zeros</b> shape how it begins.</li>\
            <li>A <b>mode</b> is a swing of its own, with a natural frequency and a damping.</li>\
            </ul>\
            <p>The flow variable <tt>backshift_stable</tt> says whether every model settles. A node that was \
            placed with Backshift 1.0.0 has only the first two outputs: place a new one for the others.</p>""",
            List.of(
                Help.MODEL_IN,
                TablePort.optional(
                    Analysis.DATA,
                    "Optional: the measurements that the model was fitted on. They give the intervals.")),
            List.of(
                new TablePort(
                    "responses",
"""
One point per row. <i>response</i> says which curve it belongs to, <i>source</i> is the input or \
disturbance, and <i>value</i> is the reaction of <i>output</i> at that <i>lag</i> (rows after the \
change) or <i>frequency</i>."""),
                new TablePort(
                    "roots",
"""
The poles and zeros, one per row, with their size (<i>modulus</i>), the frequency at which they \
swing, and the rows that they take to fade (<i>time_constant</i>)."""),
                new TablePort(
                    "modes",
                    """
                    One row for each swing of the model: its natural <i>frequency</i> and its \
                    <i>damping</i>, and each output's share and phase. Empty if the model does not swing."""),
                new TablePort(
                    "systems",
                    """
                    Each model as transfer functions and in state-space form, as JSON text that MATLAB, \
                    Octave or SciPy can read.""")),
            "The gains in plain words, and plots of the responses, the spectrum, and the poles and zeros.",
            List.of(
                "time series",
                "step response",
                "impulse response",
                "Bode",
                "gain",
                "spectrum",
                "poles",
                "modal analysis",
                "state space",
                "stability")));
  }

  @Override
  public void loadAdditionalFactorySettings(ConfigRO saved) {
    allOutputs = saved.getBoolean(ALL_OUTPUTS, false);
  }

  @Override
  public void saveAdditionalFactorySettings(ConfigWO saved) {
    saved.addBoolean(ALL_OUTPUTS, allOutputs);
  }

  @Override
  protected NodeDefinition withPortsInUse(NodeDefinition definition) {
    return allOutputs ? definition : definition.withFirstOutputs(2);
  }
}
