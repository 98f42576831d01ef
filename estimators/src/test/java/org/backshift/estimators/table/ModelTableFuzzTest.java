package org.backshift.estimators.table;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.backshift.estimators.Effort;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.Analysis;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Soundness;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.predict.PredictAnalysis;
import org.backshift.estimators.analysis.residuals.ResidualAnalysis;
import org.backshift.estimators.analysis.response.ResponseAnalysis;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.residuals.ResidualOptions;
import org.backshift.estimators.response.ResponseOptions;
import org.junit.jupiter.api.Test;

class ModelTableFuzzTest {
  private static final List<String> CELLS =
      List.of(
          "",
          " ",
          "0",
          "1",
          "-1",
          "2",
          "399",
          "501",
          "9999",
          "2147483648",
          "1e308",
          "-1e308",
          "1e-320",
          "1e999",
          "nan",
          "0,5",
          "'",
          "=1+1",
          "\0",
          "1e99999999999",
          "a",
          "A",
          "b",
          "u",
          "7",
          "007",
          "true",
          "format",
          "intercept",
          "ar",
          "input",
          "ma",
          "covariance",
          "difference",
          "season",
          "position",
          "terms",
          "fitted_rows",
          "fingerprint",
          "logarithm",
          "mean",
          "seasonal_ar",
          "seasonal_ma(4)",
          "effect",
          "effect #2",
          "effect(sine 2)",
          "effect(part 2 trend)",
          "effect(above 1e308)",
          "denominator",
          "integrating",
          "at_rest",
          "first_step",
          "weight #1",
          "ar #999999999",
          "remembered",
          "time_column",
          "group_column",
          "data_end",
          "last_values(a)",
          "[1 ? 1e308]",
          "[]",
          "warning");

  private static Table sound(Random random) {
    ModelTableWriter writer = new ModelTableWriter();
    Fingerprint fitted = new Fingerprint(5, 5);
    if (random.nextInt(3) == 0) {
      DynamicModel model = RandomModels.any(random);
      return writer.add("", model, Optional.of(fitted), RandomModels.memory(model, random)).build();
    }
    ArmaxModel model =
        ModelTableTest.random(
            List.of("a", "b").subList(0, 1 + random.nextInt(2)),
            List.of("u").subList(0, random.nextInt(2)),
            random);
    return writer.add("", ModelTableTest.fit(model), fitted).build();
  }

  /** A learner's table after a few random edits of cells and rows. */
  private static Table damaged(Random random) {
    Table sound = sound(random);
    List<List<String>> rows = new ArrayList<>();
    Tables.cells(sound).forEach(row -> rows.add(new ArrayList<>(row)));
    for (int edit = random.nextInt(4); edit >= 0; edit--) {
      List<String> row = rows.get(random.nextInt(rows.size()));
      switch (random.nextInt(8)) {
        case 0 -> rows.remove(row);
        case 1 -> rows.add(new ArrayList<>(row));
        case 2 -> Collections.swap(row, random.nextInt(7), random.nextInt(7));
        default -> row.set(random.nextInt(7), CELLS.get(random.nextInt(CELLS.size())));
      }
    }
    Table.Builder table =
        Table.builder(TableSpec.of(sound.spec().names().stream().map(ColumnSpec::text).toList()));
    rows.forEach(row -> table.row(row.toArray()));
    return table.build();
  }

  @Test
  void aDamagedTableGivesFiniteModelsOrAReason() {
    Random random = new Random(2);
    int refused = 0;
    int rounds = Effort.of(3000, 20_000);
    for (int round = 0; round < rounds; round++) {
      Table table = damaged(random);
      try {
        ModelTable models = ModelTable.read(table, Progress.NONE);
        models.groups().stream()
            .flatMap(group -> models.models(group).stream())
            .forEach(ModelTableFuzzTest::assertFinite);
      } catch (InputException refusal) {
        assertThat(refusal.getMessage()).endsWith(".").doesNotContain("null");
        refused++;
      }
    }
    assertThat(refused).isBetween(rounds / 10, rounds * 9 / 10);
  }

  @Test
  void whatIsStillReadCanBeUsed() {
    Random random = new Random(3);
    Table data =
        Table.of(
            Stream.of("a", "b", "u")
                .map(
                    name -> Column.numbers(name, Tables.autoregression(0.5, 60, random.nextLong())))
                .toList());
    List<Analysis> users =
        List.of(
            new PredictAnalysis(
                DataOptions.DEFAULT, PredictOptions.builder().horizon(3).holdInputs(true).build()),
            new ResidualAnalysis(DataOptions.DEFAULT, ResidualOptions.defaults()),
            new ResponseAnalysis(ResponseOptions.builder().horizon(20).frequencies(5).build()));
    Map<String, String> faults = new TreeMap<>();
    for (int round = 0; round < Effort.of(400, 3000); round++) {
      Table model = damaged(random);
      for (Analysis user : isSlow(model) ? List.<Analysis>of() : users) {
        try {
          Soundness.run(user, Map.of(Analysis.MODEL, model, Analysis.DATA, data), round % 10 == 0);
        } catch (RuntimeException | AssertionError fault) {
          faults.putIfAbsent(
              Soundness.kind(user, fault),
              "\nround " + round + ", " + Soundness.describe(user, fault));
        }
      }
    }
    assertThat(faults.values()).isEmpty();
  }

  /** Hundreds of states are legal, and take seconds. */
  private static boolean isSlow(Table model) {
    return Tables.texts(model, "lag").contains("399");
  }

  private static void assertFinite(StoredModel stored) {
    assertThat(RandomModels.describe(stored.dynamicModel())).doesNotContain("NaN", "Infinity");
  }
}
