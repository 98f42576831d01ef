package org.backshift.estimators.analysis.applying;

import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.shared.Roles;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.StoredModel;
import org.backshift.estimators.table.TableSpec;

/** Lets the learner's time, group and segment columns serve where the user has chosen none. */
public final class RememberedColumns {
  private static final Pattern COPY_MARK = Pattern.compile(" \\(#\\d+\\)$");

  private RememberedColumns() {}

  /**
   * Fills in the columns on which the table's models agree.
   *
   * @param inData whether the data has a column of that name. One that it lacks is not filled in.
   */
  public static DataOptions fill(DataOptions chosen, ModelTable models, Predicate<String> inData) {
    List<ModelMemory> memories = models.all().map(StoredModel::memory).toList();
    Predicate<String> usable =
        inData.and(name -> !Roles.mentions(name, chosen, List.of(), List.of()));
    DataOptions options = chosen;
    if (chosen.times().isEmpty()) {
      options = options.withTimes(agreed(memories, ModelMemory::timeColumns, usable));
    }
    if (chosen.groups().isEmpty()) {
      options = options.withGroups(agreed(memories, ModelMemory::groupColumns, usable));
    }
    if (chosen.segment().isEmpty()) {
      options =
          options.withSegment(
              String.join("", agreed(memories, memory -> List.of(memory.segmentColumn()), usable)));
    }
    return options;
  }

  private static List<String> agreed(
      List<ModelMemory> memories,
      Function<ModelMemory, List<String>> columns,
      Predicate<String> usable) {
    List<List<String>> named =
        memories.stream()
            .map(columns)
            .filter(names -> !String.join("", names).isEmpty())
            .distinct()
            .toList();
    return named.size() == 1 && named.get(0).stream().allMatch(usable) ? named.get(0) : List.of();
  }

  /**
   * Fills in the group columns without reading a row: they are those that the model table has
   * beyond its own, if the data has them too.
   */
  public static DataOptions fillGroups(DataOptions chosen, TableSpec model, TableSpec data) {
    if (!chosen.groups().isEmpty()) {
      return chosen;
    }
    return chosen.withGroups(
        model.names().stream()
            .filter(name -> ModelTable.SPEC.find(name).isEmpty())
            .map(name -> COPY_MARK.matcher(name).replaceFirst(""))
            .filter(name -> data.names().contains(name))
            .filter(name -> data.require(name, "group").type() != ColumnType.OTHER)
            .filter(name -> !Roles.mentions(name, chosen, List.of(), List.of()))
            .distinct()
            .toList());
  }
}
