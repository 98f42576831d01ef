package org.backshift.knime.dialog;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.backshift.estimators.InputException;
import org.backshift.estimators.analysis.Analysis;
import org.knime.core.node.InvalidSettingsException;
import org.knime.node.parameters.NodeParameters;

/** A node's settings. Their defaults and checks are those of the analysis's options. */
public abstract class AnalysisParameters implements NodeParameters {
  /** Throws {@link InputException} for settings that cannot work. */
  public abstract Analysis analysis(DataColumns data);

  /**
   * Fills in the columns of a node that has never been set up, where the table makes them plain.
   * Returns a sentence that tells the user what was guessed, if anything was.
   */
  public Optional<String> guess(DataColumns data) {
    return Optional.empty();
  }

  /** Groups a node that has never been set up by the columns of the Group Loop around it. */
  public void followLoop(List<String> loopColumns) {}

  /** A warning about a setting that has no effect. */
  public Optional<String> note() {
    return Optional.empty();
  }

  /** The dialogs whose fields this node's advice can name, its own first. */
  public List<Class<? extends AnalysisParameters>> advisedDialogs() {
    return List.of(getClass());
  }

  /** False if the settings cannot be checked without the table. They can still be saved. */
  protected boolean isComplete() {
    return true;
  }

  /** KNIME does not enforce a field's range on flow variables or saved settings. */
  @Override
  public final void validate() throws InvalidSettingsException {
    try {
      if (isComplete()) {
        analysis(DataColumns.NONE);
      }
    } catch (InputException mistake) {
      throw new InvalidSettingsException(
          new FieldNames(advisedDialogs()).apply(String.valueOf(mistake.getMessage())), mistake);
    }
  }

  /** Translates between an option's enum and the dialog's labelled one, whose names agree. */
  protected static <E extends Enum<E>> E same(Class<E> type, Enum<?> constant) {
    return Enum.valueOf(type, constant.name());
  }

  protected static Optional<Integer> boxed(OptionalInt value) {
    return value.stream().boxed().findFirst();
  }
}
