package org.backshift.estimators.analysis.learning;

import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.table.Names;

/** Keeps a setting with a value for each input in step with a series that has lost some inputs. */
public final class GivenPerInput {
  private GivenPerInput() {}

  /**
   * The values of the inputs that the series has.
   *
   * @param values one for each of the chosen inputs; any other number passes unchanged
   */
  public static <T> List<T> of(List<T> values, List<String> chosen, Series series) {
    if (values.size() != chosen.size() || series.inputCount() == chosen.size()) {
      return values;
    }
    return IntStream.range(0, chosen.size())
        .filter(input -> Names.find(chosen.get(input), series.inputNames()).isPresent())
        .mapToObj(values::get)
        .toList();
  }
}
