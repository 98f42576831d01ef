package org.backshift.estimators.table;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Fit;
import org.backshift.estimators.model.Term;
import org.backshift.estimators.model.Term.Kind;
import org.hipparchus.special.Erf;
import org.jspecify.annotations.Nullable;

/** Collects fits into a model table, on one thread. */
public final class ModelTableWriter {
  /** The standard normal distribution's 97.5% point. */
  private static final double Z_95 = 1.959963984540054;

  private final Table.Builder table = Table.builder(ModelTable.SPEC);
  private @Nullable String group;

  /** Adds a fit. The name is empty for data without groups. */
  public ModelTableWriter add(String groupName, Fit fit) {
    return add(groupName, fit, Optional.empty());
  }

  /** Adds a fit, and what lets the residual test recognise its rows. */
  public ModelTableWriter add(String groupName, Fit fit, Fingerprint fitted) {
    return add(groupName, fit, Optional.of(fitted));
  }

  private ModelTableWriter add(String groupName, Fit fit, Optional<Fingerprint> fitted) {
    if (!groupName.equals(group)) {
      group = groupName;
      fact(RowKind.FORMAT, "", "", ModelTable.FORMAT);
    }
    ArmaxModel model = fit.model();
    List<Term> terms =
        model.terms().stream()
            .filter(term -> fit.hasIntercept() || term.kind() != Kind.INTERCEPT)
            .toList();
    String first = model.outputNames().get(0);
    // The count leads and the covariance ends, so that a file cut short is refused.
    fact(RowKind.TERMS, first, "", terms.size() + model.covariance().length);
    if (fitted.isPresent()) {
      fact(RowKind.FITTED_ROWS, first, "", fitted.get().rows());
      fact(RowKind.FINGERPRINT, first, "", fitted.get().hash());
    }
    addPositions(model);
    addDifferencing(model);
    terms.forEach(term -> addCoefficient(model, term, fit.standardError(term)));
    addCovariance(model);
    return this;
  }

  public Table build() {
    return table.build();
  }

  private void addPositions(ArmaxModel model) {
    List<String> outputs = model.outputNames();
    for (int output = 0; outputs.size() > 1 && output < outputs.size(); output++) {
      fact(RowKind.POSITION, outputs.get(output), "", output + 1);
    }
    int inputs = model.orders().nb() == 0 ? 0 : model.inputCount();
    for (int input = 0; inputs > 1 && input < inputs; input++) {
      fact(RowKind.POSITION, outputs.get(0), model.inputNames().get(input), input + 1);
    }
  }

  private void addDifferencing(ArmaxModel model) {
    Differencing differencing = model.differencing();
    for (String output : model.outputNames()) {
      if (differencing.order() > 0) {
        fact(RowKind.DIFFERENCE, output, "", differencing.order());
      }
      if (differencing.season() > 0) {
        fact(RowKind.SEASON, output, "", differencing.season());
      }
    }
  }

  private void addCoefficient(ArmaxModel model, Term term, double standardError) {
    String source =
        switch (term.kind()) {
          case INTERCEPT -> "";
          case INPUT -> model.inputNames().get(term.source());
          case AR, MA -> model.outputNames().get(term.source());
        };
    row(
        RowKind.of(term.kind()),
        model.outputNames().get(term.output()),
        source,
        term.lag(),
        model.value(term),
        standardError);
  }

  private void addCovariance(ArmaxModel model) {
    List<String> outputs = model.outputNames();
    for (int output = 0; output < outputs.size(); output++) {
      for (int source = 0; source < outputs.size(); source++) {
        fact(
            RowKind.COVARIANCE,
            outputs.get(output),
            outputs.get(source),
            model.covariance(output, source));
      }
    }
  }

  private void fact(RowKind kind, String output, String source, double value) {
    row(kind, output, source, 0, value, Double.NaN);
  }

  private void row(
      RowKind kind, String output, String source, int lag, double value, double standardError) {
    double z = value / standardError;
    table.row(
        group,
        kind.label(),
        output,
        source,
        lag,
        value,
        standardError,
        z,
        Double.isNaN(z) ? Double.NaN : Erf.erfc(Math.abs(z) / Math.sqrt(2)),
        value - Z_95 * standardError,
        value + Z_95 * standardError);
  }
}
