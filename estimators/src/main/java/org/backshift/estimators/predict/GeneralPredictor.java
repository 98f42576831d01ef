package org.backshift.estimators.predict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.EffectResponse;
import org.backshift.estimators.engine.UnknownPast;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.Matrices;
import org.backshift.estimators.predict.PredictOptions.Kind;

/** Predicts a {@link GeneralModel}: its effects, plus what the engine predicts of its noise. */
final class GeneralPredictor {
  /** A row has no prediction while unknown transients add this many times the noise's variance. */
  private static final double VAGUE = 100;

  private final GeneralModel model;
  private final Series series;
  private final PredictOptions options;
  private final Progress progress;
  private final UnknownPast unknownPast;
  private final double[] effects;
  private final Series noise;

  private GeneralPredictor(
      GeneralModel model, Series series, PredictOptions options, Progress progress) {
    this.model = model;
    this.series = series;
    this.options = options;
    this.progress = progress;
    unknownPast = new UnknownPast(model, series);
    effects = unknownPast.blank(EffectResponse.total(model, series));
    double[] rest = series.output(0).clone();
    Matrices.addTo(rest, -1, effects);
    noise = series.select(model.outputNames(), List.of()).withSignals(new double[][] {rest});
    if (Arrays.stream(effects).anyMatch(value -> Math.abs(value) > 1e150)) {
      throw new FitException(
          "The effects on %s exceed 1e150. Check the model's denominator rows, which must be stable."
              .formatted(model.output()));
    }
  }

  /** Takes the model's own columns, on its own scale. Throws if not one row can be predicted. */
  static Prediction predict(
      GeneralModel model, Series series, PredictOptions options, Progress progress) {
    return new GeneralPredictor(model, series, options, progress).run();
  }

  private Prediction run() {
    if (Inputs.present(noise.output(0)) == 0 && Inputs.present(series.output(0)) > 0) {
      double[] none = new double[series.rows()];
      Arrays.fill(none, Double.NaN);
      throw nothingPredicted(EmptyRows.warnings(model, series, none));
    }
    Prediction ofNoise =
        UnbrokenPredictor.predict(model, noise, options, progress)
            .orElseGet(() -> ArmaxPredictor.predict(model.noiseModel(), noise, options, progress));
    double[] values = ofNoise.values(0);
    double[] errors = ofNoise.standardErrors(0);
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      List<double[]> shapes = unknownPast.transients(model.effects(), segment);
      if (!shapes.isEmpty() && noise.measuredEnd(segment) > noise.segmentStart(segment)) {
        addTransients(segment, shapes, values, errors);
      }
    }
    for (int row = 0; row < values.length; row++) {
      values[row] += effects[row];
      errors[row] = Double.isNaN(values[row]) ? Double.NaN : errors[row];
    }
    List<String> lacking = EmptyRows.warnings(model, series, values);
    if (Inputs.present(values) == 0) {
      throw nothingPredicted(lacking);
    }
    List<String> warnings = new ArrayList<>(ofNoise.warnings());
    warnings.addAll(lacking);
    return new Prediction(
        series, new double[][] {values}, new double[][] {errors}, options.level(), warnings);
  }

  private FitException nothingPredicted(List<String> lacking) {
    return new FitException(
        "No row of %s can be predicted. %s"
            .formatted(
                model.output(),
                lacking.isEmpty()
                    ? "The model needs more rows with measured outputs to find the state that its inputs have left. Give more rows."
                    : String.join(" ", lacking)));
  }

  /**
   * De Jong's augmented filter: each shape passes through the noise's filter as the output does,
   * and its size is estimated from the one-step errors that the prediction may use.
   */
  private void addTransients(int segment, List<double[]> shapes, double[] values, double[] errors) {
    int first = series.segmentStart(segment);
    Series own = Inputs.segment(noise, segment);
    ArmaxModel unit = model.toBuilder().variance(1).build().noiseModel();
    ArmaxModel centred = unit.toBuilder().intercept(0, 0).build();
    PredictOptions oneStep = PredictOptions.defaults();
    Prediction learning;
    double[][] learned = new double[shapes.size()][];
    double[][] missed = new double[shapes.size()][];
    double[] deviations;
    try {
      learning = ArmaxPredictor.predict(unit, own, oneStep, progress);
      for (int shape = 0; shape < learned.length; shape++) {
        learned[shape] = unpredicted(shapes.get(shape), own, centred, oneStep);
        missed[shape] =
            options.kind() == Kind.ONE_STEP
                ? learned[shape]
                : unpredicted(shapes.get(shape), own, centred, options);
      }
      deviations =
          options.kind() == Kind.ONE_STEP
              ? learning.standardErrors(0)
              : ArmaxPredictor.predict(unit, own, options, progress).standardErrors(0);
    } catch (FitException segmentTooShort) {
      // Its rows have no prediction of the noise either.
      return;
    }
    TransientSizes sizes = new TransientSizes(shapes.size());
    int next = 0;
    for (int row = 0; row < own.rows(); row++) {
      for (int end = usableRows(row, own.rows()); next < end; next++) {
        sizes.observe(
            learned,
            next,
            own.output(0)[next] - learning.values(0)[next],
            learning.standardErrors(0)[next]);
      }
      TransientSizes.Share share = sizes.predict(missed, row);
      double added = share.variance() / (deviations[row] * deviations[row]);
      values[first + row] += added > VAGUE ? Double.NaN : share.mean();
      errors[first + row] *= added > 0 ? Math.sqrt(1 + added) : 1;
    }
  }

  /** The part of a shape that the noise's filter does not foresee, given the output's gaps. */
  private double[] unpredicted(double[] shape, Series own, ArmaxModel centred, PredictOptions how) {
    double[] seen = new double[shape.length];
    Arrays.setAll(seen, row -> Double.isNaN(own.output(0)[row]) ? Double.NaN : shape[row]);
    double[] rest = shape.clone();
    Matrices.addTo(
        rest,
        -1,
        ArmaxPredictor.predict(centred, own.withSignals(new double[][] {seen}), how, progress)
            .values(0));
    return rest;
  }

  /** How many of the segment's first rows a row's prediction may learn from. */
  private int usableRows(int row, int rows) {
    return switch (options.kind()) {
      case ONE_STEP -> row;
      case K_STEP -> row - options.steps() + 1;
      case FREE_RUN -> Math.min(rows, options.warmUpRows().orElse(rows));
    };
  }
}
