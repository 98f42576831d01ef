package org.backshift.estimators.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.backshift.estimators.analysis.AwkwardTable.sometimes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import org.backshift.estimators.Effort;
import org.backshift.estimators.analysis.armax.ArmaxAnalysis;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.multistage.MultiStageOptions;
import org.backshift.estimators.structured.StructureOptions;
import org.backshift.estimators.structured.StructureOptions.Structure;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Awkward tables under the logarithm, automatic differences, hold-outs and every structure. To
 * repeat one: -Dawkward.first=SEED -Dawkward.count=1.
 */
class AwkwardOptionsTest {
  private static final int FIRST = Integer.getInteger("awkward.first", 0);
  private static final int COUNT = Integer.getInteger("awkward.count", Effort.of(80, 300));
  private static final int TABLES_PER_REPORT = 5;

  /** One example of each kind of fault. */
  private final Map<String, String> faults = new TreeMap<>();

  @Test
  void everyTableGivesFiniteResultsOrANamedError() {
    int structuredFits = 0;
    for (int seed = FIRST; seed < FIRST + COUNT; seed++) {
      Random random = new Random(new SplittableRandom(seed).nextLong());
      AwkwardTable data = withOptions(AwkwardTable.draw(random), random);
      RandomAnalyses analyses = new RandomAnalyses(data, random);
      List<Analysis> plain = analyses.learners();
      Map<String, Table> tables = Map.of(Analysis.DATA, data.table());
      List<Result> results = new ArrayList<>();
      run(seed, structured(data, random), tables).ifPresent(results::add);
      structuredFits += results.size();
      run(seed, plain.get(random.nextInt(plain.size())), tables).ifPresent(results::add);
      if (!results.isEmpty()) {
        Table model = results.get(random.nextInt(results.size())).table(Analysis.MODEL);
        for (Analysis user : analyses.modelUsers()) {
          run(seed, user, Map.of(Analysis.MODEL, model, Analysis.DATA, data.table()));
        }
      }
    }

    assertThat(faults.values()).isEmpty();
    // Refusing everything would pass the rest.
    assertThat(structuredFits).isGreaterThan(COUNT / 5 - 1);
  }

  private static AwkwardTable withOptions(AwkwardTable data, Random random) {
    boolean log = sometimes(3, random);
    LearnerOptions.Builder learner =
        LearnerOptions.builder()
            .transform(log ? Transform.LOG : Transform.NONE)
            .automaticDifference(random.nextBoolean())
            .automaticSeason(random.nextBoolean())
            .holdout(List.of(0.0, 0.0, 1e-9, 0.3, 0.3, 0.9).get(random.nextInt(6)));
    if (random.nextBoolean()) {
      learner.period(sometimes(10, random) ? 20_000 : 2 + random.nextInt(11));
    }
    return new AwkwardTable(
        log
            ? Table.of(data.table().columns().stream().map(AwkwardOptionsTest::sizes).toList())
            : data.table(),
        data.options().withLearner(learner.build()).withWildValuesKept(sometimes(3, random)),
        data.outputs(),
        sometimes(3, random) ? List.of("u") : data.inputs());
  }

  private static Column sizes(Column column) {
    return List.of("y", "z").contains(column.name())
        ? Column.numbers(column.name(), Arrays.stream(column.toNumbers()).map(Math::abs).toArray())
        : column;
  }

  private static Analysis structured(AwkwardTable data, Random random) {
    Structure kind =
        List.of(Structure.values()).get(random.nextInt(data.inputs().isEmpty() ? 3 : 4));
    boolean white = kind == Structure.OUTPUT_ERROR;
    StructureOptions.Builder structure = StructureOptions.builder().structure(kind);
    if (kind == Structure.ARMAX || sometimes(4, random)) {
      if (white || random.nextBoolean()) {
        structure.automaticSeasonalOrders();
      } else {
        structure.seasonalOrders(random.nextInt(2), 1);
      }
    }
    // On a series with next to no noise, a search up to the usual orders takes many seconds.
    MultiStageOptions.Builder orders =
        MultiStageOptions.builder().maxNa(2).maxNb(2).maxNc(1).intercept(!sometimes(8, random));
    if (!sometimes(6, random)) {
      orders
          .na(white ? 0 : random.nextInt(3))
          .nb(random.nextInt(3))
          .nc(white ? 0 : random.nextInt(2))
          .delays(List.of(random.nextInt(3)));
    }
    return ArmaxAnalysis.of(
        data.outputs(), data.inputs(), data.options(), orders.build(), structure.build());
  }

  private Optional<Result> run(int seed, Analysis analysis, Map<String, Table> tables) {
    try {
      return Soundness.run(analysis, tables, seed % TABLES_PER_REPORT == 0)
          .filter(result -> !result.allFailed());
    } catch (RuntimeException | AssertionError fault) {
      faults.putIfAbsent(
          Soundness.kind(analysis, fault),
          "\nseed " + seed + ", " + Soundness.describe(analysis, fault));
      return Optional.empty();
    }
  }
}
