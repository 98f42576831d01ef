package org.backshift.estimators.response;

import java.util.Arrays;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;

/** Runs a model's equation from rest. */
final class Impulses {
  private Impulses() {}

  /** By output, then by lag from 0; NaN once an unstable response has overflowed. */
  static double[][] of(ArmaxModel model, Source source, int lags, Progress progress) {
    int outputs = model.outputCount();
    double[][] ar = model.arPolynomial();
    double[][] weights = source.weights(model);
    double[][] response = new double[outputs][lags];
    for (int lag = source.delay(model); lag < lags; lag++) {
      progress.checkCancelled();
      int step = lag - source.delay(model);
      for (int output = 0; output < outputs; output++) {
        double value = step < weights.length ? weights[step][output] : 0;
        for (int back = 1; back <= Math.min(ar.length, step); back++) {
          for (int other = 0; other < outputs; other++) {
            double weight = ar[back - 1][output * outputs + other];
            value -= weight == 0 ? 0 : weight * response[other][lag - back];
          }
        }
        response[output][lag] = Math.abs(value) < Double.MIN_NORMAL ? 0 : value;
      }
    }
    for (double[] values : response) {
      // Inputs are differenced with the outputs, so only the noise is summed up.
      if (source.noise()) {
        undo(model.differencing(), values);
      }
      Arrays.setAll(values, lag -> Double.isFinite(values[lag]) ? values[lag] : Double.NaN);
    }
    return response;
  }

  private static void undo(Differencing differencing, double[] values) {
    for (int pass = differencing.season() > 0 ? -1 : 0; pass < differencing.order(); pass++) {
      int back = pass < 0 ? differencing.season() : 1;
      for (int lag = back; lag < values.length; lag++) {
        values[lag] += values[lag - back];
      }
    }
  }
}
