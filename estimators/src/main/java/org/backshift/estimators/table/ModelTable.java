package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;

/** The models in a model table, by group. docs/tables.md describes the format. */
public final class ModelTable {
  /** The newest format. A group whose rows all belong to an older one is written as that. */
  public static final int FORMAT = 2;

  /** The columns that are written. */
  public static final TableSpec SPEC = spec(List.of());

  private final Map<String, List<StoredModel>> models;

  private ModelTable(Map<String, List<StoredModel>> models) {
    this.models = models;
  }

  /** The columns that are written, with the outputs that the table will name. */
  public static TableSpec spec(List<String> outputs) {
    return TableSpec.of(
        ColumnSpec.text("group"),
        ColumnSpec.text("term"),
        new ColumnSpec("output", ColumnType.TEXT, outputs),
        ColumnSpec.text("source"),
        ColumnSpec.integer("lag"),
        ColumnSpec.number("value"),
        ColumnSpec.number("std_error"),
        ColumnSpec.number("z"),
        ColumnSpec.number("p_value"),
        ColumnSpec.number("lower_95"),
        ColumnSpec.number("upper_95"));
  }

  /**
   * Checks the columns alone.
   *
   * @throws InputException if they are not those of a model table
   */
  public static void check(TableSpec spec) {
    List<String> absent =
        Stream.of("term", "output", "source", "lag", "value")
            .filter(name -> spec.find(name).isEmpty())
            .toList();
    if (!absent.isEmpty()) {
      throw new InputException(
          "The model table has no column %s. It needs term, output, source, lag and value: use a learner's model table, not its summary or the data."
              .formatted(Names.list(absent)));
    }
  }

  /**
   * Reads every model. A table without rows, as a learner leaves when all groups fail, has none.
   *
   * @throws InputException if the table is damaged, too large, or from a newer format
   */
  public static ModelTable read(Table table, Progress progress) {
    check(table.spec());
    Map<String, List<StoredModel>> models = new LinkedHashMap<>();
    Allowance allowance = new Allowance();
    for (Map.Entry<String, List<ModelRow>> group : ModelRows.byGroup(table, progress).entrySet()) {
      List<StoredModel> own = new ArrayList<>();
      for (List<ModelRow> rows : LinkedOutputs.split(group.getValue(), progress)) {
        progress.checkCancelled();
        own.add(ModelAssembly.read(RowSet.of(group.getKey(), rows, allowance)));
      }
      models.put(group.getKey(), List.copyOf(own));
    }
    return new ModelTable(models);
  }

  /** The groups that have a model, as they first appear. The empty name stands for no group. */
  public List<String> groups() {
    return List.copyOf(models.keySet());
  }

  /** The models of all groups. */
  public Stream<StoredModel> all() {
    return models.values().stream().flatMap(List::stream);
  }

  /** The models of exactly this group. Outputs that no row links are separate models. */
  public List<StoredModel> models(String group) {
    return models.getOrDefault(group, List.of());
  }
}
