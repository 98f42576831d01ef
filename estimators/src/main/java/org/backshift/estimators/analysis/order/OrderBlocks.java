package org.backshift.estimators.analysis.order;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.backshift.estimators.ld2.Candidate;
import org.backshift.estimators.ld2.Ld2Options;
import org.backshift.estimators.ld2.Ld2Result;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.report.Block;
import org.backshift.estimators.report.Blocks;
import org.backshift.estimators.report.ModelReading;
import org.backshift.estimators.report.Words;

/** The part of the report that shows how the orders were chosen. */
final class OrderBlocks {
  /** Within this much BIC, a rival is about as good. */
  private static final double CLOSE = 2;

  private OrderBlocks() {}

  static List<Block> of(Ld2Result result, Ld2Options options) {
    return result
        .runnerUp()
        .map(rival -> List.of(bicMap(result), mismatchMap(result), ranking(result, rival, options)))
        .orElse(List.of());
  }

  /** The choice and how clear it was, to open the reading. */
  static String conclusion(Ld2Result result) {
    Candidate chosen = result.chosen();
    return "The chosen orders are na = "
        + chosen.na()
        + " and nc = "
        + chosen.nc()
        + "."
        + result.runnerUp().map(rival -> " " + verdict(chosen, rival)).orElse("");
  }

  static String name(Candidate candidate) {
    return ModelReading.name(Orders.arma(candidate.na(), candidate.nc()));
  }

  private static Block ranking(Ld2Result result, Candidate rival, Ld2Options options) {
    List<Candidate> candidates = result.candidates();
    String rule =
        options.rule() == Ld2Options.Rule.BIC
            ? ""
            : "The threshold rule chose, at " + Words.number(options.threshold()) + " on d. ";
    return Blocks.ranking(
        "Which orders fit best",
        rule
            + verdict(result.chosen(), rival)
            + " A weight is about the chance that a candidate is the best of those tried.",
        "BIC",
        candidates.stream()
            .map(candidate -> name(candidate) + ", weight " + Words.percent(candidate.weight()))
            .toList(),
        candidates.stream().mapToDouble(Candidate::bic).toArray(),
        candidates.indexOf(result.chosen()));
  }

  private static String verdict(Candidate chosen, Candidate rival) {
    double lead = rival.bic() - chosen.bic();
    String verdict;
    if (Math.abs(lead) < CLOSE) {
      verdict = "A close call: " + name(rival) + " fits about as well as " + name(chosen) + ".";
    } else if (lead > 0) {
      verdict =
          name(chosen) + " leads " + name(rival) + " by " + Words.decimals(lead, 1) + " in BIC.";
    } else {
      verdict = "BIC would choose " + name(rival) + " instead.";
    }
    return verdict;
  }

  private static Block bicMap(Ld2Result result) {
    double lowest = result.candidates().get(0).bic();
    return map(
        result,
        "BIC for each pair of orders",
        "Lower is better: BIC rewards fit and charges for each coefficient. The chosen pair is outlined.",
        "BIC above the best",
        candidate -> candidate.bic() - lowest);
  }

  private static Block mismatchMap(Ld2Result result) {
    return map(
        result,
        "LD² mismatch d for each pair of orders",
        "With filters up to order N = "
            + result.filterOrder()
            + ". In a long record, d is near zero at the right orders, and along their row and column beyond. It also falls as p + q nears N.",
        "d",
        Candidate::mismatch);
  }

  private static Block map(
      Ld2Result result,
      String title,
      String caption,
      String scoreName,
      ToDoubleFunction<Candidate> score) {
    List<Candidate> candidates = result.candidates();
    int highestNa = candidates.stream().mapToInt(Candidate::na).max().orElseThrow();
    int highestNc = candidates.stream().mapToInt(Candidate::nc).max().orElseThrow();
    double[][] scores = new double[highestNa + 1][highestNc + 1];
    Arrays.stream(scores).forEach(column -> Arrays.fill(column, Double.NaN));
    candidates.forEach(
        candidate -> scores[candidate.na()][candidate.nc()] = score.applyAsDouble(candidate));
    return Blocks.heatMap(
        title,
        caption,
        "AR order p (na)",
        "MA order q (nc)",
        scoreName,
        scores,
        result.chosen().na(),
        result.chosen().nc());
  }
}
