package org.backshift.estimators.analysis.forecast;

import java.util.List;
import org.backshift.estimators.analysis.data.CategoryFlags;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.Series;

/**
 * One run's table, with a flag for each category of its inputs.
 *
 * @param outputs of all jobs, as the table spells them
 */
record ForecastData(
    Dataset dataset, CategoryFlags categories, List<String> outputs, ForecastOptions options) {

  /**
   * The job's rows, and as many after them as the horizon lacks. A group's outputs get the same.
   */
  Sample load(Job job) {
    Series given = dataset.load(new Job(job.group(), outputs, List.of(), job.label())).series();
    int empty = given.rows() - Forecaster.measuredEnd(given);
    int horizon = options.horizon().orElse(empty > 0 ? empty : ForecastOptions.USUAL_HORIZON);
    return dataset.load(job, Math.max(0, horizon - empty));
  }
}
