package org.backshift.estimators.report.reading;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.DynamicModel;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Orders;
import org.backshift.estimators.model.Regressor;
import org.backshift.estimators.model.Transform;
import org.backshift.estimators.report.Words;

/** Names a model, and says what it is made of. */
public final class StructureWords {
  private StructureWords() {}

  /** Such as "ARMAX(2, 3, 1)", "ARIMA(0, 1, 1)(0, 1, 1)[12]" or "Regression with AR(2) noise". */
  public static String name(DynamicModel model) {
    if (model instanceof ArmaxModel armax) {
      return name(armax.orders()) + scale(armax.transform());
    }
    if (model instanceof ModelAverage average) {
      return average.members().size() == 1
          ? name(average.leader())
          : "Average of " + Words.count(average.members().size(), "model");
    }
    GeneralModel general = (GeneralModel) model;
    String noise = noiseName(general);
    boolean white = noise.equals(name(Orders.arma(0, 0)));
    String with = white ? "" : " with " + noise + " noise";
    String name = general.effects().isEmpty() ? noise : "Regression" + with;
    if (general.effects().stream().anyMatch(Effect::hasMemory)) {
      name = white ? "Output-error model" : "Box-Jenkins model" + with;
    }
    return name + scale(general.transform());
  }

  private static String scale(Transform transform) {
    return transform == Transform.LOG ? " of the logarithm" : "";
  }

  /** With the orders as na, nb, nc. */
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

  private static String noiseName(GeneralModel model) {
    Differencing differencing = model.differencing();
    String seasons =
        periods(model).stream()
            .map(
                period ->
                    orders(factor(model, period), period == differencing.season() ? 1 : 0)
                        + "["
                        + period
                        + "]")
            .collect(Collectors.joining());
    ArmaFactor ordinary = factor(model, 1);
    return seasons.isEmpty() && differencing.isNone()
        ? name(Orders.arma(ordinary.ar().length, ordinary.ma().length))
        : "ARIMA" + orders(ordinary, differencing.order()) + seasons;
  }

  private static List<Integer> periods(GeneralModel model) {
    List<Integer> periods = new ArrayList<>(List.of(model.differencing().season()));
    model.factors().stream()
        .filter(factor -> factor.ar().length + factor.ma().length > 0)
        .forEach(factor -> periods.add(factor.period()));
    return periods.stream().filter(period -> period > 1).distinct().sorted().toList();
  }

  private static ArmaFactor factor(GeneralModel model, int period) {
    return model.factors().stream()
        .filter(factor -> factor.period() == period)
        .findFirst()
        .orElse(new ArmaFactor(period, new double[0], new double[0]));
  }

  private static String orders(ArmaFactor factor, int differences) {
    return "(" + factor.ar().length + ", " + differences + ", " + factor.ma().length + ")";
  }

  /** What the model predicts from, in a sentence or two. */
  public static String sentences(DynamicModel model) {
    if (model instanceof ModelAverage average) {
      return "The model averages the predictions of %s, the heaviest of which is %s."
          .formatted(Words.count(average.members().size(), "member"), name(average.leader()));
    }
    return model instanceof ArmaxModel armax ? sentences(armax) : sentences((GeneralModel) model);
  }

  private static String sentences(ArmaxModel model) {
    Orders orders = model.orders();
    boolean differenced = !model.differencing().isNone();
    String inputs = (differenced ? "the changes in " : "") + Words.list(model.inputNames());
    return prediction(
        subject(model, model.transform()),
        model.differencing(),
        sources(
            orders.na(),
            orders.nb() > 0 ? List.of("from " + inputs) : List.of(),
            orders.nc(),
            model.outputCount() > 1 || differenced));
  }

  private static String sentences(GeneralModel model) {
    boolean differenced = !model.differencing().isNone();
    ArmaFactor ordinary = factor(model, 1);
    List<String> sources =
        sources(ordinary.ar().length, List.of(), ordinary.ma().length, differenced);
    for (int period : periods(model)) {
      int values = factor(model, period).ar().length;
      int errors = factor(model, period).ma().length;
      if (values + errors > 0) {
        sources.add(
            "from the %s at the same point of the %s of %s"
                .formatted(
                    errors == 0 ? "values" : values == 0 ? "errors" : "values and errors",
                    last(Math.max(values, errors), "season"),
                    Words.count(period, "row")));
      }
    }
    String subject = subject(model, model.transform());
    if (model.effects().isEmpty()) {
      return prediction(subject, model.differencing(), sources);
    }
    return "The model explains %s by %s. %s"
        .formatted(
            subject,
            Words.list(
                model.effects().stream().map(each -> noun(each.regressor())).distinct().toList()),
            prediction("the rest", model.differencing(), sources).replaceFirst("^The model", "It"));
  }

  private static String noun(Regressor regressor) {
    if (regressor instanceof Regressor.Trend) {
      return "a trend";
    } else if (regressor instanceof Regressor.Spike) {
      return "outliers";
    } else if (regressor instanceof Regressor.LevelShift) {
      return "shifts of its level";
    }
    return regressor.column().orElse("a pattern in time");
  }

  private static String subject(DynamicModel model, Transform transform) {
    return (transform == Transform.LOG ? "the logarithm of " : "")
        + Words.list(model.outputNames());
  }

  private static List<String> sources(int na, List<String> inputs, int nc, boolean plural) {
    List<String> sources = new ArrayList<>();
    if (na > 0) {
      sources.add("from " + (plural ? "their" : "its") + " own " + last(na, "value"));
    }
    sources.addAll(inputs);
    if (nc > 0) {
      sources.add("from the " + last(nc, "prediction error"));
    }
    return sources;
  }

  private static String prediction(String names, Differencing differencing, List<String> sources) {
    String opening =
        differencing.isNone()
            ? "The model"
            : "The model describes changes in " + names + ": the " + changes(differencing) + ". It";
    String subject = differencing.isNone() ? names : "these";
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
  public static String changes(Differencing differencing) {
    List<String> steps = new ArrayList<>();
    for (int pass = 0; pass < differencing.order(); pass++) {
      steps.add("row-to-row change");
    }
    if (differencing.season() > 0) {
      steps.add("change over " + Words.count(differencing.season(), "row"));
    }
    return String.join(" of the ", steps);
  }
}
