package org.backshift.estimators.analysis.ar;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.backshift.estimators.Progress;
import org.backshift.estimators.analysis.DataOptions;
import org.backshift.estimators.analysis.shared.Learner;
import org.backshift.estimators.exactar.ArCandidate;
import org.backshift.estimators.exactar.ExactAr;
import org.backshift.estimators.exactar.ExactArOptions;
import org.backshift.estimators.exactar.ExactArOptions.Criterion;
import org.backshift.estimators.exactar.ExactArResult;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.report.Axis;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.Domain;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Plot;
import org.backshift.estimators.response.Response;
import org.backshift.estimators.response.ResponseOptions;
import org.backshift.estimators.table.ColumnSpec;

/** Fits an autoregression to each output of each group. */
public final class ArAnalysis extends Learner<ExactArResult> {
  private final ExactArOptions method;

  public ArAnalysis(List<String> outputs, DataOptions data, ExactArOptions method) {
    super("Exact AR ML", outputs, List.of(), data, true);
    this.method = method;
  }

  @Override
  protected ExactArResult learn(Series differenced, Progress progress) {
    return learn(differenced, differencing(), progress);
  }

  @Override
  protected ExactArResult learn(Series differenced, Differencing taken, Progress progress) {
    boolean intercept = method.intercept() && taken.suggestsIntercept();
    return ExactAr.fit(differenced, method.toBuilder().intercept(intercept).build(), progress);
  }

  @Override
  protected boolean asksForIntercept() {
    return method.intercept();
  }

  @Override
  protected Fit fit(ExactArResult result) {
    return result.fit();
  }

  @Override
  protected List<ColumnSpec> summaryColumns() {
    return List.of(
        ColumnSpec.number("mean"), ColumnSpec.number("mean_std_error"), ColumnSpec.text("solver"));
  }

  @Override
  protected List<Object> summaryCells(ExactArResult result) {
    return List.of(result.mean(), result.meanStandardError(), solverName(result));
  }

  private static String solverName(ExactArResult result) {
    return result.solver().name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  @Override
  protected List<ColumnSpec> candidateColumns() {
    return List.of(
        ColumnSpec.integer("na"),
        ColumnSpec.integer("parameters"),
        ColumnSpec.integer("rows"),
        ColumnSpec.number("log_likelihood"),
        ColumnSpec.number("aic"),
        ColumnSpec.number("aicc"),
        ColumnSpec.number("bic"),
        ColumnSpec.flag("chosen"));
  }

  @Override
  protected void addCandidates(ExactArResult result, Rows rows) {
    for (ArCandidate candidate : result.candidates()) {
      double corrected = candidate.score(Criterion.AICC);
      rows.add(
          candidate.order(),
          candidate.parameters(),
          candidate.likelihood().rows(),
          candidate.likelihood().value(),
          candidate.score(Criterion.AIC),
          Double.isFinite(corrected) ? corrected : Double.NaN,
          candidate.score(Criterion.BIC),
          candidate.order() == result.fit().model().orders().na());
    }
  }

  @Override
  protected List<Block> blocks(ExactArResult result) {
    return blocks(result, differencing());
  }

  @Override
  protected List<Block> blocks(ExactArResult result, Differencing taken) {
    List<Block> blocks = new ArrayList<>();
    List<Integer> orders = result.candidates().stream().map(ArCandidate::order).toList();
    if (orders.size() > 1) {
      String criterion = method.criterion() == Criterion.AICC ? "AICc" : method.criterion().name();
      blocks.add(
          Blocks.ranking(
              "Which order fits best",
              "Each order was fitted to all the values. One within about 2 of the best is as good.",
              criterion,
              orders.stream().map(order -> ModelReading.name(Orders.arma(order, 0))).toList(),
              result.candidates().stream()
                  .mapToDouble(each -> each.score(method.criterion()))
                  .toArray(),
              orders.indexOf(result.fit().model().orders().na())));
    }
    if (result.fit().model().orders().na() > 0) {
      blocks.add(spectrum(result, taken));
    }
    return blocks;
  }

  private Block spectrum(ExactArResult result, Differencing taken) {
    Response response =
        new Response(
            result.fit().model(),
            ResponseOptions.builder()
                .spacing(ResponseOptions.Spacing.LINEAR)
                .frequencies(501)
                .build());
    Domain domain = Domain.of(Axis.linear("Cycles per row"), response.frequencies());
    return Plot.over(
            taken.isNone() ? "Spectrum" : "Spectrum of the differences", domain, Axis.log("Power"))
        .caption(
            "How the model spreads the variation over slow and fast swings. A peak at 0.1 is a cycle of 10 rows.")
        .halfWidth()
        .line("Model", Plot.Tone.MODEL, response.spectra(Progress.NONE).get(0))
        .build();
  }
}
