package org.backshift.estimators.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.response.Quantity;

/** The coefficients of an output's equation, on a scale that makes other units comparable. */
final class CoefficientChart {
  private static final int MAX_TERMS = 20;

  private final Fit fit;
  private final ArmaxModel model;
  private final double[] spreads;

  /** The series has the model's columns, in its order. */
  CoefficientChart(Fit fit, Series series) {
    this.fit = fit;
    model = fit.model();
    spreads =
        Arrays.stream(
                model.differencing().applyKeepingRows(model.transform().apply(series)).signals())
            .mapToDouble(CoefficientChart::spread)
            .toArray();
  }

  Block of(int output) {
    List<Term> all =
        model.terms().stream()
            .filter(term -> term.output() == output && term.kind() != Term.Kind.INTERCEPT)
            .toList();
    List<Term> shown = largest(all);
    boolean scaled = spreads.length > 1;
    String caption =
        "Lines are 95% intervals. A grey coefficient cannot be told from zero."
            + (scaled ? " They are placed as if all signals had the same spread." : "")
            + Blocks.shownOf("largest", shown.size(), all.size(), "coefficients");
    return new Intervals(
        model.outputCount() == 1
            ? "Coefficients"
            : model.outputNames().get(output) + ": coefficients",
        caption,
        true,
        scaled ? "Standardised coefficient" : "Coefficient",
        shown.stream().map(term -> ModelBlocks.label(model, term)).toList(),
        shown.stream().map(term -> Words.withMargin(model.value(term), margin(term))).toList(),
        bounds(shown, 0),
        bounds(shown, -1),
        bounds(shown, 1));
  }

  private List<Term> largest(List<Term> terms) {
    return terms.stream()
        .sorted(Comparator.comparingDouble(term -> -Math.abs(model.value(term) * scale(term))))
        .limit(MAX_TERMS)
        .sorted(
            Comparator.comparing(Term::kind)
                .thenComparingInt(Term::source)
                .thenComparingInt(Term::lag))
        .toList();
  }

  private Values bounds(List<Term> terms, int side) {
    return Values.significant(
        terms.stream()
            .mapToDouble(
                term -> (model.value(term) + (side == 0 ? 0 : side * margin(term))) * scale(term))
            .toArray());
  }

  private double margin(Term term) {
    return Quantity.Z95 * fit.standardError(term);
  }

  private double scale(Term term) {
    int signal = term.source() + (term.kind() == Term.Kind.INPUT ? model.outputCount() : 0);
    return spreads[signal] / spreads[term.output()];
  }

  /** The standard deviation of the values present, or 1 if they have none. */
  private static double spread(double[] values) {
    double mean = Arrays.stream(values).filter(Double::isFinite).average().orElse(0);
    double variance =
        Arrays.stream(values)
            .filter(Double::isFinite)
            .map(value -> (value - mean) * (value - mean))
            .average()
            .orElse(0);
    return variance > 0 && Double.isFinite(variance) ? Math.sqrt(variance) : 1;
  }
}
