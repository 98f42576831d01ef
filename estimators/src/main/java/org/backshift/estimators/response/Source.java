package org.backshift.estimators.response;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaxModel;

/**
 * What drives a model: an input, or the noise of an output.
 *
 * @param index among the inputs, or for noise among the outputs
 */
public record Source(String name, boolean noise, int index) {
  /** The inputs, then the noises. */
  static List<Source> of(ArmaxModel model) {
    return Stream.concat(of(model.inputNames(), false), of(model.outputNames(), true)).toList();
  }

  private static Stream<Source> of(List<String> names, boolean noise) {
    return IntStream.range(0, names.size())
        .mapToObj(index -> new Source(names.get(index), noise, index));
  }

  /** The lag of the first row of {@link #weights}. */
  int delay(ArmaxModel model) {
    return noise ? 0 : model.orders().delay(index);
  }

  /** Its coefficients in the model's equations, by lag from the delay on, then by output. */
  double[][] weights(ArmaxModel model) {
    double[][] weights =
        new double[noise ? model.orders().nc() + 1 : model.orders().nb()][model.outputCount()];
    for (int step = 0; step < weights.length; step++) {
      for (int output = 0; output < model.outputCount(); output++) {
        weights[step][output] =
            noise ? model.ma(step, output, index) : model.input(delay(model) + step, output, index);
      }
    }
    if (noise) {
      weights[0][index] = 1;
    }
    return weights;
  }
}
