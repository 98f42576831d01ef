package org.backshift.estimators.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.table.RowKind.Trait;

/**
 * Writes and reads the rows of a {@link ModelAverage}. A row without a member's number serves every
 * member that has no such row of its own.
 */
final class AverageRows {
  private AverageRows() {}

  /** Members of weight 0 are left out, and a row that all the others share is written once. */
  static List<ModelRow> write(ModelAverage average) {
    List<Weighted<GeneralModel>> members =
        average.members().stream().filter(member -> member.weight() > 0).toList();
    List<List<ModelRow>> own =
        members.stream()
            .map(member -> GeneralRows.write(member.value(), false, term -> Double.NaN))
            .toList();
    Set<ModelRow> shared = new LinkedHashSet<>(own.get(0));
    own.forEach(rows -> shared.retainAll(new HashSet<>(rows)));
    // Each member ends with its variance, so that a file cut short is refused.
    shared.removeIf(row -> row.kind() == RowKind.COVARIANCE);
    String output = average.outputNames().get(0);
    List<ModelRow> rows = new ArrayList<>(shared);
    for (int index = 0; index < members.size(); index++) {
      int number = index + 1;
      double weight = members.get(index).weight();
      rows.add(ModelRow.fact(RowKind.WEIGHT, output, "", weight).withMember(number));
      own.get(index).stream()
          .filter(row -> !shared.contains(row))
          .forEach(row -> rows.add(row.withMember(number)));
    }
    return rows;
  }

  static ModelAverage read(RowSet rows) {
    Map<Integer, List<ModelRow>> byMember =
        rows.all()
            .filter(row -> row.term().member() > 0)
            .collect(
                Collectors.groupingBy(
                    row -> row.term().member(), TreeMap::new, Collectors.toList()));
    rows.check(byMember.size(), Limits.MEMBERS, "members");
    List<ModelRow> shared =
        rows.all()
            .filter(row -> row.term().member() == 0 && !row.kind().has(Trait.MEMORY))
            .toList();
    boolean weighed = rows.of(RowKind.WEIGHT).findAny().isPresent();
    List<Weighted<GeneralModel>> members = new ArrayList<>();
    for (List<ModelRow> own : byMember.values()) {
      rows.spend(shared.size());
      RowSet member = rows.with(joined(own, shared));
      Optional<ModelRow> weight = member.single(RowKind.WEIGHT);
      if (weighed && weight.filter(row -> row.value() >= 0).isEmpty()) {
        throw weight
            .orElse(own.get(0))
            .damaged(
                "belongs to a member without a weight of 0 or more. Give it a 'weight #%s' row, or remove its rows."
                    .formatted(own.get(0).term().member()));
      }
      members.add(
          new Weighted<>(
              GeneralRows.read(member, new HashMap<>()), weight.map(ModelRow::value).orElse(1.0)));
    }
    double total = members.stream().mapToDouble(Weighted::weight).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          "The weights of the %s do not add up to a finite number above 0. Correct its 'weight' rows."
              .formatted(rows.subject()));
    }
    return new ModelAverage(members);
  }

  private static List<ModelRow> joined(List<ModelRow> own, List<ModelRow> shared) {
    Set<List<Object>> given = own.stream().map(AverageRows::place).collect(Collectors.toSet());
    List<ModelRow> rows = new ArrayList<>(own);
    shared.stream().filter(row -> !given.contains(place(row))).forEach(rows::add);
    return rows;
  }

  private static List<Object> place(ModelRow row) {
    return List.of(row.kind(), row.term().detail(), row.source(), row.lag());
  }
}
