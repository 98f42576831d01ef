package org.backshift.estimators.analysis.data;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.screening.WildValue;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.table.Names;

/** Names the wild values that were left out, with their rows in the user's table. */
public final class WildValueWarnings {
  private static final int LISTED_STRETCHES = 40;
  private static final int LONGEST_SPELT_OUT = 3;

  private WildValueWarnings() {}

  /**
   * One warning for each column that has any.
   *
   * @param dataRow gives the table's row, from 0, at a step of the series; -1 if there is none
   */
  public static List<String> of(WildValues wild, IntUnaryOperator dataRow) {
    return of(wild.cleaned(), wild.found(), dataRow);
  }

  /** The same for some of the series' wild values. */
  public static List<String> of(Series series, List<WildValue> found, IntUnaryOperator dataRow) {
    Map<Integer, List<WildValue>> bySignal =
        found.stream()
            .collect(
                Collectors.groupingBy(WildValue::signal, LinkedHashMap::new, Collectors.toList()));
    return bySignal.entrySet().stream()
        .map(entry -> column(series.signalName(entry.getKey()), entry.getValue(), dataRow))
        .toList();
  }

  private static String column(String name, List<WildValue> values, IntUnaryOperator dataRow) {
    List<String> parts = new ArrayList<>();
    int count = 0;
    for (WildValue.Kind kind : WildValue.Kind.values()) {
      List<WildValue> ofKind = values.stream().filter(value -> value.kind() == kind).toList();
      int[] rows =
          ofKind.stream()
              .flatMapToInt(value -> IntStream.range(value.from(), value.to()))
              .map(dataRow)
              .filter(row -> row >= 0)
              .sorted()
              .toArray();
      if (rows.length > 0) {
        parts.add(what(ofKind) + " in " + rows(rows));
      }
      count += rows.length;
    }
    return "%s in %s %s left out: %s.%s If %s real, keep wild values (--keep-wild-values)."
        .formatted(
            Words.count(count, "wild value"),
            Names.quote(name),
            count == 1 ? "was" : "were",
            String.join("; ", parts),
            values.stream().allMatch(WildValue::sure)
                ? ""
                : " No later value shows whether the last one is a fault or a real change.",
            count == 1 ? "it is" : "they are");
  }

  private static String what(List<WildValue> values) {
    List<String> numbers =
        values.stream().map(value -> Words.number(value.value(), 7)).distinct().toList();
    boolean one = values.size() == 1;
    return switch (values.get(0).kind()) {
      case CODE ->
          "the missing-value code" + (numbers.size() == 1 ? " " : "s ") + Words.list(numbers);
      case DROP_OUT -> (one ? "a drop-out to " : "drop-outs to ") + Words.list(numbers);
      case SPIKE -> one ? "a spike to " + numbers.get(0) : "spikes";
    };
  }

  /** Counted from 1, as in "rows 58, 59, 100 to 140 and 223". */
  private static String rows(int[] rows) {
    List<String> stretches = new ArrayList<>();
    int next = 0;
    while (next < rows.length && stretches.size() < LISTED_STRETCHES) {
      int end = next + 1;
      while (end < rows.length && rows[end] == rows[end - 1] + 1) {
        end++;
      }
      end = end - next > LONGEST_SPELT_OUT ? end : next + 1;
      stretches.add((rows[next] + 1) + (end - next > 1 ? " to " + (rows[end - 1] + 1) : ""));
      next = end;
    }
    if (next < rows.length) {
      stretches.add(Words.count(rows.length - next) + " more");
    }
    String last = stretches.remove(stretches.size() - 1);
    return (rows.length == 1 ? "row " : "rows ")
        + (stretches.isEmpty() ? "" : String.join(", ", stretches) + " and ")
        + last;
  }
}
