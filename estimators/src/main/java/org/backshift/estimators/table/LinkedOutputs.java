package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.backshift.estimators.Progress;

/** Sorts one group's rows into models: outputs belong together where any row links them. */
final class LinkedOutputs {
  /** Each output's link towards the first of its model. */
  private final Map<String, String> parents = new LinkedHashMap<>();

  private final Map<String, String> resolved = new HashMap<>();

  private LinkedOutputs(List<ModelRow> rows) {
    rows.stream()
        .map(ModelRow::output)
        .filter(name -> !name.isEmpty())
        .forEach(name -> parents.put(name, name));
    if (parents.isEmpty()) {
      throw rows.get(0).damaged("belongs to no model. Give it a group and an output.");
    }
  }

  /** The rows of each model. A row without an output goes to every model. */
  static List<List<ModelRow>> split(List<ModelRow> rows, Progress progress) {
    LinkedOutputs outputs = new LinkedOutputs(rows);
    List<ModelRow> linked = new ArrayList<>();
    List<ModelRow> common = new ArrayList<>();
    for (ModelRow row : rows) {
      progress.checkCancelled();
      (row.output().isEmpty() ? common : linked).add(outputs.link(row));
    }
    RowSet.refuseRepeats(common);
    Map<String, List<ModelRow>> models = new LinkedHashMap<>();
    for (ModelRow row : linked) {
      models
          .computeIfAbsent(outputs.root(row.output()), unused -> new ArrayList<>(common))
          .add(row);
    }
    return List.copyOf(models.values());
  }

  private ModelRow link(ModelRow row) {
    if (!row.kind().has(RowKind.Trait.LINKS_OUTPUTS)) {
      return row;
    }
    String source = row.source().isEmpty() ? row.output() : outputNamed(row);
    parents.put(root(source), root(row.output()));
    return source.equals(row.source()) ? row : row.withSource(source);
  }

  private String outputNamed(ModelRow row) {
    if (parents.containsKey(row.source())) {
      return row.source();
    }
    return resolved.computeIfAbsent(
        row.source(),
        name ->
            Names.find(name, List.copyOf(parents.keySet()))
                .orElseThrow(
                    () ->
                        row.damaged(
                            "has the source %s, which is not an output of the model. Correct the name, add the rows of that output, or make the term 'input'."
                                .formatted(Names.quote(name)))));
  }

  private String root(String output) {
    String root = output;
    while (!parents.getOrDefault(root, root).equals(root)) {
      root = parents.getOrDefault(root, root);
    }
    parents.put(output, root);
    return root;
  }
}
