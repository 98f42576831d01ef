package org.backshift.estimators.screening;

/**
 * Each measured value less its prediction from the rows before it, by output and row.
 *
 * @param errors NaN where there is no value or no prediction
 * @param deviations the errors' standard deviations; all 1 if they are not known
 */
@SuppressWarnings("ArrayRecordComponent") // Columns are shared, and never compared.
public record OneStepErrors(double[][] errors, double[][] deviations) {
  double standardised(int output, int row) {
    return errors[output][row] / deviations[output][row];
  }
}
