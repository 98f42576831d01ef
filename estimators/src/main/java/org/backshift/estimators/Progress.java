package org.backshift.estimators;

/** Lets a host stop long work and show how far it is. It may be called from several threads. */
@FunctionalInterface
public interface Progress {
  /** Never cancels and shows nothing. */
  Progress NONE = () -> {};

  /** Throws {@link CancelledException} if the user has asked to stop. */
  void checkCancelled();

  /** Tells the share of the work that is done, from 0 to 1. */
  default void report(double fraction, String message) {}
}
