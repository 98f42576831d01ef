package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Series;

/**
 * Bayesian estimation of one output's ARX coefficients under one MA noise or a mixture of them.
 *
 * <p>L. He and M. Kárný, "Estimation and prediction with ARMMAX model: a mixture of ARMAX models
 * with common ARX part", 2003. A first run settles the orders and the MA parts. Later runs carry
 * its state on, and end where one pass over all the rows with those parts would.
 */
public final class Armmax {
  private Armmax() {}

  /** A first run without differencing. It fails as the longer form does. */
  public static ArmmaxResult fit(Series series, ArmmaxOptions options) {
    return fit(series, Differencing.NONE, options, Progress.NONE);
  }

  /**
   * Makes a first run on a series that is not yet differenced. It may have inputs, segments and
   * gaps.
   *
   * @throws InputException if the series has several outputs
   * @throws FitException if it is constant or too short, or if the prior does not match the orders
   */
  public static ArmmaxResult fit(
      Series series, Differencing differencing, ArmmaxOptions options, Progress progress) {
    if (series.outputCount() != 1) {
      throw new InputException("ARMMAX-QB models one output at a time. Fit each output alone.");
    }
    StructureChoice design = new StructureChoice(series, differencing, options, progress);
    Structure structure = design.structure();
    SearchRows searchRows = design.searchRows();
    int order = structure.orders().nc();
    MaSearch.Found found;
    if (options.components().isEmpty() && order > 0) {
      found =
          new MaSearch(searchRows, options.search()).find(options.mixtureSize(), design.guesses());
    } else {
      List<MovingAverage> given =
          options.components().isEmpty() ? List.of(MovingAverage.of()) : options.components();
      found =
          new MaSearch.Found(
              given.stream().map(part -> part.paddedTo(order)).toList(), List.of(), true);
    }
    boolean searched = !found.paths().isEmpty();
    double[][] deviations =
        searched
            ? new ScoreDerivatives(searchRows, found.parts().size()).deviations(found.parts())
            : new double[0][];
    ArmmaxResult result =
        advance(
            ArmmaxState.initial(
                searchRows.prior(), found.parts(), searchRows.centres(), searched, deviations),
            series,
            options.level(),
            progress);
    List<String> warnings = new ArrayList<>(design.warnings());
    warnings.addAll(result.warnings());
    if (!found.converged() && options.search().method() == SearchMethod.PUBLISHED) {
      warnings.add(
          "The published search for '"
              + structure.output()
              + "' ran out of iterations or ended below its start. Use the default search, or another start.");
    }
    return new ArmmaxResult(
        result.state(), result.predictions(), found.paths(), found.converged(), warnings);
  }

  /**
   * A later run, on the raw rows that follow those of the state; there may be none. Orders and MA
   * parts stay as they are.
   *
   * @throws InputException if the state was learnt on other columns or under other settings
   * @throws FitException if forgetting has left too little for a model
   */
  public static ArmmaxResult resume(
      ArmmaxState state, Series series, ArmmaxOptions options, Progress progress) {
    Structure structure = state.structure();
    if (!series.outputNames().contains(structure.output())) {
      throw new InputException(
          "The state is of '"
              + structure.output()
              + "', but the rows are of "
              + series.outputNames()
              + ". Use the state that was saved for them.");
    }
    checkSettings(state, options, series.inputNames(), structure.differencing());
    return advance(
        state,
        series.select(List.of(structure.output()), structure.inputs()),
        options.level(),
        progress);
  }

  /**
   * Throws {@link InputException}, with the reason, if the state was learnt under other settings.
   */
  public static void checkSettings(
      ArmmaxState state, ArmmaxOptions options, List<String> inputs, Differencing differencing) {
    SettingsCheck.check(state, options, inputs, differencing);
  }

  private static ArmmaxResult advance(
      ArmmaxState state, Series series, double level, Progress progress) {
    DataVectors data = new DataVectors(state.structure(), state.history(), state.centres(), series);
    RowPredictions predictions = new RowPredictions(series.rows(), state.parts().size());
    QuasiBayes recursion = state.newRecursion();
    recursion.run(data, predictions.recorder(data, level), progress);
    ArmmaxState next = settle(state, recursion, data);
    List<String> warnings =
        next.idleInputs().stream()
            .map(
                input ->
                    "The input '"
                        + input
                        + "' has not changed yet, so its effect on '"
                        + state.structure().output()
                        + "' is unknown and stands as 0. It is learnt as soon as the input moves.")
            .toList();
    return new ArmmaxResult(next, predictions, List.of(), true, warnings);
  }

  private static ArmmaxState settle(ArmmaxState state, QuasiBayes recursion, DataVectors data) {
    String problem =
        "'"
            + state.structure().output()
            + "' gives no model: the rows that count are too few or constant, or their values are too large or too small to square."
            + " Check the columns' values, use more rows, or forget less.";
    try {
      ArmmaxState next = state.after(recursion, data.history());
      if (next.hasModel()) {
        return next;
      }
    } catch (InputException notFinite) {
      throw new FitException(problem, notFinite);
    }
    throw new FitException(problem);
  }
}
