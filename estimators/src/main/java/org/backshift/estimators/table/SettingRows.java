package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Transform;

/** Writes the rows that models of every kind have. {@link RowSet} reads them. */
final class SettingRows {
  private SettingRows() {}

  static List<ModelRow> positions(List<String> outputs, List<String> inputs) {
    List<ModelRow> rows = new ArrayList<>();
    for (int output = 0; outputs.size() > 1 && output < outputs.size(); output++) {
      rows.add(ModelRow.fact(RowKind.POSITION, outputs.get(output), "", output + 1));
    }
    for (int input = 0; inputs.size() > 1 && input < inputs.size(); input++) {
      rows.add(ModelRow.fact(RowKind.POSITION, outputs.get(0), inputs.get(input), input + 1));
    }
    return rows;
  }

  static List<ModelRow> preparation(
      List<String> outputs, Transform transform, Differencing differencing) {
    List<ModelRow> rows = new ArrayList<>();
    for (String output : outputs) {
      if (transform == Transform.LOG) {
        rows.add(ModelRow.fact(RowKind.LOGARITHM, output, "", 1));
      }
      if (differencing.order() > 0) {
        rows.add(ModelRow.fact(RowKind.DIFFERENCE, output, "", differencing.order()));
      }
      if (differencing.season() > 0) {
        rows.add(ModelRow.fact(RowKind.SEASON, output, "", differencing.season()));
      }
    }
    return rows;
  }
}
