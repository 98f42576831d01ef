package org.backshift.estimators.analysis.process;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.learning.Holdout;
import org.backshift.estimators.analysis.learning.Presentation;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.predict.PredictOptions;
import org.backshift.estimators.predict.Prediction;
import org.backshift.estimators.predict.Predictor;
import org.backshift.estimators.process.ProcessFit;
import org.backshift.estimators.process.ProcessForm;
import org.backshift.estimators.process.ProcessPair;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.report.Plot.Tone;
import org.backshift.estimators.report.Words;
import org.backshift.estimators.report.reading.ResponseCharts;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.report.time.TimeWords;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;

/** One output's process model, as the reading and the page show it. */
record ProcessPage(ProcessFit process, TimeStep step) implements Presentation {
  /** The share of the rows that the page's own check refits on. */
  private static final double REFITTED_SHARE = 0.7;

  private static final int TIME_CONSTANTS_SHOWN = 5;
  private static final int FEWEST_LAGS_SHOWN = 10;
  private static final int MOST_PAIRS_IN_A_LINE = 4;
  private static final int MOST_STEP_RESPONSES = 24;

  private GeneralModel model() {
    return process.fit().model();
  }

  private List<PairWords> words() {
    String subject =
        (model().transform() == Transform.LOG ? "the logarithm of " : "") + model().output();
    return process.pairs().stream()
        .map(pair -> new PairWords(subject, pair, new TimeWords(step)))
        .toList();
  }

  private List<ProcessPair> acting() {
    return process.pairs().stream().filter(pair -> pair.form() != ProcessForm.NONE).toList();
  }

  @Override
  public String headline() {
    List<PairWords> words = words();
    return words.size() <= MOST_PAIRS_IN_A_LINE
        ? String.join("; ", words.stream().map(PairWords::brief).toList())
        : "%s of %s have an effect".formatted(acting().size(), Words.count(words.size(), "input"));
  }

  @Override
  public List<String> paragraphs() {
    List<String> paragraphs = new ArrayList<>(words().stream().map(PairWords::sentence).toList());
    paragraphs.add(
        "This is from %s.%s"
            .formatted(
                Words.count(process.fit().likelihood().rows(), "row"),
                acting().isEmpty() ? "" : " A gain is given with its 95% margin."));
    return paragraphs;
  }

  @Override
  public List<Block> blocks(Series fitted, Domain domain, List<Block> heldOut, Progress progress) {
    List<Block> blocks = new ArrayList<>(stepResponses(fitted.rows(), progress));
    blocks.add(
        Blocks.table(
            "Gains and times of " + model().output(),
            "With 95% intervals, which take each pair's form as right. The gain is the lasting change for one unit of the input. The dead time passes before the output starts to move, and in one time constant a first order comes 63% of its way.",
            PairWords.HEADER,
            words().stream().map(PairWords::cells).toList()));
    if (!acting().isEmpty()) {
      simulation(fitted, domain, progress).ifPresent(blocks::add);
      if (heldOut.isEmpty()) {
        ownCheck(fitted, domain, progress).ifPresent(blocks::add);
      }
    }
    blocks.addAll(heldOut);
    return blocks;
  }

  private List<Block> stepResponses(int rows, Progress progress) {
    double span =
        acting().stream()
            .mapToDouble(
                pair -> 1.5 * pair.deadTime().value() + TIME_CONSTANTS_SHOWN * pair.fadingTime())
            .max()
            .orElse(0);
    int horizon = (int) Math.max(FEWEST_LAGS_SHOWN, Math.min(span, Math.min(5.0 * rows, 100_000)));
    Response response =
        Response.of(
            process.fit(), ResponseOptions.builder().horizon(horizon).frequencies(2).build());
    ResponseCharts charts = new ResponseCharts(response, new TimeWords(step));
    return response.channels(progress).stream()
        .filter(channel -> !channel.source().noise())
        .limit(MOST_STEP_RESPONSES)
        .map(channel -> charts.step(List.of(channel)))
        .toList();
  }

  private Optional<Block> simulation(Series series, Domain domain, Progress progress) {
    PredictOptions freeRun =
        PredictOptions.builder().kind(PredictOptions.Kind.FREE_RUN).holdInputs(true).build();
    try {
      Prediction run = Predictor.predict(model(), series, freeRun, progress);
      return Optional.of(
          plot("measured and simulated", domain)
              .caption(
                  "The simulation sees the inputs only, from the best starting state. Its fit is %s, where 100%% is perfect and 0%% is as good as the mean."
                      .formatted(Words.percent(run.score(0).fitPercent() / 100)))
              .line("Measured", Tone.MEASURED, series.output(0))
              .line("Simulated", Tone.MODEL, run.values(0))
              .build());
    } catch (FitException nothingSimulated) {
      return Optional.empty();
    }
  }

  /** Where the user held no rows out, the page does so for a copy of the model. */
  private Optional<Block> ownCheck(Series series, Domain domain, Progress progress) {
    int split = (int) (REFITTED_SHARE * series.measuredEnd(series.segmentCount() - 1));
    Series earlier = series.slice(0, split);
    String title = "held-out rows";
    if (!acting().stream().allMatch(pair -> moves(earlier, pair))) {
      return Optional.of(
          Blocks.note(
              model().output() + ": " + title,
              "No rows could be held out for a check, since an input first acts in the last 30% of the record."));
    }
    try {
      Holdout holdout = new Holdout(process.refittedTo(earlier, progress), series, split, progress);
      return Optional.of(
          plot(title, domain)
              .caption(
                  "For this check the same forms were fitted again without the last 30%% of the rows, which are then simulated from their inputs. The typical error there is %s."
                      .formatted(
                          Words.number(holdout.scores().outputs().get(0).freeRun().error(), 3)))
              .window(split - (series.rows() - split) / 2, series.rows())
              .line("Measured", Tone.MEASURED, series.output(0))
              .line("Simulated", Tone.MODEL, holdout.freeRun(0))
              .moment("First held-out row", split)
              .build());
    } catch (FitException tooFewRows) {
      return Optional.empty();
    }
  }

  private static boolean moves(Series series, ProcessPair pair) {
    double[] input = series.input(series.inputNames().indexOf(pair.input()));
    int end = (int) Math.max(0, input.length - pair.deadTime().value() - 2);
    return Arrays.stream(input, 0, end).filter(Double::isFinite).distinct().limit(2).count() > 1;
  }

  private Plot plot(String subject, Domain domain) {
    return Plot.over(model().output() + ": " + subject, domain, Axis.linear(model().output()));
  }
}
