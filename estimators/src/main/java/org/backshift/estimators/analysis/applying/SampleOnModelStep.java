package org.backshift.estimators.analysis.applying;

import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.shared.Dataset;
import org.backshift.estimators.analysis.shared.Job;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.analysis.time.SavedClock;
import org.backshift.estimators.analysis.time.TimeGrid;
import org.backshift.estimators.table.ModelMemory;

/** Loads a group's rows at the time step that its model was fitted at. */
final class SampleOnModelStep {
  /** Times that stray give slightly different steps in different stretches. */
  private static final double SAME_STEP = 0.03;

  private SampleOnModelStep() {}

  /**
   * A few rows may show no step, or a wrong one, and then take the model's.
   *
   * @throws FitException if the rows do not lie on the model's steps
   */
  static Sample load(Dataset data, Job job, int horizon, ModelMemory memory) {
    if (memory.timeStep().isEmpty() || memory.end().isEmpty() || data.roles().times().isEmpty()) {
      return data.load(job, horizon);
    }
    Sample own;
    try {
      own = data.load(job, horizon);
    } catch (FitException irregular) {
      return onModelStep(data, job, horizon, memory).orElseThrow(() -> irregular);
    }
    if (own.timeStep().equals(memory.timeStep())
        || (own.read(memory.end()).isEmpty() && !SavedClock.countsWeeks(memory.end()))) {
      return own;
    }
    return onModelStep(data, job, horizon, memory)
        .or(() -> Optional.of(own).filter(sample -> hasAboutTheStep(sample, memory)))
        .orElseThrow(
            () ->
                new FitException(
                    "The model was fitted to steps of %s, but these rows are %s apart, so its dynamics do not hold for them. Resample them to the model's step, or take each row as one step by ignoring the model's columns (--ignore-model-columns)."
                        .formatted(memory.timeStep(), own.timeStep())));
  }

  private static Optional<Sample> onModelStep(
      Dataset data, Job job, int horizon, ModelMemory memory) {
    try {
      return Optional.of(data.load(job, horizon, memory.end()));
    } catch (FitException | InputException otherTimes) {
      return Optional.empty();
    }
  }

  private static boolean hasAboutTheStep(Sample sample, ModelMemory memory) {
    TimeGrid model = sample.read(memory.end()).map(SavedClock::grid).orElse(TimeGrid.UNKNOWN);
    return sample
        .read(sample.clock())
        .map(SavedClock::grid)
        .filter(
            own ->
                own.unit() == model.unit() && Math.abs(own.step() / model.step() - 1) < SAME_STEP)
        .isPresent();
  }
}
