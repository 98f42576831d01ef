package org.backshift.estimators.response;

import java.util.List;

/**
 * A way in which a system swings: a pair of complex poles that makes a peak of its own.
 *
 * @param frequency the natural one, in cycles per row
 * @param damping as a share of the critical damping
 * @param shares for each output, its amplitude over that of the output that swings most
 * @param phases for each output, the degrees by which it leads that one
 * @param driven whether it shows in the response to the inputs, and not just in the noise
 */
public record Mode(
    Quantity frequency,
    Quantity damping,
    List<Double> shares,
    List<Double> phases,
    boolean driven) {
  public Mode {
    shares = List.copyOf(shares);
    phases = List.copyOf(phases);
  }

  /** The rows from one crest of a free swing to the next, which damping draws out a little. */
  public double period() {
    return 1 / (frequency.value() * Math.sqrt(1 - damping.value() * damping.value()));
  }
}
