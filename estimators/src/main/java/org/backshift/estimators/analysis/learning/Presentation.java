package org.backshift.estimators.analysis.learning;

import java.util.List;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Domain;

/** A method's own account of one result, in place of the equation and the coefficients. */
public interface Presentation {
  /** A few words for a list of groups. */
  String headline();

  /** The reading, which is printed too. */
  List<String> paragraphs();

  /**
   * The page below the reading and the warnings.
   *
   * @param fitted the rows that the fit saw, as measured
   * @param heldOut the common blocks on the rows that the user held out; none if there are none
   */
  List<Block> blocks(Series fitted, Domain domain, List<Block> heldOut, Progress progress);
}
