package org.backshift.knime.align;

import java.util.List;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.align.AlignAnalysis;
import org.backshift.knime.node.AnalysisNodeFactory;
import org.backshift.knime.node.NodeDefinition;
import org.backshift.knime.node.TablePort;
import org.knime.core.node.NodeFactory.NodeType;

/** The node Align Signals. */
public final class AlignNodeFactory extends AnalysisNodeFactory {
  public AlignNodeFactory() {
    super(
        new NodeDefinition(
            "Align Signals",
            "align.png",
            NodeType.Manipulator,
            AlignParameters.class,
            "Puts signals that were logged at their own times on one grid, with a row for each step.",
            """
            <p>The other Backshift nodes need one row for each time step. This node makes such a table \
            from the export of a historian or a logger, or turns rows into days, weeks or months. \
            <b>Choose the time column</b>. If each row holds one tag's value, also choose the tag and \
            the value column.</p>\
            <p>By default the step is proposed from the data. A fast signal is averaged, and one that \
            is slow or logged on change keeps its last value. Amounts such as sales should be \
            <b>summed</b>: choose that yourself.</p>\
            <p>A row stands for the step that ends at its time, so it uses no later value unless you \
            interpolate. A day, week or month has its first date. Nothing is filled across a long \
            silence. The step leaves the node as the flow variable <tt>backshift_step</tt>.</p>""",
            List.of(
                new TablePort(
                    Analysis.DATA,
                    """
                    A long table with a time, a tag and a value in each row, or a wide one with a \
                    column for each signal and missing cells where it was not logged.""")),
            List.of(
                new TablePort(
                    AlignAnalysis.ALIGNED,
                    """
                    One row for each group and step, with a column for each signal. <i>complete</i> is \
                    false where the data covers only part of a step, such as half a month. The columns \
                    are known once the node has run.""")),
            "Each signal before and after, and how many of its rows were filled.",
            List.of(
                "time series",
                "resample",
                "historian",
                "irregular",
                "interpolate",
                "aggregate",
                "pivot",
                "tags")));
  }
}
