package org.backshift.knime;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Predicate;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataTableSpec;
import org.knime.core.node.BufferedDataTable;
import org.knime.core.node.CanceledExecutionException;
import org.knime.core.node.ExecutionContext;
import org.knime.core.node.ExecutionMonitor;
import org.knime.core.node.InvalidSettingsException;
import org.knime.core.node.KNIMEException;
import org.knime.core.node.NodeModel;
import org.knime.core.node.NodeSettingsRO;
import org.knime.core.node.NodeSettingsWO;
import org.knime.core.node.workflow.VariableType;

/** Runs an analysis as a node: tables in; tables, warnings, flow variables and a report out. */
final class AnalysisNodeModel extends NodeModel {
  private static final double READING_SHARE = 0.1;
  private static final double ANALYSIS_SHARE = 0.8;
  private static final double WRITING_SHARE = 0.1;

  private final NodeDefinition node;
  private final StoredReport report = new StoredReport();
  private AnalysisParameters parameters;

  AnalysisNodeModel(NodeDefinition node) {
    super(TablePort.types(node.inputs()), TablePort.types(node.outputs()));
    this.node = node;
    parameters = AnalysisNodeFactory.defaults(node.parameters());
  }

  @Override
  protected @Nullable DataTableSpec[] configure(@Nullable DataTableSpec[] inputs)
      throws InvalidSettingsException {
    try {
      Analysis analysis = parameters.analysis();
      Map<String, DataTableSpec> specs = byName(inputs);
      Map<String, TableSpec> promised = analysis.outputSpecs(Specs.fromKnime(specs));
      // Placeholders, so that later nodes can be wired to the variables before this one has run.
      analysis.variables().forEach(this::push);
      return node.outputs().stream()
          .map(port -> promised.get(port.table()))
          .map(spec -> spec == null ? null : Specs.toKnime(spec, specs.get(Analysis.DATA)))
          .toArray(DataTableSpec[]::new);
    } catch (InputException mistake) {
      throw new InvalidSettingsException(mistake.getMessage(), mistake);
    }
  }

  @Override
  protected BufferedDataTable[] execute(
      @Nullable BufferedDataTable[] inputs, ExecutionContext context)
      throws KNIMEException, CanceledExecutionException {
    try {
      return run(parameters.analysis(), byName(inputs), context);
    } catch (CancelledException cancelled) {
      throw new CanceledExecutionException();
    } catch (InputException | FitException refusal) {
      throw new KNIMEException(refusal.getMessage(), refusal);
    }
  }

  private BufferedDataTable[] run(
      Analysis analysis, Map<String, BufferedDataTable> inputs, ExecutionContext context) {
    Map<String, Table> tables = read(inputs, analysis, context);
    Result result =
        NodeProgress.stage(
            context, ANALYSIS_SHARE, "Analysing", progress -> analysis.run(tables, progress));
    report.keep(result.report());
    BufferedDataTable[] outputs =
        write(result, promised(analysis, inputs), inputs.get(Analysis.DATA), context);
    result.variables().forEach(this::push);
    if (!result.warnings().isEmpty()) {
      setWarningMessage(String.join("\n", result.warnings()));
    }
    return outputs;
  }

  private static Map<String, Table> read(
      Map<String, BufferedDataTable> inputs, Analysis analysis, ExecutionContext context) {
    Map<String, Table> tables = new HashMap<>();
    inputs.forEach(
        (name, table) -> {
          Predicate<String> wanted = name.equals(Analysis.DATA) ? analysis::reads : column -> true;
          tables.put(
              name,
              NodeProgress.stage(
                  context,
                  READING_SHARE / inputs.size(),
                  TableReader.STAGE,
                  progress -> TableReader.read(table, wanted, progress)));
        });
    return tables;
  }

  private static Map<String, TableSpec> promised(
      Analysis analysis, Map<String, BufferedDataTable> inputs) {
    Map<String, DataTableSpec> specs = new HashMap<>();
    inputs.forEach((name, table) -> specs.put(name, table.getDataTableSpec()));
    return analysis.outputSpecs(Specs.fromKnime(specs));
  }

  private BufferedDataTable[] write(
      Result result,
      Map<String, TableSpec> promised,
      @Nullable BufferedDataTable data,
      ExecutionContext context) {
    TableWriter writer = new TableWriter(context, data);
    double share = WRITING_SHARE / node.outputs().size();
    return node.outputs().stream()
        .map(port -> Specs.asPromised(result.table(port.table()), promised.get(port.table())))
        .map(
            table ->
                NodeProgress.stage(
                    context, share, TableWriter.STAGE, progress -> writer.write(table, progress)))
        .toArray(BufferedDataTable[]::new);
  }

  /** What is connected to the input ports, by the analysis's names. */
  private <T> Map<String, T> byName(@Nullable T[] ports) {
    Map<String, T> connected = new LinkedHashMap<>();
    for (int index = 0; index < ports.length; index++) {
      T content = ports[index];
      if (content != null) {
        connected.put(node.inputs().get(index).table(), content);
      }
    }
    return connected;
  }

  private void push(String name, Object value) {
    if (value instanceof Integer whole) {
      pushFlowVariableInt(name, whole);
    } else if (value instanceof Double number) {
      pushFlowVariableDouble(name, number);
    } else if (value instanceof Boolean flag) {
      pushFlowVariable(name, VariableType.BooleanType.INSTANCE, flag);
    } else {
      pushFlowVariableString(name, (String) value);
    }
  }

  String reportPage() {
    return report.page(node.name());
  }

  @Override
  protected void reset() {
    report.clear();
  }

  @Override
  protected void saveInternals(File folder, ExecutionMonitor monitor) throws IOException {
    report.save(folder.toPath());
  }

  @Override
  protected void loadInternals(File folder, ExecutionMonitor monitor) throws IOException {
    report.load(folder.toPath());
  }

  @Override
  protected void saveSettingsTo(NodeSettingsWO settings) {
    AnalysisNodeFactory.save(parameters, settings);
  }

  @Override
  protected void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
    AnalysisNodeFactory.load(node.parameters(), settings).validate();
  }

  @Override
  protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException {
    parameters = AnalysisNodeFactory.load(node.parameters(), settings);
  }
}
