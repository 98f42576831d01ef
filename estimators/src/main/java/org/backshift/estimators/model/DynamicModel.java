package org.backshift.estimators.model;

import java.util.List;

/** Any model that a model table can hold, and that the predictor takes. */
public sealed interface DynamicModel permits ArmaxModel, GeneralModel, ModelAverage {
  List<String> outputNames();

  /** The columns that the model reads beside its outputs. */
  List<String> inputNames();
}
