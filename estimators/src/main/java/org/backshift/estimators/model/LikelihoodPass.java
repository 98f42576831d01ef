package org.backshift.estimators.model;

import static org.backshift.estimators.model.BlockFilter.BLOCK_ROWS;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.BlockFilter.Position;
import org.backshift.estimators.model.Runs.Run;

/** Takes one model through all runs of a series, for its likelihood, gradient or errors. */
final class LikelihoodPass {
  /** Is shown each block while the filter holds it. */
  interface BlockReader {
    void read(BlockFilter filter, int from, int to);
  }

  /** The log-likelihood, and its gradient in the shape of the model. */
  record Slope(double value, ArmaxModel gradient) {}

  private final BlockFilter filter;
  private final RunStarts starts;
  private final Runs runs;
  private final Progress progress;

  private LikelihoodPass(BlockFilter filter, RunStarts starts, Runs runs, Progress progress) {
    this.filter = filter;
    this.starts = starts;
    this.runs = runs;
    this.progress = progress;
  }

  /** Nothing if the covariance is singular, or the runs are stationary and the model is not. */
  static Optional<LikelihoodPass> of(
      ArmaxModel model, Series series, Runs runs, Progress progress) {
    StateSpace space = new StateSpace(model);
    return RunStarts.of(space, series, runs, progress)
        .flatMap(
            starts ->
                BlockFilter.of(space, series, progress)
                    .map(filter -> new LikelihoodPass(filter, starts, runs, progress)));
  }

  double value(BlockReader reader) {
    double value = 0;
    for (Run run : runs.list()) {
      Position position = starts.at(run.from());
      for (int from = run.from(); from < run.to(); from += BLOCK_ROWS) {
        int to = Math.min(run.to(), from + BLOCK_ROWS);
        value += filter.filter(position, from, to);
        reader.read(filter, from, to);
      }
    }
    return value;
  }

  /** Earlier blocks are filtered again on the way back, so memory does not grow with the rows. */
  Slope slope() {
    BackwardPass backward = new BackwardPass(filter, starts, progress);
    double value = 0;
    for (Run run : runs.list()) {
      List<Position> checkpoints = new ArrayList<>();
      Position position = starts.at(run.from());
      for (int from = run.from(); from < run.to(); from += BLOCK_ROWS) {
        checkpoints.add(position.copy());
        value += filter.filter(position, from, Math.min(run.to(), from + BLOCK_ROWS));
      }
      for (int block = checkpoints.size() - 1; block >= 0; block--) {
        int from = run.from() + block * BLOCK_ROWS;
        int to = Math.min(run.to(), from + BLOCK_ROWS);
        if (to < run.to()) {
          filter.filter(checkpoints.get(block), from, to);
        }
        backward.addBlock(from, to, block == 0);
      }
    }
    return new Slope(value, backward.finish());
  }
}
