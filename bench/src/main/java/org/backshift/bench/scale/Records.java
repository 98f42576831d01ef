package org.backshift.bench.scale;

import java.util.List;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.analysis.Result;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Simulation;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.ColumnType;
import org.backshift.estimators.table.Table;

/** Simulated data tables. */
final class Records {
  static final String GROUP = "group";

  private Records() {}

  /** The groups one after another, each a seeded record of the model. */
  static Table table(ArmaxModel truth, int groups, int rows) {
    List<String> names =
        Stream.concat(truth.outputNames().stream(), truth.inputNames().stream()).toList();
    double[][] values = new double[names.size()][groups * rows];
    Column.Builder labels = Column.builder(GROUP, ColumnType.TEXT, groups * rows);
    for (int group = 0; group < groups; group++) {
      double[][] signals = Simulation.draw(truth, rows, new SplittableRandom(group)).signals();
      for (int signal = 0; signal < signals.length; signal++) {
        System.arraycopy(signals[signal], 0, values[signal], group * rows, rows);
      }
      String label = "sensor " + group;
      IntStream.range(0, rows).forEach(row -> labels.add(label));
    }
    Stream<Column> numbers =
        IntStream.range(0, names.size())
            .mapToObj(signal -> Column.numbers(names.get(signal), values[signal]));
    return Table.of(Stream.concat(Stream.of(labels.build()), numbers).toList());
  }

  /** Counts the summary's rows by their status, as "9,998 ok, 2 warning". */
  static String statuses(Result result) {
    Column status = result.table("summary").column("status");
    return IntStream.range(0, status.size())
        .mapToObj(status::text)
        .collect(Collectors.groupingBy(text -> text, TreeMap::new, Collectors.counting()))
        .entrySet()
        .stream()
        .map(entry -> Words.count(entry.getValue()) + " " + entry.getKey())
        .collect(Collectors.joining(", "));
  }
}
