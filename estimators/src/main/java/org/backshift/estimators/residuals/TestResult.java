package org.backshift.estimators.residuals;

import org.hipparchus.special.Gamma;

/**
 * One chi-square test of the residuals.
 *
 * @param output empty for the joint test
 * @param source the input of a cross-correlation or far-lags test, else empty
 * @param df not a whole number where the fit took a fraction of a degree of freedom
 */
public record TestResult(
    Kind kind, String output, String source, double statistic, double df, double pValue) {
  /** What is tested. */
  public enum Kind {
    /** An output's residuals are not correlated with their own past. */
    LJUNG_BOX("ljung-box"),
    /** No residual is correlated with the past of any output's residuals (Hosking's form). */
    JOINT("joint-portmanteau"),
    /** An output's residuals are not correlated with an input, now or earlier. */
    CROSS_CORRELATION("cross-correlation"),
    /** An output's residuals average zero. */
    ZERO_MEAN("zero-mean"),
    /** An output's residuals have a Gaussian's skewness and kurtosis (Jarque-Bera). */
    NORMALITY("normality"),
    /**
     * An output's residuals do not follow an input at any other lag, up to a quarter of the rows.
     */
    FAR_LAGS("far-lags"),
    /** An output's residuals do not follow their past of one or two seasons before. */
    SEASON("season"),
    /** An output's residuals do not grow with its level. */
    CONSTANT_SPREAD("constant-spread");

    private final String label;

    Kind(String label) {
      this.label = label;
    }

    /** Its name in tables. */
    public String label() {
      return label;
    }

    /** Noise that is not Gaussian spoils the intervals, but no other model would mend that. */
    public boolean countsInVerdict() {
      return this != NORMALITY;
    }
  }

  static TestResult of(Kind kind, String output, String source, double statistic, double df) {
    double rounded = Math.rint(100 * df) / 100;
    return new TestResult(
        kind, output, source, statistic, rounded, chiSquareTail(statistic, rounded));
  }

  /** Far out the tail is zero to a double, and the library's continued fraction would diverge. */
  static double chiSquareTail(double statistic, double df) {
    return statistic > 100 * df + 2000 ? 0 : Gamma.regularizedGammaQ(df / 2, statistic / 2);
  }
}
