package org.backshift.estimators.analysis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.backshift.estimators.Effort;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;

/**
 * Runs seven analyses on each table. -Dawkward.count=10000 takes ten minutes. To repeat one:
 * -Dawkward.first=SEED -Dawkward.count=1.
 */
class AwkwardTablesTest {
  private static final int FIRST = Integer.getInteger("awkward.first", 0);
  private static final int COUNT = Integer.getInteger("awkward.count", Effort.of(300, 2_000));
  private static final int TABLES_PER_REPORT = 25;

  /** One example of each kind of fault. */
  private final Map<String, String> faults = new ConcurrentHashMap<>();

  private final Map<String, Integer> results = new ConcurrentHashMap<>();

  @Test
  void everyTableGivesFiniteResultsOrANamedError() {
    IntStream.range(FIRST, FIRST + COUNT).parallel().forEach(this::runAll);

    assertThat(faults.values()).isEmpty();
    // Refusing everything would pass the rest.
    assertThat(results.values())
        .allMatch(count -> count > COUNT / 4 - 1)
        .hasSize(COUNT > 100 ? 7 : results.size());
  }

  private void runAll(int seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    AwkwardTable data = AwkwardTable.draw(random);
    RandomAnalyses analyses = new RandomAnalyses(data, random);
    List<Table> models = new ArrayList<>();
    for (Analysis learner : analyses.learners()) {
      Optional<Result> result = run(seed, learner, Map.of(Analysis.DATA, data.table()));
      result.ifPresent(fitted -> models.add(fitted.table(Analysis.MODEL)));
      result
          .map(fitted -> fitted.tables().get(Analysis.STATE))
          .filter(state -> AwkwardTable.sometimes(3, random))
          .ifPresent(
              state ->
                  run(
                      seed,
                      learner,
                      Map.of(
                          Analysis.DATA,
                          AwkwardTable.draw(random).table(),
                          Analysis.STATE,
                          state)));
    }
    Table model =
        models.isEmpty()
            ? Tables.parse("term,output,source,lag,value\nar,y,y,1,0.5\nma,y,y,2,1\ninput,y,u,0,2")
            : models.get(random.nextInt(models.size()));
    Table rows =
        AwkwardTable.sometimes(4, random) ? AwkwardTable.draw(random).table() : data.table();
    analyses
        .modelUsers()
        .forEach(user -> run(seed, user, Map.of(Analysis.MODEL, model, Analysis.DATA, rows)));
  }

  private Optional<Result> run(int seed, Analysis analysis, Map<String, Table> tables) {
    String name = analysis.getClass().getSimpleName();
    try {
      Optional<Result> result = Soundness.run(analysis, tables, seed % TABLES_PER_REPORT == 0);
      result
          .filter(done -> !done.allFailed())
          .ifPresent(done -> results.merge(name, 1, Integer::sum));
      return result;
    } catch (RuntimeException | AssertionError fault) {
      faults.putIfAbsent(
          Soundness.kind(analysis, fault),
          "\nseed " + seed + ", " + Soundness.describe(analysis, fault));
      return Optional.empty();
    }
  }
}
