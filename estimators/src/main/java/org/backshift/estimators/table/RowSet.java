package org.backshift.estimators.table;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Transform;

/** The rows of one model or member as they were read, with the look-ups that all kinds share. */
final class RowSet {
  private final String group;
  private final List<ModelRow> rows;
  private final Allowance allowance;
  private final List<String> outputs;

  private RowSet(String group, List<ModelRow> rows, Allowance allowance, List<String> known) {
    this.group = group;
    this.rows = rows;
    this.allowance = allowance;
    outputs = !known.isEmpty() ? known : ordered(rows.stream().map(ModelRow::output), false);
  }

  /** Throws {@link InputException} if two rows give the same term. */
  static RowSet of(String group, List<ModelRow> rows, Allowance allowance) {
    refuseRepeats(rows);
    return new RowSet(group, rows, allowance, List.of());
  }

  static void refuseRepeats(List<ModelRow> rows) {
    Map<List<Object>, ModelRow> seen = new HashMap<>();
    for (ModelRow row : rows) {
      ModelRow earlier = seen.put(row.key(), row);
      if (earlier != null) {
        throw row.repeats(earlier);
      }
    }
  }

  /** Other rows of the same model. */
  RowSet with(List<ModelRow> others) {
    return new RowSet(group, others, allowance, outputs);
  }

  Stream<ModelRow> all() {
    return rows.stream();
  }

  Stream<ModelRow> of(RowKind kind) {
    return rows.stream().filter(row -> row.kind() == kind);
  }

  /** Throws {@link InputException} if there are several. */
  Optional<ModelRow> single(RowKind kind) {
    List<ModelRow> given = of(kind).toList();
    if (given.size() > 1) {
      throw given.get(1).repeats(given.get(0));
    }
    return given.stream().findFirst();
  }

  List<String> outputs() {
    return outputs;
  }

  /** Such as "model of 'y' in group 'north'", for messages. */
  String subject() {
    return "model of "
        + Names.list(outputs)
        + (group.isEmpty() ? "" : " in group " + Names.quote(group));
  }

  /** The distinct names by their position rows, else as they first appear. */
  List<String> ordered(Stream<String> names, boolean areInputs) {
    Map<String, Double> positions = new HashMap<>();
    of(RowKind.POSITION)
        .filter(row -> row.source().isEmpty() != areInputs)
        .forEach(row -> positions.put(areInputs ? row.source() : row.output(), row.value()));
    return names
        .filter(name -> !name.isEmpty())
        .distinct()
        .sorted(Comparator.comparingDouble(name -> positions.getOrDefault(name, Double.MAX_VALUE)))
        .toList();
  }

  Differencing differencing() {
    return new Differencing(
        setting(RowKind.DIFFERENCE, Limits.DIFFERENCES), setting(RowKind.SEASON, Limits.SEASON));
  }

  Transform transform() {
    return setting(RowKind.LOGARITHM, 1) == 1 ? Transform.LOG : Transform.NONE;
  }

  /** A whole number that all outputs share; 0 if no row gives it. */
  int setting(RowKind kind, int highest) {
    List<ModelRow> given = of(kind).toList();
    for (ModelRow row : given) {
      if (row.count(highest) != given.get(0).count(highest)) {
        throw row.damaged(
            "and row %s disagree on the '%s' of the %s. All its outputs share one."
                .formatted(given.get(0).number(), kind.label(), subject()));
      }
    }
    return given.isEmpty() ? 0 : given.get(0).count(highest);
  }

  /** Throws {@link InputException} if the count is over the limit. */
  void check(long count, long limit, String what) {
    if (count > limit) {
      Limits.check(count, limit, what, "Make the " + subject() + " smaller.");
    }
  }

  /** Call it before making room for so many numbers. */
  void spend(long numbers) {
    allowance.spend(numbers);
  }

  InputException impossibleCovariance() {
    return new InputException(
        "The covariance of the %s is impossible. Each output needs a variance above 0, and no correlation may reach 1: correct its 'covariance' rows."
            .formatted(subject()));
  }
}
