package org.backshift.knime.node;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.table.Table;
import org.backshift.estimators.table.TableSpec;
import org.backshift.knime.dialog.AnalysisParameters;
import org.backshift.knime.dialog.DataColumns;
import org.backshift.knime.dialog.FieldNames;
import org.backshift.knime.dialog.SavedParameters;
import org.backshift.knime.table.Cells;
import org.backshift.knime.table.Specs;
import org.backshift.knime.table.TableReader;
import org.backshift.knime.table.TableWriter;
import org.jspecify.annotations.Nullable;
import org.knime.core.data.DataColumnSpec;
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
import org.knime.core.node.property.hilite.HiLiteHandler;
import org.knime.core.node.workflow.VariableType;

/** Runs an analysis as a node: tables in; tables, warnings, flow variables and a report out. */
public final class AnalysisNodeModel extends NodeModel {
  private static final double READING_SHARE = 0.1;
  private static final double ANALYSIS_SHARE = 0.8;
  private static final double WRITING_SHARE = 0.1;

  private final NodeDefinition node;
  private final StoredReport report = new StoredReport();
  private final FieldNames fieldNames;
  private final List<HiLiteHandler> ownSelections;
  private AnalysisParameters parameters;
  private boolean setUp;

  AnalysisNodeModel(NodeDefinition node) {
    super(TablePort.types(node.inputs()), TablePort.types(node.outputs()));
    this.node = node;
    parameters = SavedParameters.defaults(node.parameters());
    fieldNames = new FieldNames(parameters.advisedDialogs());
    ownSelections = node.outputs().stream().map(port -> new HiLiteHandler()).toList();
  }

  @Override
  protected @Nullable DataTableSpec[] configure(@Nullable DataTableSpec[] inputs)
      throws InvalidSettingsException {
    try {
      Map<String, DataTableSpec> specs = byName(inputs);
      DataColumns data = DataColumns.of(specs.get(Analysis.DATA));
      Optional<String> guess = setUp ? Optional.empty() : guess(data);
      Analysis analysis = parameters.analysis(data);
      Map<String, TableSpec> promised = analysis.outputSpecs(Specs.fromKnime(specs));
      // Placeholders, so that later nodes can be wired to the variables before this one has run.
      push(analysis.variables());
      guess.ifPresent(this::setWarningMessage);
      return node.outputs().stream()
          .map(port -> promised.get(port.table()))
          .map(spec -> spec == null ? null : Specs.toKnime(spec, specs))
          .toArray(DataTableSpec[]::new);
    } catch (InputException mistake) {
      throw new InvalidSettingsException(reworded(mistake), mistake);
    }
  }

  private Optional<String> guess(DataColumns data) {
    List<String> loopColumns = GroupLoop.columns(data);
    parameters.followLoop(loopColumns);
    return parameters.guess(
        new DataColumns(
            data.all().stream()
                .filter(column -> !loopColumns.contains(column.getName()))
                .toList()));
  }

  @Override
  protected BufferedDataTable[] execute(
      @Nullable BufferedDataTable[] inputs, ExecutionContext context)
      throws KNIMEException, CanceledExecutionException {
    try {
      Map<String, BufferedDataTable> tables = byName(inputs);
      BufferedDataTable data = tables.get(Analysis.DATA);
      DataColumns columns = DataColumns.of(data == null ? null : data.getDataTableSpec());
      return run(parameters.analysis(columns), tables, context);
    } catch (CancelledException cancelled) {
      throw new CanceledExecutionException();
    } catch (InputException | FitException refusal) {
      throw new KNIMEException(reworded(refusal), refusal);
    }
  }

  private BufferedDataTable[] run(
      Analysis analysis, Map<String, BufferedDataTable> inputs, ExecutionContext context) {
    Map<String, Table> tables = read(inputs, analysis, context);
    Result result =
        NodeProgress.stage(
            context, ANALYSIS_SHARE, "Analysing", progress -> analysis.run(tables, progress));
    report.keep(result.report().reworded(fieldNames));
    BufferedDataTable[] outputs = write(result, analysis, inputs, context);
    push(result.variables());
    List<String> warnings =
        Stream.concat(result.warnings().stream(), parameters.note().stream()).toList();
    if (!warnings.isEmpty()) {
      setWarningMessage(fieldNames.apply(String.join("\n", warnings)));
    }
    return outputs;
  }

  private static Map<String, Table> read(
      Map<String, BufferedDataTable> inputs, Analysis analysis, ExecutionContext context) {
    Map<String, Table> tables = new HashMap<>();
    inputs.forEach(
        (name, table) -> {
          // Dates show rows that are out of order, also where no time column is chosen.
          Predicate<DataColumnSpec> wanted =
              column ->
                  !name.equals(Analysis.DATA)
                      || analysis.reads(column.getName())
                      || Cells.isDateOrTime(column.getType());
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

  private BufferedDataTable[] write(
      Result result,
      Analysis analysis,
      Map<String, BufferedDataTable> inputs,
      ExecutionContext context) {
    Map<String, DataTableSpec> specs = new HashMap<>();
    inputs.forEach((name, table) -> specs.put(name, table.getDataTableSpec()));
    Map<String, TableSpec> promised = analysis.outputSpecs(Specs.fromKnime(specs));
    TableWriter writer = new TableWriter(context, inputs.get(Analysis.DATA), fieldNames);
    double share = WRITING_SHARE / node.outputs().size();
    return node.outputs().stream()
        .map(TablePort::table)
        .map(
            name ->
                NodeProgress.stage(
                    context,
                    share,
                    TableWriter.STAGE,
                    progress ->
                        writer.write(result.table(name), promised.get(name), specs, progress)))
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

  private String reworded(RuntimeException refusal) {
    return fieldNames.apply(String.valueOf(refusal.getMessage()));
  }

  /** A table of other rows than the data's has a selection of its own, as its RowIDs may recur. */
  @Override
  protected HiLiteHandler getOutHiLiteHandler(int output) {
    return node.outputs().get(output).extendsData()
        ? getInHiLiteHandler(
            node.inputs().stream().map(TablePort::table).toList().indexOf(Analysis.DATA))
        : ownSelections.get(output);
  }

  private void push(Map<String, Object> variables) {
    variables.forEach(this::push);
    push(WorstStatus.VARIABLE, WorstStatus.including(variables));
  }

  private void push(String name, Object value) {
    if (value instanceof Integer whole) {
      pushFlowVariableInt(name, whole);
    } else if (value instanceof Double number) {
      pushFlowVariableDouble(name, number);
    } else if (value instanceof Boolean flag) {
      pushFlowVariable(name, VariableType.BooleanType.INSTANCE, flag);
    } else {
      pushFlowVariableString(name, fieldNames.apply((String) value));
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
    SavedParameters.save(parameters, settings);
  }

  @Override
  protected void validateSettings(NodeSettingsRO settings) throws InvalidSettingsException {
    SavedParameters.load(node.parameters(), settings).validate();
  }

  @Override
  protected void loadValidatedSettingsFrom(NodeSettingsRO settings)
      throws InvalidSettingsException {
    parameters = SavedParameters.load(node.parameters(), settings);
    setUp = true;
  }
}
