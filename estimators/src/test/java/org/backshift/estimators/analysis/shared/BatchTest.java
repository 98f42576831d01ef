package org.backshift.estimators.analysis.shared;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import org.backshift.estimators.CancelledException;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.analysis.Tables;
import org.backshift.estimators.analysis.batch.Workers;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.ModelTable;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class BatchTest {
  private static final DataOptions GROUPED = DataOptions.DEFAULT.withGroup("g");
  private static final int GROUPS = 12;

  /** Interleaved groups, of which g3 and g7 are constant. */
  private static Table fleet() {
    int rows = 60 * GROUPS;
    double[] noise = Tables.autoregression(0, rows, 1);
    return Table.of(
        Tables.column("g", ColumnType.TEXT, rows, row -> "g" + row % GROUPS),
        Tables.column(
            "y",
            ColumnType.NUMBER,
            rows,
            row -> Set.of(3, 7).contains(row % GROUPS) ? 5 : noise[row]));
  }

  private static Result fit(Table data, DataOptions options) {
    return Tables.run(Tables.arma(1, 0, options), data);
  }

  @Test
  void aFailedGroupBecomesARowAndTheOthersGoOn() {
    Result result = fit(fleet(), GROUPED);

    Table failed = Tables.where(result.table("summary"), "status", "failed");
    assertThat(Tables.texts(failed, "group")).containsExactly("g3", "g7");
    assertThat(failed.column("message").text(0)).contains("'y' is constant");
    assertThat(result.variables())
        .containsEntry("backshift_failed", 2)
        .containsEntry("backshift_succeeded", 10);
    assertThat(result.warnings().get(0)).isEqualTo("2 of 12 series failed.");
    assertThat(ModelTable.read(result.table("model"), Progress.NONE).groups()).hasSize(10);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 8})
  void aFatalFailureNamesTheFirstGroup(int threads) {
    assertThatThrownBy(() -> fit(fleet(), GROUPED.withFailuresFatal(true).withThreads(threads)))
        .isInstanceOf(FitException.class)
        .hasMessageStartingWith("Group 'g3': ");
  }

  @Test
  void theThreadCountChangesNothing() {
    Result one = fit(fleet(), GROUPED.withThreads(1));
    Result many = fit(fleet(), GROUPED.withThreads(7));

    one.tables()
        .forEach(
            (name, table) ->
                assertThat(Tables.cells(many.table(name))).isEqualTo(Tables.cells(table)));
    assertThat(many.warnings()).isEqualTo(one.warnings());
    assertThat(many.report().toBytes()).isEqualTo(one.report().toBytes());
  }

  @ParameterizedTest
  @ValueSource(strings = {"g2", "g3"})
  void aGroupAloneGetsTheSameRows(String group) {
    Result together = fit(fleet(), GROUPED);
    Result alone = fit(Tables.where(fleet(), "g", group), GROUPED);

    alone
        .tables()
        .forEach(
            (name, table) ->
                assertThat(Tables.cells(table))
                    .isEqualTo(Tables.cells(Tables.where(together.table(name), "group", group))));
    assertThat(alone.allFailed()).isEqualTo(group.equals("g3"));
  }

  @Test
  void rowsWithoutAGroupDoNotServeEveryGroup() {
    Table data =
        Table.of(
            Column.missing("g", ColumnType.TEXT, 50),
            Column.numbers("y", Tables.autoregression(0.5, 50, 1)));

    assertThat(ModelTable.read(fit(data, GROUPED).table("model"), Progress.NONE).groups())
        .containsExactly("(missing)");
  }

  @Test
  void aFaultInOneGroupSparesTheOthers() {
    List<Job> jobs =
        List.of(Job.of("a", List.of(), List.of(), false), Job.of("b", List.of(), List.of(), false));

    Batch<Finding> batch =
        Batch.run(
            jobs,
            GROUPED,
            Progress.NONE,
            (job, progress) -> {
              throw new IllegalStateException(job.group());
            });

    assertThat(batch.outcomes().get(1).message())
        .startsWith(Batch.INTERNAL_ERROR)
        .contains("IllegalStateException: b");
  }

  @Test
  void cancellingStartsNoFurtherGroupAndLeavesNoThread() {
    AtomicInteger started = new AtomicInteger();
    Set<Thread> threads = ConcurrentHashMap.newKeySet();
    Progress progress =
        () -> {
          if (started.get() >= 10) {
            throw new CancelledException();
          }
        };

    assertThatThrownBy(
            () ->
                Workers.run(
                    1000,
                    4,
                    progress,
                    (index, own) -> {
                      threads.add(Thread.currentThread());
                      return started.incrementAndGet();
                    }))
        .isInstanceOf(CancelledException.class);
    assertThat(started.get()).isBetween(10, 13);
    threads.remove(Thread.currentThread());
    assertThat(threads).noneMatch(Thread::isAlive);
  }
}
