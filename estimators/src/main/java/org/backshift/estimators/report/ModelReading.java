package org.backshift.estimators.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.report.LastingEffects.Effect;

/** What a fitted model says, in plain words. */
public final class ModelReading {
  /** More effects than this are left to a table. */
  static final int MAX_EFFECTS_IN_WORDS = 2;

  private ModelReading() {}

  /** A few paragraphs, one to a line. */
  public static String of(Fit fit) {
    return String.join("\n", paragraphs(fit));
  }

  /** Such as "AR(2)", "ARMA(2, 1)" or "ARMAX(2, 3, 1)", with the orders as na, nb, nc. */
  public static String name(ArmaxModel model) {
    return name(model.orders());
  }

  public static String name(Orders orders) {
    int na = orders.na();
    int nb = orders.nb();
    int nc = orders.nc();
    if (nb > 0) {
      return nc == 0 ? "ARX(" + na + ", " + nb + ")" : "ARMAX(" + na + ", " + nb + ", " + nc + ")";
    }
    if (nc == 0) {
      return na == 0 ? "White noise" : "AR(" + na + ")";
    }
    return na == 0 ? "MA(" + nc + ")" : "ARMA(" + na + ", " + nc + ")";
  }

  static List<String> paragraphs(Fit fit) {
    ArmaxModel model = fit.model();
    List<String> paragraphs = new ArrayList<>();
    paragraphs.add(structure(model) + " " + accuracy(model));
    paragraphs.add(inputs(fit));
    paragraphs.add(memory(model));
    return paragraphs.stream().filter(paragraph -> !paragraph.isEmpty()).toList();
  }

  private static String structure(ArmaxModel model) {
    Orders orders = model.orders();
    boolean differenced = !model.differencing().isNone();
    String names = Words.list(model.outputNames());
    String opening =
        differenced
            ? "The model describes changes in "
                + names
                + ": the "
                + changes(model.differencing())
                + ". It"
            : "The model";
    String subject = differenced ? "these" : names;
    String its = model.outputCount() == 1 && !differenced ? "its" : "their";
    List<String> sources = new ArrayList<>();
    if (orders.na() > 0) {
      sources.add("from " + its + " own " + last(orders.na(), "value"));
    }
    if (orders.nb() > 0) {
      sources.add(
          "from " + (differenced ? "the changes in " : "") + Words.list(model.inputNames()));
    }
    if (orders.nc() > 0) {
      sources.add("from the " + last(orders.nc(), "prediction error"));
    }
    return sources.isEmpty()
        ? opening
            + " treats "
            + subject
            + " as pure noise: earlier rows add nothing to a prediction."
        : opening + " predicts " + subject + " " + series(sources) + ".";
  }

  /** With a comma before the last part, since the parts may hold an "and" of their own. */
  private static String series(List<String> parts) {
    int last = parts.size() - 1;
    return last == 0
        ? parts.get(0)
        : String.join(", ", parts.subList(0, last)) + ", and " + parts.get(last);
  }

  private static String last(int count, String noun) {
    return "last " + (count == 1 ? noun : Words.count(count, noun));
  }

  /** Reads after "the". */
  static String changes(Differencing differencing) {
    List<String> steps = new ArrayList<>();
    for (int pass = 0; pass < differencing.order(); pass++) {
      steps.add("row-to-row change");
    }
    if (differencing.season() > 0) {
      steps.add("change over " + Words.count(differencing.season(), "row"));
    }
    return String.join(" of the ", steps);
  }

  private static String accuracy(ArmaxModel model) {
    List<String> errors =
        IntStream.range(0, model.outputCount())
            .mapToObj(
                output ->
                    Words.number(Math.sqrt(model.covariance(output, output)), 3)
                        + (model.outputCount() > 1
                            ? " for " + model.outputNames().get(output)
                            : ""))
            .toList();
    return "One row ahead, its typical error is " + Words.list(errors) + ".";
  }

  private static String inputs(Fit fit) {
    ArmaxModel model = fit.model();
    if (model.orders().nb() == 0) {
      return model.inputCount() == 0
          ? ""
          : "The model makes no use of " + Words.list(model.inputNames()) + ".";
    }
    List<String> sentences = new ArrayList<>(List.of(delays(model)));
    List<Effect> effects = LastingEffects.of(fit);
    if (effects.size() <= MAX_EFFECTS_IN_WORDS) {
      effects.forEach(effect -> sentences.add(effect(effect)));
    }
    return String.join(" ", sentences);
  }

  private static String delays(ArmaxModel model) {
    List<Integer> delays = model.orders().delays();
    if (delays.stream().distinct().count() == 1) {
      return "A change in "
          + (delays.size() == 1 ? model.inputNames().get(0) : "an input")
          + " starts to act "
          + after(delays.get(0))
          + ".";
    }
    List<String> clauses =
        IntStream.range(0, delays.size())
            .mapToObj(
                input ->
                    Words.count(delays.get(input), "row") + " for " + model.inputNames().get(input))
            .toList();
    return "The delay before a change starts to act is " + Words.list(clauses) + ".";
  }

  private static String after(int delay) {
    return delay == 0 ? "in the same row" : "after " + Words.count(delay, "row");
  }

  private static String effect(Effect effect) {
    String condition = "If " + effect.input() + " is raised by 1 and held there, the model ";
    if (effect.isUnclear()) {
      return condition
          + "shows no clear lasting change in "
          + effect.output()
          + interval(effect.gain(), effect.margin());
    }
    double size = Math.abs(effect.gain());
    return condition
        + "expects "
        + effect.output()
        + " to end up "
        + Words.number(size, 3)
        + (effect.gain() < 0 ? " lower" : " higher")
        + interval(size, effect.margin());
  }

  private static String interval(double value, double margin) {
    return Double.isNaN(margin)
        ? "."
        : " (95% interval "
            + Words.number(value - margin, 3)
            + " to "
            + Words.number(value + margin, 3)
            + ").";
  }

  private static String memory(ArmaxModel model) {
    if (model.orders().na() == 0 || !model.isStable() || !model.differencing().isNone()) {
      return "";
    }
    Root slowest = model.arRoots().get(0);
    if (slowest.modulus() <= 0.5 || slowest.modulus() >= 1) {
      return slowest.modulus() <= 0.5 ? "A disturbance dies away within a few rows." : "";
    }
    double halfLife = Math.log(0.5) / Math.log(slowest.modulus());
    double period = 2 * Math.PI / Math.abs(slowest.angle());
    // A swing that is gone before its first half is over cannot be seen.
    boolean swings = Math.pow(slowest.modulus(), period / 2) > 0.1;
    return "A disturbance dies away: its slowest part halves about "
        + Words.everyRows(halfLife)
        + (swings ? ", in swings that repeat " + Words.everyRows(period) + "." : ".");
  }
}
