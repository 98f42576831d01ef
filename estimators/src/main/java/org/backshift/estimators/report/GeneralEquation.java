package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Equation.Line;
import org.backshift.estimators.report.Equation.Part;
import org.backshift.estimators.report.Equation.Summand;

/**
 * Writes a general model out: the output as a sum of effects and noise, a line for each effect that
 * has a past of its own, and one for the noise. Seasonal noise is written as a product in B.
 */
final class GeneralEquation {
  private static final int MOST_SUMMANDS = 40;
  private static final String SUPERSCRIPTS = "⁰¹²³⁴⁵⁶⁷⁸⁹";

  private final GeneralModel model;
  private final String output;
  private final String shock;
  private final List<Line> lines = new ArrayList<>();
  private final List<String> notes = new ArrayList<>();

  private GeneralEquation(GeneralModel model) {
    this.model = model;
    output = (model.transform() == Transform.LOG ? "log " : "") + model.output();
    shock = unused("e", "ε");
  }

  /** Takes a sentence to end the caption with. */
  static Equation of(GeneralModel model, String remark) {
    GeneralEquation equation = new GeneralEquation(model);
    equation.write();
    return new Equation(
        "Equation",
        (String.join(" ", equation.notes) + " Coefficients are rounded. " + remark).strip(),
        List.copyOf(equation.lines));
  }

  private String unused(String letter, String other) {
    return model.output().equals(letter) || model.inputNames().contains(letter) ? other : letter;
  }

  private void write() {
    notes.add("t is the row, and " + shock + "(t) is the part of it that could not be foreseen.");
    if (model.effects().isEmpty()) {
      addNoise(output, model.constant());
      return;
    }
    boolean level = model.differencing().isNone();
    boolean white = level && model.arPolynomial().degree() + model.maPolynomial().degree() == 0;
    String noise = white ? shock : unused("n", "ν");
    List<Summand> inputs = new ArrayList<>();
    List<Summand> ofTime = new ArrayList<>();
    List<Line> own = new ArrayList<>();
    for (Effect effect : model.effects()) {
      List<Summand> part = effect.regressor().column().isPresent() ? inputs : ofTime;
      if (effect.hasMemory()) {
        String name = label(effect.regressor());
        part.add(new Summand("+", "", unused("x", "ξ"), name, time(0)));
        own.add(effectLine(effect, name));
      } else {
        part.addAll(weights(effect));
      }
    }
    lines.add(
        line(
            signal("", output, 0),
            new Part("constant", constant(level ? model.constant() : 0)),
            new Part(model.inputNames().size() == 1 ? "input" : "inputs", shortened(inputs)),
            new Part("calendar and events", shortened(ofTime)),
            new Part("noise", List.of(signal("+", noise, 0)))));
    lines.addAll(own);
    if (!own.isEmpty()) {
      notes.add(unused("x", "ξ") + "(t) is what an input adds to the output.");
    }
    if (!white) {
      notes.add(noise + "(t) is what the effects leave.");
      addNoise(noise, level ? 0 : model.constant());
    }
  }

  private Line effectLine(Effect effect, String name) {
    String symbol = (effect.isIntegrating() ? "Δ" : "") + unused("x", "ξ");
    String note = "Δ stands for the row-to-row change.";
    if (effect.isIntegrating() && !notes.contains(note)) {
      notes.add(note);
    }
    return line(
        new Summand("", "", symbol, name, time(0)),
        new Part("own past", lagged(effect.denominator(), symbol, name, 1)),
        new Part("input", shortened(weights(effect))));
  }

  private static List<Summand> weights(Effect effect) {
    Regressor regressor = effect.regressor();
    String symbol =
        regressor instanceof Regressor.Input ? label(regressor) : "[" + label(regressor) + "]";
    return lagged(effect.numerator(), symbol, "", effect.delay());
  }

  /** What an effect responds to, in words. */
  static String label(Regressor regressor) {
    if (regressor instanceof Regressor.Bend bend) {
      return bend.name() + " above " + Words.number(bend.threshold());
    } else if (regressor instanceof Regressor.TimesWave product) {
      return product.name() + " times " + label(product.wave());
    } else if (regressor instanceof Regressor.Trend) {
      return "rows since the first";
    } else if (regressor instanceof Regressor.Wave wave) {
      return (wave.sine() ? "sine" : "cosine") + " of period " + Words.number(wave.period());
    } else if (regressor instanceof Regressor.SeasonPlace place) {
      return "place " + (place.place() + 1) + " of " + place.period();
    } else if (regressor instanceof Regressor.Spike spike) {
      return "spike in row " + (spike.at() + 1);
    } else if (regressor instanceof Regressor.LevelShift shift) {
      return "shift from row " + (shift.from() + 1);
    }
    return regressor.column().orElseGet(regressor::toString);
  }

  private void addNoise(String symbol, double mean) {
    Part constant = new Part("constant", constant(mean * model.arPolynomial().atOne()));
    if (mean != 0 && model.arPolynomial().degree() > 0) {
      notes.add(
          "The constant makes a mean %s of %s."
              .formatted(model.differencing().isNone() ? "level" : "change", Words.number(mean)));
    }
    if (model.differencing().isNone()
        && model.factors().stream().allMatch(each -> each.period() == 1)) {
      List<Summand> shocks = new ArrayList<>(List.of(signal("+", shock, 0)));
      shocks.addAll(lagged(model.maPolynomial().asMa(), shock, "", 1));
      lines.add(
          line(
              signal("", symbol, 0),
              constant,
              new Part("own past", shortened(lagged(model.arPolynomial().asAr(), symbol, "", 1))),
              new Part("noise", shortened(shocks))));
      return;
    }
    StringBuilder left = new StringBuilder();
    StringBuilder right = new StringBuilder();
    for (ArmaFactor factor : model.factors()) {
      left.append(polynomial(factor.ar(), -1, factor.period()));
      right.append(polynomial(factor.ma(), 1, factor.period()));
    }
    Differencing differencing = model.differencing();
    if (differencing.order() > 0) {
      left.append("(1 − B)").append(power(differencing.order()));
    }
    if (differencing.season() > 0) {
      left.append("(1 − B").append(power(differencing.season())).append(")");
    }
    notes.add("B goes back one row, so (1 − B) takes the change from the row before.");
    lines.add(
        line(
            new Summand("", left.toString(), symbol, "", time(0)),
            constant,
            new Part("noise", List.of(new Summand("+", right.toString(), shock, "", time(0))))));
  }

  private static String polynomial(double[] coefficients, int sign, int period) {
    StringBuilder terms = new StringBuilder();
    for (int index = 0; index < coefficients.length; index++) {
      double value = sign * coefficients[index];
      if (value != 0) {
        terms.append(" %s %s B%s".formatted(sign(value), size(value), power((index + 1) * period)));
      }
    }
    return terms.isEmpty() ? "" : "(1" + terms + ")";
  }

  private static String power(int exponent) {
    return exponent == 1
        ? ""
        : String.valueOf(exponent)
            .chars()
            .mapToObj(digit -> String.valueOf(SUPERSCRIPTS.charAt(digit - '0')))
            .collect(Collectors.joining());
  }

  private static List<Summand> lagged(double[] values, String symbol, String subscript, int first) {
    List<Summand> summands = new ArrayList<>();
    for (int index = 0; index < values.length; index++) {
      double value = values[index];
      if (value != 0) {
        summands.add(new Summand(sign(value), size(value), symbol, subscript, time(first + index)));
      }
    }
    return summands;
  }

  private static List<Summand> constant(double value) {
    return value == 0 ? List.of() : List.of(new Summand(sign(value), size(value), "", "", ""));
  }

  private static List<Summand> shortened(List<Summand> summands) {
    if (summands.size() <= MOST_SUMMANDS) {
      return summands;
    }
    List<Summand> shown = new ArrayList<>(summands.subList(0, MOST_SUMMANDS));
    shown.add(
        new Summand("+", Words.count(summands.size() - MOST_SUMMANDS, "more term"), "", "", ""));
    return shown;
  }

  private static Line line(Summand left, Part... parts) {
    List<Part> filled = new ArrayList<>(List.of(parts));
    filled.removeIf(part -> part.summands().isEmpty());
    if (filled.isEmpty()) {
      filled.add(new Part("no effect", List.of(new Summand("+", "0", "", "", ""))));
    }
    return Line.of(left, filled);
  }

  private static Summand signal(String sign, String symbol, int lag) {
    return new Summand(sign, "", symbol, "", time(lag));
  }

  private static String sign(double value) {
    return value < 0 ? "−" : "+";
  }

  private static String size(double value) {
    return Words.number(Math.abs(value));
  }

  static String time(int lag) {
    return lag == 0 ? "(t)" : "(t−" + lag + ")";
  }
}
