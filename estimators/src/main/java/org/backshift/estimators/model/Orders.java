package org.backshift.estimators.model;

import java.util.Collections;
import java.util.List;

/**
 * The lags of a model: AR 1 to na, MA 1 to nc, and for each input delay to delay + nb - 1.
 *
 * @param delays one per input
 */
public record Orders(int na, int nb, int nc, List<Integer> delays) {
  public Orders {
    delays = nb == 0 ? Collections.nCopies(delays.size(), 0) : List.copyOf(delays);
    nb = delays.isEmpty() ? 0 : nb;
    if (na < 0 || nb < 0 || nc < 0 || delays.stream().anyMatch(delay -> delay < 0)) {
      throw new IllegalArgumentException("Orders and delays cannot be negative.");
    }
  }

  /** Orders without inputs. */
  public static Orders arma(int na, int nc) {
    return new Orders(na, 0, nc, List.of());
  }

  public int delay(int input) {
    return delays.get(input);
  }

  /** The longest lag of any input, or 0 if none acts. */
  public int longestInputLag() {
    return nb == 0 ? 0 : Collections.max(delays) + nb - 1;
  }

  /** How many earlier rows the equation reads. */
  public int longestLag() {
    return Math.max(na, longestInputLag());
  }

  /** The terms in each output's equation, the intercept included. */
  public int termsPerOutput(int outputs) {
    return 1 + outputs * (na + nc) + delays.size() * nb;
  }
}
