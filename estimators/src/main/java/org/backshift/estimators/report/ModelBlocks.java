package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.Progress;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Equation.Line;
import org.backshift.estimators.report.Equation.Part;
import org.backshift.estimators.report.Equation.Summand;
import org.backshift.estimators.report.reading.BehaviourReading;
import org.backshift.estimators.report.time.TimeStep;
import org.backshift.estimators.response.Behaviour;
import org.backshift.estimators.response.Uncertainty;

/** The blocks that need only a model, fitted or typed by hand. */
public final class ModelBlocks {
  /** How many outputs get an equation and charts. */
  public static final int MAX_OUTPUTS = 12;

  private static final int MAX_SUMMANDS = 120;

  private ModelBlocks() {}

  /** Any model as an analyst would write it. An average shows its heaviest member. */
  public static Block equation(DynamicModel model) {
    if (model instanceof ModelAverage average) {
      return GeneralEquation.of(
          average.leader(),
          "This is the heaviest of the " + Words.count(average.members().size(), "member") + ".");
    }
    return model instanceof GeneralModel general
        ? GeneralEquation.of(general, "")
        : equation((ArmaxModel) model);
  }

  /** The model as an analyst would write it, without the terms that are zero. */
  public static Block equation(ArmaxModel model) {
    int shown = Math.min(model.outputCount(), MAX_OUTPUTS);
    List<Term> terms = model.terms().stream().filter(term -> model.value(term) != 0).toList();
    List<Line> lines =
        IntStream.range(0, shown).mapToObj(output -> line(model, terms, output)).toList();
    String caption =
        "t is the row, and "
            + noiseSymbol(model)
            + "(t) is the part of it that could not be foreseen."
            + (model.differencing().isNone()
                ? ""
                : " Δ stands for the " + ModelReading.changes(model.differencing()) + ".")
            + " Coefficients are rounded."
            + Blocks.shownOf("first", shown, model.outputCount(), "outputs");
    return new Equation(shown == 1 ? "Equation" : "Equations", caption, lines);
  }

  /** The poles and the zeros of the noise, with the unit circle. */
  public static Block roots(ArmaxModel model) {
    return roots(new Behaviour(model, Uncertainty.UNKNOWN));
  }

  /** The same for a fit, whose rows decide which poles are as good as on the circle. */
  public static Block roots(Fit fit) {
    return roots(new Behaviour(fit.model(), Uncertainty.ofRows(fit.likelihood().rows())));
  }

  private static Block roots(Behaviour behaviour) {
    return BehaviourReading.of(behaviour, TimeStep.ROW, Progress.NONE).roots();
  }

  private static Line line(ArmaxModel model, List<Term> terms, int output) {
    List<Term> own =
        terms.stream()
            .filter(term -> term.output() == output)
            .sorted(
                Comparator.comparing(Term::kind)
                    .thenComparing(
                        term -> term.kind() != Term.Kind.INPUT && term.source() != output)
                    .thenComparingInt(Term::source))
            .toList();
    Map<String, List<Summand>> parts = new LinkedHashMap<>();
    List<Summand> noise = new ArrayList<>();
    noise.add(summand(model, new Term(Term.Kind.MA, output, output, 0), "+", ""));
    for (Term term : own.subList(0, Math.min(own.size(), MAX_SUMMANDS))) {
      double value = model.value(term);
      Summand summand = summand(model, term, value < 0 ? "−" : "+", Words.number(Math.abs(value)));
      if (term.kind() == Term.Kind.MA) {
        noise.add(summand);
      } else {
        parts.computeIfAbsent(role(model, term), role -> new ArrayList<>()).add(summand);
      }
    }
    parts.put("noise", noise);
    if (own.size() > MAX_SUMMANDS) {
      String rest = Words.count(own.size() - MAX_SUMMANDS, "more term");
      parts.put("see the model table", List.of(new Summand("+", rest, "", "", "")));
    }
    return Line.of(
        summand(model, new Term(Term.Kind.AR, output, output, 0), "", ""),
        parts.entrySet().stream()
            .map(part -> new Part(part.getKey(), List.copyOf(part.getValue())))
            .toList());
  }

  private static String role(ArmaxModel model, Term term) {
    return switch (term.kind()) {
      case INTERCEPT -> "constant";
      case AR -> term.source() == term.output() ? "own past" : "other outputs";
      case INPUT -> model.inputCount() == 1 ? "input" : "inputs";
      case MA -> "noise";
    };
  }

  /** The signal that a term multiplies, such as "flow(t−2)". */
  static String label(ArmaxModel model, Term term) {
    return summand(model, term, "", "").asText();
  }

  private static Summand summand(ArmaxModel model, Term term, String sign, String factor) {
    String time = GeneralEquation.time(term.lag());
    String prefix = model.differencing().isNone() ? "" : "Δ";
    String scale = model.transform() == Transform.LOG ? "log " : "";
    int source = term.source();
    return switch (term.kind()) {
      case INTERCEPT -> new Summand(sign, factor, "", "", "");
      case AR ->
          new Summand(sign, factor, prefix + scale + model.outputNames().get(source), "", time);
      case INPUT -> new Summand(sign, factor, prefix + model.inputNames().get(source), "", time);
      case MA -> {
        String subscript = model.outputCount() == 1 ? "" : model.outputNames().get(source);
        yield new Summand(sign, factor, noiseSymbol(model), subscript, time);
      }
    };
  }

  private static String noiseSymbol(ArmaxModel model) {
    return model.outputNames().contains("e") || model.inputNames().contains("e") ? "ε" : "e";
  }
}
