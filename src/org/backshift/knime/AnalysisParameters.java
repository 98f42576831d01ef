package org.backshift.knime;

import java.util.Optional;
import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;

/** A node's settings. Their defaults and checks are those of the analysis's options. */
abstract class AnalysisParameters implements NodeParameters {
  /** Throws {@link InputException} for settings that cannot work. */
  abstract Analysis analysis();

  /** False while the user has yet to choose something. Such settings can still be saved. */
  boolean isComplete() {
    return true;
  }

  /** KNIME does not enforce a field's range on flow variables or saved settings. */
  @Override
  public final void validate() throws InvalidSettingsException {
    try {
      if (isComplete()) {
        analysis();
      }
    } catch (InputException mistake) {
      throw new InvalidSettingsException(mistake.getMessage(), mistake);
    }
  }

  /** Translates between an option's enum and the dialog's labelled one, whose names agree. */
  static <E extends Enum<E>> E same(Class<E> type, Enum<?> constant) {
    return Enum.valueOf(type, constant.name());
  }

  static Optional<Integer> boxed(OptionalInt value) {
    return value.stream().boxed().findFirst();
  }
}
