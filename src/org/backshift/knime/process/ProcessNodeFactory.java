package org.backshift.knime.process;

import java.util.List;
import org.backshift.estimators.analysis.process.ProcessAnalysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.Help;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Process Model. */
public final class ProcessNodeFactory extends AnalysisNodeFactory {
  public ProcessNodeFactory() {
    super(
        new NodeDefinition(
            "Process Model",
            "process.png",
            NodeType.Learner,
            ProcessParameters.class,
            "Finds the gain, time constants and dead time from each input to each output.",
            """
            <p>Describes a plant as a control engineer would. <b>Choose the outputs, the inputs that \
            were moved, and the time column</b>. One step of an input is enough, if the record \
            starts before it and goes on until the output has settled.</p>\
            <p>For each pair the node chooses the form of the response: no effect, a pure gain, first \
            order, second order (oscillating or not, with or without a zero) or integrating. The \
            <i>gain</i> is the lasting change for one unit of the input. The <i>dead time</i> passes \
            before the output starts to move, and the <i>time constant</i> says how slowly it then \
            follows. Each output has a model of its noise too, so that drift and feedback do not bias \
            the result.</p>\
            <p>The node warns when the record is too short to show the final value, when inputs moved \
            together, and when <i>Multi-Stage MIMO ARMAX</i> would fit clearly better.</p>"""
                + Help.NEXT_STEPS,
            List.of(Help.DATA),
            List.of(
                Help.MODEL_OUT,
                Help.SUMMARY,
                new TablePort(
                    ProcessAnalysis.PROCESS,
                    """
                    A row for each pair of input and output: its form, gain, time constants and dead \
                    time, with 95% intervals. Times are in <tt>time_unit</tt>. The gain of an \
                    integrating pair is its slope per time unit.""")),
            "Each pair's step response with its band, the gains and times, and measured against simulated values.",
            List.of(
                "step test",
                "FOPDT",
                "dead time",
                "time constant",
                "PID",
                "system identification")));
  }
}
