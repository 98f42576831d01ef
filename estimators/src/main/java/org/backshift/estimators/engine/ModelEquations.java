package org.backshift.estimators.engine;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.numerics.Matrices;

/**
 * A model in the outputs' original units, with its differencing multiplied into the AR part.
 *
 * <p>Each row has three variables per output: its level, its noise, and a spare. They are numbered
 * row after row, so an equation is a fixed {@link LinearCombination} on a moving base.
 */
public final class ModelEquations {
  final ArmaxModel model;
  final int outputs;

  /** How many earlier rows of levels an equation reads. */
  final int levelLags;

  final int noiseLags;

  /** By output: its level less the drive, in earlier levels and the noise up to its own row. */
  final LinearCombination[] full;

  /** By output: its level, in earlier levels and its difference, which the spare holds. */
  final LinearCombination[] integration;

  /** By output: the standard deviation of its noise. */
  final double[] units;

  /** Takes a model with a positive noise covariance. Its transform is the caller's to apply. */
  public ModelEquations(ArmaxModel model) {
    this.model = model;
    outputs = model.outputCount();
    levelLags = model.orders().na() + model.differencing().lostRows();
    noiseLags = model.orders().nc();
    double[] differencing = model.differencing().polynomial();
    full = new LinearCombination[outputs];
    integration = new LinearCombination[outputs];
    units = new double[outputs];
    for (int output = 0; output < outputs; output++) {
      full[output] = equation(output, differencing);
      Map<Integer, Double> weights = undoDifferencing(output, differencing);
      weights.put(spare(0, output), 1.0);
      integration[output] = new LinearCombination(weights);
      units[output] = Math.sqrt(model.covariance(output, output));
    }
  }

  public ArmaxModel model() {
    return model;
  }

  private Map<Integer, Double> undoDifferencing(int output, double[] differencing) {
    Map<Integer, Double> weights = new HashMap<>();
    for (int lag = 1; lag < differencing.length; lag++) {
      if (differencing[lag] != 0) {
        weights.put(level(-lag, output), -differencing[lag]);
      }
    }
    return weights;
  }

  private LinearCombination equation(int output, double[] differencing) {
    Map<Integer, Double> weights = undoDifferencing(output, differencing);
    weights.put(noise(0, output), 1.0);
    for (int source = 0; source < outputs; source++) {
      for (int lag = 1; lag <= noiseLags; lag++) {
        weights.put(noise(-lag, source), model.ma(lag, output, source));
      }
      for (int shift = 0; shift < differencing.length; shift++) {
        for (int lag = 1; differencing[shift] != 0 && lag <= model.orders().na(); lag++) {
          double weight = model.ar(lag, output, source) * differencing[shift];
          weights.merge(level(-lag - shift, source), weight, Double::sum);
        }
      }
    }
    return new LinearCombination(weights);
  }

  /**
   * The number of a row's first variable. It may wrap around, as a {@link GaussianState}'s numbers
   * do.
   */
  int base(int row) {
    return 3 * outputs * row;
  }

  int level(int row, int output) {
    return base(row) + output;
  }

  int noise(int row, int output) {
    return base(row) + outputs + output;
  }

  int spare(int row, int output) {
    return base(row) + 2 * outputs + output;
  }

  /** How many rows back a combination's offset lies. */
  int lagOf(int offset) {
    return -Math.floorDiv(offset, 3 * outputs);
  }

  int outputOf(int offset) {
    return Math.floorMod(offset, outputs);
  }

  boolean isNoise(int offset) {
    return Math.floorMod(offset, 3 * outputs) >= outputs;
  }

  GaussianState newState() {
    return new GaussianState(2 * Integer.highestOneBit(base(Math.max(levelLags, noiseLags) + 1)));
  }

  /**
   * By output and row of one segment: the intercept and the inputs' terms. NaN where these need an
   * input that is missing or lies before the first row.
   */
  public double[][] drive(Series segment) {
    Series differenced =
        model.orders().nb() == 0 ? segment : model.differencing().applyKeepingRows(segment);
    int rows = segment.rows();
    double[][] drive = new double[outputs][rows];
    for (int output = 0; output < outputs; output++) {
      Arrays.fill(drive[output], model.intercept(output));
    }
    for (Term term : model.terms()) {
      if (term.kind() == Term.Kind.INPUT && model.value(term) != 0) {
        int lag = Math.min(term.lag(), rows);
        double[] target = drive[term.output()];
        Arrays.fill(target, 0, lag, Double.NaN);
        Matrices.addTo(
            target, lag, model.value(term), differenced.input(term.source()), 0, rows - lag);
      }
    }
    return drive;
  }
}
