package org.backshift.estimators.process;

import java.util.List;
import org.backshift.estimators.model.GeneralFit;

/**
 * The process model of one output.
 *
 * @param fit the same model in discrete time, with the noise's and all warnings
 * @param pairs one per input, in the series' order
 */
public record ProcessFit(GeneralFit fit, List<ProcessPair> pairs) {
  public ProcessFit {
    pairs = List.copyOf(pairs);
  }
}
