package org.backshift.knime.inside;

import java.net.URL;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.knime.core.data.def.DoubleCell;
import org.knime.core.node.ConfigurableNodeFactory;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.NodeSettings;
import org.knime.core.node.config.Config;
import org.knime.core.node.context.ModifiableNodeCreationConfiguration;

/** KNIME's own nodes, set up for the tests. */
public final class StandardNodes {
  private static final String CSV = "org.knime.base.node.io.filehandling.csv.";

  private StandardNodes() {}

  public static Port csvReader(Workflow workflow, Path file) throws Exception {
    return csvReader(workflow, file.toUri().toURL());
  }

  /** The CSV Reader that dropping the file on the canvas makes. */
  public static Port csvReader(Workflow workflow, URL file) throws Exception {
    ConfigurableNodeFactory<?> factory =
        (ConfigurableNodeFactory<?>) Workflow.factory(CSV + "reader.CSVTableReaderNodeFactory");
    ModifiableNodeCreationConfiguration creation = factory.createNodeCreationConfig();
    creation.setURLConfiguration(file);
    return workflow.node(workflow.manager().addNodeAndApplyContext(factory, creation, -1)).port(0);
  }

  /** A CSV Reader of a file in the workflow's own data folder, which travels with it. */
  public static Port csvReaderInDataArea(Workflow workflow, String name) throws Exception {
    Port table = csvReader(workflow, workflow.folder().resolve("data").resolve(name));
    NodeSettings settings = table.node().settings();
    locate(settings, "RELATIVE", "knime.workflow.data", name, "settings", "file_selection");
    table.node().load(settings);
    return table;
  }

  /** A CSV Writer with its default format. */
  public static Node csvWriter(Workflow workflow, Port table, Path file) throws Exception {
    Node writer = workflow.add(CSV + "writer.CSVWriter2NodeFactory", table);
    NodeSettings settings = writer.settings();
    locate(settings, "LOCAL", null, file.toString(), "settings", "file_chooser_settings");
    writer.load(settings);
    return writer;
  }

  public static Port sorter(Workflow workflow, Port table, String column) throws Exception {
    return workflow
        .add("org.knime.base.node.preproc.sorter.SorterNodeFactory", table)
        .configure(
            "{sortingCriteria: [{column: {regularChoice: '%s'}, sortingOrder: DESCENDING}]}"
                .formatted(column))
        .port(0);
  }

  /** Keeps the rows whose text in that column is the value. */
  public static Port rowFilter(Workflow workflow, Port table, String column, String value)
      throws Exception {
    return rowFilter(
        workflow, table, column, "StringComp", rule -> rule.addString("Pattern", value));
  }

  /** Keeps the rows whose number in that column is within the bounds. */
  public static Port rowFilter(
      Workflow workflow, Port table, String column, double lowest, double highest)
      throws Exception {
    return rowFilter(
        workflow,
        table,
        column,
        "RangeVal",
        rule -> {
          rule.addDataCell("lowerBound", new DoubleCell(lowest));
          rule.addDataCell("upperBound", new DoubleCell(highest));
        });
  }

  private static Port rowFilter(
      Workflow workflow, Port table, String column, String kind, Consumer<Config> criterion)
      throws Exception {
    Node filter =
        workflow.add("org.knime.base.node.preproc.filter.row.RowFilterNodeFactory", table);
    NodeSettings settings = filter.settings();
    Config rule = settings.addNodeSettings("model").addConfig("rowFilter");
    rule.addString("RowFilter_TypeID", kind + "_RowFilter");
    rule.addString("ColumnName", column);
    criterion.accept(rule);
    rule.addBoolean("include", true);
    for (String option : List.of("deepFiltering", "CaseSensitive", "hasWildCards", "isRegExpr")) {
      rule.addBoolean(option, false);
    }
    filter.load(settings);
    return filter.port(0);
  }

  public static Node numericScorer(Workflow workflow, Port table, String measured, String predicted)
      throws Exception {
    Node scorer =
        workflow.add("org.knime.base.node.mine.scorer.numeric2.NumericScorer2NodeFactory", table);
    NodeSettings settings = scorer.settings();
    settings
        .getNodeSettings("model")
        .getNodeSettings("reference")
        .addString("columnName", measured);
    settings
        .getNodeSettings("model")
        .getNodeSettings("predicted")
        .addString("columnName", predicted);
    scorer.load(settings);
    return scorer;
  }

  /** A Breakpoint that fails on an empty table. */
  public static Node requireRows(Workflow workflow, Port table) throws Exception {
    Node breakpoint =
        workflow.add("org.knime.base.node.flowcontrol.breakpoint.BreakpointNodeFactory", table);
    NodeSettings settings = breakpoint.settings();
    settings.getNodeSettings("model").addBoolean("Enabled", true);
    settings.getNodeSettings("model").addString("BreakPoint", "empty table");
    breakpoint.load(settings);
    return breakpoint;
  }

  private static void locate(
      NodeSettings node, String system, String specifier, String path, String... chooser)
      throws InvalidSettingsException {
    NodeSettings location = node.getNodeSettings("model");
    for (String key : chooser) {
      location = location.getNodeSettings(key);
    }
    location = location.getNodeSettings("path");
    location.addString("file_system_type", system);
    location.addString("file_system_specifier", specifier);
    location.addBoolean("location_present", true);
    location.addString("path", path);
  }
}
