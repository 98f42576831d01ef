package org.backshift.bench.speed;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.report.Words;

/** Our answers beside a peer's, on the records that the peer was given. */
record Comparison(Workload job, List<Answer> ours, List<Answer> theirs) {
  /** Programs stop their searches about this far from a maximum of the log-likelihood. */
  private static final double TOLERANCE = 0.01;

  /**
   * A Bayesian estimate is not meant to maximise the likelihood. This is AIC's price of one term.
   */
  private static final double POSTERIOR_TOLERANCE = 1;

  /** The peer's statistic leaves out its first residuals, which changes it a little. */
  private static final double STATISTIC_TOLERANCE = 1;

  private DoubleSummaryStatistics leads() {
    return IntStream.range(0, theirs.size()).mapToDouble(this::lead).summaryStatistics();
  }

  private double lead(int record) {
    return ours.get(record).penalised(job.rows) - theirs.get(record).penalised(job.rows);
  }

  private long right(List<Answer> answers) {
    return answers.stream()
        .limit(theirs.size())
        .filter(answer -> answer.hasOrdersOf(job.truth))
        .count();
  }

  boolean holds() {
    return switch (job) {
      case ARMAX, AR -> leads().getMin() > -TOLERANCE;
      case ARMMAX -> leads().getMin() > -POSTERIOR_TOLERANCE;
      case ORDER -> right(ours) >= right(theirs);
      case RESIDUALS -> Math.max(leads().getMax(), -leads().getMin()) < STATISTIC_TOLERANCE;
    };
  }

  String describe() {
    String range =
        Words.decimals(leads().getMin(), 3) + " to " + Words.decimals(leads().getMax(), 3);
    return switch (job) {
      case ARMAX, AR, ARMMAX -> "log-likelihood " + range;
      case ORDER ->
          "right orders %s against %s; BIC no worse in %s"
              .formatted(
                  right(ours),
                  right(theirs),
                  IntStream.range(0, theirs.size())
                      .filter(record -> lead(record) > -TOLERANCE)
                      .count());
      case RESIDUALS -> "Ljung-Box statistic " + range;
    };
  }
}
