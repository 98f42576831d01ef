package org.backshift.estimators.response;

import java.util.Optional;
import java.util.OptionalInt;
import org.backshift.estimators.model.Root;

/**
 * A pole or zero, and where it comes from.
 *
 * @param output with the input, the pair that an input's pole or zero belongs to; else absent
 */
public record ModelRoot(Part part, Root root, OptionalInt output, Optional<Source> input) {
  /** The part of the model that has the root. */
  public enum Part {
    AR,
    /** Poles of the noise alone, since inputs are differenced with the outputs. */
    DIFFERENCING,
    INPUT,
    MA,
    /** Poles of one input's effect in a general model. */
    DENOMINATOR,
    /** The pole at 1 of an integrating effect. */
    INTEGRATING
  }

  static ModelRoot shared(Part part, Root root) {
    return new ModelRoot(part, root, OptionalInt.empty(), Optional.empty());
  }

  public boolean isPole() {
    return part != Part.INPUT && part != Part.MA;
  }

  /** In cycles per row, from 0 to 0.5. */
  public double frequency() {
    return Math.abs(root.angle()) / (2 * Math.PI);
  }

  /** The rows in which a stable pole's mode falls to 1/e; NaN for any other root. */
  public double timeConstant() {
    return (part == Part.AR || part == Part.DENOMINATOR)
            && root.modulus() < 1 - LinearSystem.AT_A_POLE
        ? -1 / Math.log(root.modulus())
        : Double.NaN;
  }

  /** The damping ratio of the matching continuous-time pole; NaN unless it has a time constant. */
  public double damping() {
    return 1 / Math.hypot(1, root.angle() * timeConstant());
  }
}
