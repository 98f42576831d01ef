package org.backshift.estimators.numerics.arma;

import java.util.Arrays;
import java.util.Optional;
import org.backshift.estimators.numerics.lattice.Levinson;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/** The autocovariances of an ARMA process whose noise has unit variance. */
public final class Autocovariances {
  private Autocovariances() {}

  /** At lags 0 to count - 1. Gives nothing unless the AR part is stable. */
  public static Optional<double[]> of(LagPolynomial ar, LagPolynomial ma, int count) {
    return Levinson.reflections(ar.asMa())
        .map(Levinson::autocovariances)
        .map(first -> continued(first, ar, count + ma.degree()))
        .map(ofAr -> filtered(ofAr, ma, count));
  }

  private static double[] continued(double[] first, LagPolynomial ar, int count) {
    double[] covariances = Arrays.copyOf(first, Math.max(count, first.length));
    int[] lags = ar.lags();
    for (int index = first.length; index < count; index++) {
      for (int lag : lags) {
        covariances[index] -= ar.coefficient(lag) * covariances[index - lag];
      }
    }
    return covariances;
  }

  private static double[] filtered(double[] ofAr, LagPolynomial ma, int count) {
    double[] ofMa = new double[ma.degree() + 1];
    ofMa[0] = 1;
    int[] lags = ma.lags();
    for (int later = 0; later < lags.length; later++) {
      double weight = ma.coefficient(lags[later]);
      ofMa[lags[later]] += weight;
      for (int earlier = 0; earlier <= later; earlier++) {
        ofMa[lags[later] - lags[earlier]] += weight * ma.coefficient(lags[earlier]);
      }
    }
    double[] covariances = new double[count];
    for (int shift = 0; shift < ofMa.length; shift++) {
      double weight = shift == 0 ? ofMa[0] / 2 : ofMa[shift];
      for (int lag = 0; weight != 0 && lag < count; lag++) {
        covariances[lag] += weight * (ofAr[lag + shift] + ofAr[Math.abs(lag - shift)]);
      }
    }
    return covariances;
  }
}
