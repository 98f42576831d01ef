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
    String output = average.outputNames().get(0);
    List<List<ModelRow>> own = new ArrayList<>();
    for (int index = 0; index < average.members().size(); index++) {
      Weighted<GeneralModel> member = average.members().get(index);
      if (member.weight() > 0) {
        ModelRow weight = ModelRow.fact(RowKind.WEIGHT, output, "", member.weight());
        own.add(memberRows(weight, member.value(), average.constantErrors().get(index)));
      }
    }
    average
        .standIn()
        .ifPresent(
            model -> own.add(memberRows(ModelRow.fact(RowKind.STAND_IN, output, "", 1), model, 0)));
    Set<ModelRow> shared = new LinkedHashSet<>(own.get(0));
    own.forEach(rows -> shared.retainAll(new HashSet<>(rows)));
    // Each member ends with its variance, so that a file cut short is refused.
    shared.removeIf(row -> row.kind() == RowKind.COVARIANCE || row.kind() == RowKind.WEIGHT);
    List<ModelRow> rows =
        new ArrayList<>(
            List.of(
                ModelRow.fact(RowKind.TRIM, output, "", average.trim()),
                ModelRow.fact(RowKind.NEVER_NEGATIVE, output, "", average.neverNegative() ? 1 : 0),
                ModelRow.fact(RowKind.DEGREES_OF_FREEDOM, output, "", average.degreesOfFreedom())));
    rows.removeIf(row -> row.value() == 0);
    rows.addAll(shared);
    for (int index = 0; index < own.size(); index++) {
      int number = index + 1;
      own.get(index).stream()
          .filter(row -> !shared.contains(row))
          .forEach(row -> rows.add(row.withMember(number)));
    }
    return rows;
  }

  private static List<ModelRow> memberRows(
      ModelRow first, GeneralModel model, double constantError) {
    List<ModelRow> rows = new ArrayList<>(List.of(first));
    if (constantError > 0) {
      rows.add(ModelRow.fact(RowKind.MEAN_ERROR, model.output(), "", constantError));
    }
    rows.addAll(GeneralRows.write(model, false, term -> Double.NaN));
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
    List<Double> constantErrors = new ArrayList<>();
    List<GeneralModel> standIns = new ArrayList<>();
    for (List<ModelRow> own : byMember.isEmpty() ? List.of(shared) : byMember.values()) {
      rows.spend(shared.size());
      RowSet member = rows.with(joined(own, shared));

      GeneralModel model = GeneralRows.read(member, new HashMap<>());
      if (member.setting(RowKind.STAND_IN, 1) == 1) {
        if (!standIns.isEmpty() || !model.inputNames().isEmpty()) {
          throw member
              .single(RowKind.STAND_IN)
              .orElseThrow()
              .damaged("makes a second stand-in, or one with inputs. Keep one, without inputs.");
        }
        standIns.add(model);
        continue;
      }
      Optional<ModelRow> weight = member.single(RowKind.WEIGHT);
      if (weighed && weight.filter(row -> row.value() >= 0).isEmpty()) {
        throw weight
            .orElse(own.get(0))
            .damaged(
                "belongs to a member without a weight of 0 or more. Give it a 'weight #%s' row, or remove its rows."
                    .formatted(own.get(0).term().member()));
      }
      members.add(new Weighted<>(model, weight.map(ModelRow::value).orElse(1.0)));
      constantErrors.add(
          member.single(RowKind.MEAN_ERROR).map(row -> Math.abs(row.value())).orElse(0.0));
    }
    double total = members.stream().mapToDouble(Weighted::weight).sum();
    if (!(total > 0 && Double.isFinite(total))) {
      throw new InputException(
          "The weights of the %s do not add up to a finite number above 0. Correct its 'weight' rows."
              .formatted(rows.subject()));
    }
    ModelAverage.Builder average =
        ModelAverage.builder(members)
            .constantErrors(constantErrors)
            .trim(rows.single(RowKind.TRIM).map(AverageRows::trim).orElse(0.0))
            .neverNegative(rows.setting(RowKind.NEVER_NEGATIVE, 1) == 1)
            .degreesOfFreedom(rows.setting(RowKind.DEGREES_OF_FREEDOM, Limits.ROWS));
    standIns.forEach(average::standIn);
    return average.build();
  }

  private static double trim(ModelRow row) {
    if (!(row.value() >= 0 && row.value() < 0.5)) {
      throw row.damaged(
          "gives a 'trim' that is not from 0 to under 0.5. Correct it, or remove it.");
    }
    return row.value();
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
