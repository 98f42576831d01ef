package org.backshift.estimators.analysis.predict;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.backshift.estimators.analysis.shared.Finding;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.PredictOptions.Kind;
import org.backshift.estimators.predict.Score;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.ModelBlocks;
import org.backshift.estimators.report.Section;
import org.backshift.estimators.report.Words;

/** One model's scores and their reading. The predictions are computed again for a report. */
final class PredictFinding implements Finding {
  private static final int OUTPUTS_IN_READING = 4;
  private static final int FEWEST_FOR_COVERAGE = 10;
  private static final double NOTABLE_SHORTFALL = 0.25;

  final List<OutputSummary> outputs;

  /** Whether the model was fitted to every row that is scored. */
  final boolean inSample;

  private final PredictOptions options;
  private final Supplier<PredictionRun> again;
  private final List<String> warnings;
  private final String continuation;

  PredictFinding(PredictionRun run, PredictOptions options, Supplier<PredictionRun> again) {
    this.options = options;
    this.again = again;
    outputs =
        IntStream.range(0, run.prediction.series().outputCount())
            .mapToObj(output -> OutputSummary.of(run, output))
            .toList();
    inSample =
        run.placed.fittedSteps() > 0
            && outputs.stream().allMatch(output -> output.newScore().rows() == 0);
    warnings = new ArrayList<>(run.warnings);
    missedIntervals().ifPresent(warning -> warnings.add(0, warning));
    continuation = run.placed.continuationInWords();
  }

  /** Only one-step errors are independent, so that a count of them shows more than chance. */
  private Optional<String> missedIntervals() {
    double level = options.level();
    List<String> missed = new ArrayList<>();
    for (OutputSummary output : outputs) {
      Score score = output.newScore().rows() > 0 ? output.newScore() : output.score();
      double chance = 5 * Math.sqrt(level * (1 - level) / score.rows());
      if (options.kind() == Kind.ONE_STEP
          && score.rows() >= FEWEST_FOR_COVERAGE
          && score.coverage() < level - Math.max(NOTABLE_SHORTFALL, chance)) {
        missed.add("%s for %s".formatted(Words.percent(score.coverage()), output.name()));
      }
    }
    return missed.isEmpty()
        ? Optional.empty()
        : Optional.of(
            "The errors are larger than the model expects: its %s intervals hold only %s. Do not rely on its forecasts until it is refitted on recent rows."
                .formatted(level(options), Words.list(missed)));
  }

  @Override
  public List<String> warnings() {
    return warnings;
  }

  @Override
  public String headline() {
    List<String> parts = new ArrayList<>();
    outputs.stream()
        .mapToDouble(output -> output.score().fitPercent())
        .filter(Double::isFinite)
        .average()
        .ifPresent(fit -> parts.add(options.label() + " fit " + Words.percent(fit / 100)));
    int forecasts = outputs.stream().mapToInt(OutputSummary::forecastRows).max().orElse(0);
    if (forecasts > 0) {
      parts.add(Words.count(forecasts, "row") + " forecast");
    }
    return parts.isEmpty() ? "predicted" : String.join(", ", parts);
  }

  @Override
  public String reading() {
    return String.join("\n", paragraphs());
  }

  private List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>();
    for (OutputSummary output : outputs.subList(0, Math.min(OUTPUTS_IN_READING, outputs.size()))) {
      paragraphs.add((forecast(output) + " " + accuracy(output) + onNewRows(output)).strip());
    }
    if (outputs.size() > OUTPUTS_IN_READING) {
      paragraphs.add("The scores table has the other outputs.");
    }
    if (outputs.stream().anyMatch(output -> output.score().rows() > 0)) {
      paragraphs.add(
          method()
              + (inSample
                  ? " The model was fitted on these rows, so expect larger errors on new ones."
                  : ""));
    }
    paragraphs.add(continuation);
    paragraphs.removeIf(String::isEmpty);
    return paragraphs;
  }

  private String forecast(OutputSummary output) {
    if (output.forecastRows() == 0) {
      return "";
    }
    // Enough digits to tell the interval's ends apart, whatever the offset.
    double ratio = Math.abs(output.last()) / (output.lastUpper() - output.lastLower());
    int digits = ratio > 10 ? (int) Math.min(15, Math.log10(ratio) + 4) : 4;
    String interval =
        Double.isNaN(output.lastLower())
            ? ""
            : " (%s interval %s to %s)"
                .formatted(
                    level(options),
                    Words.number(output.lastLower(), digits),
                    Words.number(output.lastUpper(), digits));
    return "%s is forecast for %s, and ends at %s%s."
        .formatted(
            output.name(),
            Words.count(output.forecastRows(), "row"),
            Words.number(output.last(), digits),
            interval);
  }

  static String level(PredictOptions options) {
    return Words.number(100 * options.level(), 6) + "%";
  }

  private String accuracy(OutputSummary output) {
    Score score = output.score();
    if (score.rows() == 0) {
      return "";
    }
    String fit =
        Double.isNaN(score.fitPercent())
            ? ""
            : ", a fit of " + Words.percent(score.fitPercent() / 100);
    String coverage =
        Double.isNaN(score.coverage())
            ? ""
            : " The %s intervals hold %s of the values."
                .formatted(level(options), Words.percent(score.coverage()));
    return "On %s, the %s predictions of %s miss by %s (RMSE)%s.%s"
        .formatted(
            Words.count(score.rows(), "measured row"),
            options.label(),
            output.name(),
            Words.number(score.rmse(), 3),
            fit,
            coverage);
  }

  private static String onNewRows(OutputSummary output) {
    Score fresh = output.newScore();
    int fitted = output.score().rows() - fresh.rows();
    return fitted == 0 || fresh.rows() == 0
        ? ""
        : " The model was fitted on the first %s of them. On the %s after those, the predictions miss by %s."
            .formatted(
                Words.count(fitted),
                Words.count(fresh.rows(), "new row"),
                Words.number(fresh.rmse(), 3));
  }

  private String method() {
    if (options.kind() == Kind.FREE_RUN && !continuation.isEmpty()) {
      return "A free run follows the inputs alone.";
    }
    if (options.kind() == Kind.FREE_RUN) {
      return "A free run follows the inputs alone, from a starting state that is estimated from "
          + (options.warmUpRows().isPresent()
              ? "the first " + Words.count(options.warmUpRows().getAsInt(), "row") + "."
              : "the data.");
    }
    return options.kind() == Kind.K_STEP && options.steps() > 1
        ? "Each row is predicted from the outputs at least %s rows before it."
            .formatted(options.steps())
        : "Each row is predicted from all that is known before it.";
  }

  @Override
  public Section section() {
    PredictionRun run = again.get();
    Section.Builder section = Section.builder();
    paragraphs().forEach(section::reading);
    section.add(ModelBlocks.equation(run.placed.stored().dynamicModel()));
    for (int output = 0; output < Math.min(ModelBlocks.MAX_OUTPUTS, outputs.size()); output++) {
      section.addAll(new ForecastCharts(run, output, options).blocks());
    }
    if (outputs.stream().anyMatch(output -> output.score().rows() > 0)) {
      section.add(scores());
    }
    return section.build();
  }

  private Block scores() {
    return Blocks.table(
        "Scores",
        "A fit of 100% is perfect, and 0% is no better than the mean. Coverage should be near "
            + level(options)
            + ".",
        List.of("Output", "Kind", "Rows", "RMSE", "MAE", "Fit", "Coverage"),
        outputs.stream()
            .map(
                output ->
                    List.of(
                        output.name(),
                        options.label(),
                        Words.count(output.score().rows()),
                        Words.number(output.score().rmse()),
                        Words.number(output.score().mae()),
                        Words.percent(output.score().fitPercent() / 100),
                        Words.percent(output.score().coverage())))
            .toList());
  }
}
