package org.backshift.estimators.process;

import java.util.List;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.general.GeneralFitter;
import org.backshift.estimators.general.GeneralStructure;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;

/** The process model of one output. */
public final class ProcessFit {
  private final GeneralFit fit;
  private final List<ProcessPair> pairs;
  private final GeneralStructure structure;

  ProcessFit(GeneralFit fit, List<ProcessPair> pairs, GeneralStructure structure) {
    this.fit = fit;
    this.pairs = List.copyOf(pairs);
    this.structure = structure;
  }

  /** The same model in discrete time, with its noise and all warnings. */
  public GeneralFit fit() {
    return fit;
  }

  /** One per input, in the series' order. */
  public List<ProcessPair> pairs() {
    return pairs;
  }

  /**
   * The same forms, first lags and noise orders, fitted to other rows.
   *
   * @throws FitException if those rows are too few
   */
  public GeneralModel refittedTo(Series series, Progress progress) {
    return GeneralFitter.roughFit(structure, series, progress).model();
  }

  ProcessFit withWarnings(List<String> more) {
    return new ProcessFit(fit.withWarnings(more), pairs, structure);
  }
}
