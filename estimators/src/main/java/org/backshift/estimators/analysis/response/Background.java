package org.backshift.estimators.analysis.response;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.shared.Sample;
import org.backshift.estimators.model.Estimate;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Uncertainty;
import org.backshift.estimators.screening.WildValues;
import org.backshift.estimators.table.Fingerprint;
import org.backshift.estimators.table.ModelMemory;
import org.backshift.estimators.table.Names;
import org.backshift.estimators.table.StoredModel;

/** What a model's table, and its data if they are given, tell beside the coefficients. */
record Background(Uncertainty uncertainty, TimeStep step, List<String> warnings) {
  private static final double MOST_DISAGREEMENT = 1.5;

  static Uncertainty uncertainty(StoredModel stored) {
    return Uncertainty.ofRows(stored.fitted().map(Fingerprint::rows).orElse(0));
  }

  static Background of(
      StoredModel stored,
      Optional<Supplier<Sample>> data,
      boolean keepsWildValues,
      Progress progress) {
    String names = Words.list(stored.dynamicModel().outputNames());
    List<String> warnings = new ArrayList<>(stored.warnings());
    stored.memory().warnings().forEach(each -> warnings.add("From the fit: " + each));
    TimeStep step = step(stored.memory(), warnings);
    Uncertainty uncertainty = uncertainty(stored);
    if (data.isEmpty()) {
      return new Background(uncertainty, step, warnings);
    }
    try {
      Sample sample = data.get().get();
      step = step.equals(TimeStep.ROW) ? sample.step() : step;
      Series series = Refit.fittedRows(stored, sample.series());
      Series cleaned = keepsWildValues ? series : WildValues.of(series, progress).cleaned();
      Estimate estimate = Refit.of(stored, cleaned, progress);
      uncertainty = uncertainty.withSpreadOf(estimate);
      if (!stored.wasFittedOn(series)) {
        warnings.add(
            "The model of %s was not fitted to these rows, so its bands only show how well they would determine such a model. Give the learner's own data for the true bands."
                .formatted(names));
      } else if (uncertainty.hasSpread()
          && Refit.disagreement(stored, estimate) > MOST_DISAGREEMENT) {
        warnings.add(
            "The bands of the model of %s are rough: these rows give other standard errors than the model table holds. Check that the inputs and the setting for wild values are the learner's."
                .formatted(names));
      }
      if (!uncertainty.hasSpread()) {
        warnings.add(
            "The model of %s has no bands, since the data cannot tell its coefficients apart. Fit it with lower orders."
                .formatted(names));
      }
    } catch (FitException unusable) {
      warnings.add("The model of %s has no bands. %s".formatted(names, unusable.getMessage()));
    }
    return new Background(uncertainty, step, warnings);
  }

  private static TimeStep step(ModelMemory memory, List<String> warnings) {
    Optional<TimeStep> step =
        TimeStep.fromWords(
            memory.timeStep(), memory.timeColumns().stream().findFirst().orElse("time"));
    if (step.isEmpty() && !memory.timeStep().isBlank()) {
      warnings.add(
          "The model's time step %s cannot be read, so times are in rows. Write it like '0.5 seconds' or '3 months'."
              .formatted(Names.quote(memory.timeStep())));
    }
    return step.orElse(TimeStep.ROW);
  }
}
