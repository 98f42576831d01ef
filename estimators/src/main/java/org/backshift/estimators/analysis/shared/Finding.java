package org.backshift.estimators.analysis.shared;

import java.util.List;
import org.backshift.estimators.report.Section;

/** What came of one job. It is kept until all jobs are done, so it should hold no long arrays. */
public interface Finding {
  /** Any warning makes the job's status "warning". */
  List<String> warnings();

  /** A few words for a list of groups, such as "AR(2), BIC 123". */
  String headline();

  /** A few sentences, for a run that has only this job. */
  String reading();

  /** Its part of the report. It is asked of a few jobs only, and the warnings are added to it. */
  Section section();
}
