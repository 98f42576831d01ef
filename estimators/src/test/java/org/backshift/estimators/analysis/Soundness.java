package org.backshift.estimators.analysis;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Batch;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.report.Report;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.Table;

/** What must hold of any run on any table: a finite result, or an error in the analyst's words. */
public final class Soundness {
  /** A cell of the user's that a message quotes is no raw value. */
  private static final Pattern RAW_VALUE =
      Pattern.compile("(?<!')\\b(NaN|Infinity|null)\\b|Exception|" + Batch.INTERNAL_ERROR);

  private Soundness() {}

  /** Empty if the analysis refuses the tables. */
  public static Optional<Result> run(
      Analysis analysis, Map<String, Table> tables, boolean withReport) {
    Result result;
    try {
      result = analysis.run(tables, Progress.NONE);
    } catch (FitException | InputException refusal) {
      checkWords(refusal.getMessage());
      return Optional.empty();
    }
    result.tables().forEach(Soundness::checkCells);
    result.warnings().forEach(Soundness::checkWords);
    checkWords(result.reading());
    require(
        result.variables().keySet().equals(analysis.variables().keySet()),
        "other flow variables than announced");
    result
        .variables()
        .forEach(
            (name, value) ->
                require(
                    !(value instanceof Double number) || Double.isFinite(number),
                    name + " is not finite"));
    if (result.tables().containsKey(Analysis.MODEL)) {
      checkModels(result);
    }
    if (withReport) {
      require(
          Report.fromBytes(result.report().toBytes()).title().length() > 0,
          "a report without a title");
    }
    return Optional.of(result);
  }

  /** The fault, and where it arose. */
  public static String describe(Analysis analysis, Throwable fault) {
    return Arrays.stream(fault.getStackTrace())
        .filter(frame -> frame.getClassName().startsWith("org.backshift"))
        .limit(3)
        .map(frame -> frame.getFileName() + ":" + frame.getLineNumber())
        .collect(
            Collectors.joining(
                " < ", analysis.getClass().getSimpleName() + ": " + fault + " at ", ""));
  }

  /** The same for faults that differ only in names and numbers. */
  public static String kind(Analysis analysis, Throwable fault) {
    return describe(analysis, fault).replaceAll("'.*?'|[-\\d.,e]", "");
  }

  private static void checkCells(String name, Table table) {
    for (Column column : table.columns().subList(table.spec().carried(), table.columns().size())) {
      for (int row = 0; row < table.rows(); row++) {
        if (Double.isInfinite(column.number(row))) {
          throw new AssertionError("infinite " + column.name() + " in " + name);
        }
        if (column.name().equals("message") && !column.isMissing(row)) {
          checkWords(column.text(row));
        }
      }
    }
  }

  /** Each model that the summary lists can be read back, and has a variance. */
  private static void checkModels(Result result) {
    ModelTable table = ModelTable.read(result.table(Analysis.MODEL), Progress.NONE);
    List<StoredModel> models =
        table.groups().stream().flatMap(group -> table.models(group).stream()).toList();
    require(
        result.variables().get("backshift_succeeded").equals(models.size()),
        "not one model per fitted series");
    require(
        models.stream().allMatch(stored -> hasVariance(stored.dynamicModel())),
        "a model without a variance");
  }

  private static boolean hasVariance(DynamicModel model) {
    if (model instanceof ModelAverage average) {
      return average.members().stream().allMatch(member -> hasVariance(member.value()));
    }
    return model instanceof GeneralModel general
        ? general.variance() > 0
        : ((ArmaxModel) model).hasCovariance();
  }

  private static void checkWords(String message) {
    require(
        message != null && !message.isBlank() && !RAW_VALUE.matcher(message).find(),
        "the message: " + message);
  }

  private static void require(boolean holds, String fault) {
    if (!holds) {
      throw new AssertionError(fault);
    }
  }
}
