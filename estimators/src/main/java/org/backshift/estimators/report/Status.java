package org.backshift.estimators.report;

/** How a group, or a verdict, came out. */
public enum Status {
  OK,
  WARNING,
  FAILED
}
