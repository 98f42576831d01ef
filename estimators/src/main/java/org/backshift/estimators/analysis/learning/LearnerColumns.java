package org.backshift.estimators.analysis.learning;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.backshift.estimators.analysis.LearnerOptions;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.table.ColumnSpec;

/**
 * The summary's columns and the flow variables that {@link LearnerOptions} add. Each is there only
 * if its option is used, so that other runs keep the tables that they have always had.
 */
public record LearnerColumns(LearnerOptions options) {
  public List<ColumnSpec> after(List<ColumnSpec> ofMethod) {
    List<ColumnSpec> columns = new ArrayList<>(ofMethod);
    if (options.transform() != Transform.NONE) {
      columns.add(ColumnSpec.text("transform"));
    }
    if (choosesDifferences()) {
      columns.add(ColumnSpec.text("automatic_choices"));
    }
    if (options.holdout() > 0) {
      columns.addAll(HoldoutScores.COLUMNS);
    }
    return columns;
  }

  /** Takes the hold-out's scores if the options ask for one. */
  public List<Object> cellsAfter(
      List<?> ofMethod, String reasons, Optional<HoldoutScores> holdout) {
    List<Object> cells = new ArrayList<>(ofMethod);
    if (options.transform() != Transform.NONE) {
      cells.add(options.transform().name().toLowerCase(Locale.ROOT));
    }
    if (choosesDifferences()) {
      cells.add(reasons);
    }
    if (options.holdout() > 0) {
      cells.addAll(holdout.orElse(new HoldoutScores(0, List.of())).cells());
    }
    return cells;
  }

  /** Of the first model; without one, placeholders. */
  public Map<String, Object> variables(
      Optional<DynamicModel> model, Optional<HoldoutScores> holdout) {
    Map<String, Object> variables = new LinkedHashMap<>();
    if (choosesDifferences()) {
      Differencing chosen = model.map(ModelShape::differencing).orElse(Differencing.NONE);
      variables.put("backshift_difference", chosen.order());
      variables.put("backshift_season", chosen.season());
    }
    if (options.holdout() > 0) {
      variables.putAll(HoldoutScores.variables(holdout));
    }
    return variables;
  }

  private boolean choosesDifferences() {
    return options.automaticDifference() || options.automaticSeason();
  }
}
