package org.backshift.knime.inside;

/** The nodes. Their factories' names are spelled out because saved workflows depend on them. */
public enum Backshift {
  ARMAX("ArmaxNodeFactory", "Multi-Stage MIMO ARMAX", "armax"),
  AR("ExactArNodeFactory", "Exact AR ML", "ar"),
  ORDER("OrderSelectNodeFactory", "LD² Order Select", "order"),
  ARMMAX("ArmmaxNodeFactory", "ARMMAX-QB", "armmax"),
  RESIDUALS("ResidualTestNodeFactory", "Backforecast Residual Test", "residuals"),
  PREDICT("PredictorNodeFactory", "ARMAX Predictor", "predict"),
  RESPONSE("ResponseNodeFactory", "ARMAX Response", "response");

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

  boolean isLearner() {
    return compareTo(RESIDUALS) < 0;
  }

  /** Adds the node with those of the two tables that it takes. */
  Node addBehind(Workflow workflow, Port model, Port data) throws Exception {
    if (isLearner()) {
      return add(workflow, data);
    }
    return this == RESPONSE ? add(workflow, model) : add(workflow, model, data);
  }
}
