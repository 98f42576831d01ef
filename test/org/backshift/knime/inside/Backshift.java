package org.backshift.knime.inside;

import java.util.List;

/** The nodes. Their factories' names are spelled out because saved workflows depend on them. */
public enum Backshift {
  ARMAX("ArmaxNodeFactory", "Multi-Stage MIMO ARMAX", "armax"),
  AR("ExactArNodeFactory", "Exact AR ML", "ar"),
  ORDER("OrderSelectNodeFactory", "LD² Order Select", "order"),
  ARMMAX("ArmmaxNodeFactory", "ARMMAX-QB", "armmax"),
  RESIDUALS("ResidualTestNodeFactory", "Backforecast Residual Test", "residuals"),
  PREDICT("PredictorNodeFactory", "ARMAX Predictor", "predict"),
  RESPONSE("ResponseNodeFactory", "ARMAX Response", "response"),
  PROCESS("process.ProcessNodeFactory", "Process Model", "process"),
  ALIGN("align.AlignNodeFactory", "Align Signals", "align"),
  FORECAST("forecast.ForecastNodeFactory", "Auto Forecast", "forecast");

  public final String factory;
  public final String title;
  public final String command;

  Backshift(String factory, String title, String command) {
    this.factory = "org.backshift.knime." + factory;
    this.title = title;
    this.command = command;
  }

  public Node add(Workflow workflow, Port... sources) throws Exception {
    return workflow.add(factory, sources);
  }

  /** Whether its first input is the data. */
  boolean isLearner() {
    return !List.of(RESIDUALS, PREDICT, RESPONSE).contains(this);
  }

  /** The least that makes it run on the columns u and y of {@link Plant}. */
  String leastSettings() {
    if (this == ALIGN) {
      return "{time: u}";
    }
    if (this == PROCESS) {
      return "{outputs: [y], inputs: [u]}";
    }
    return isLearner() ? "{outputs: [y]}" : "{}";
  }

  /** Adds the node with those of the two tables that it takes. */
  Node addBehind(Workflow workflow, Port model, Port data) throws Exception {
    if (isLearner()) {
      return add(workflow, data);
    }
    return add(workflow, model, data);
  }
}
