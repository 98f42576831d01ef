package org.backshift.estimators.armmax;

/** How likely each component is thought to be before a row is seen. */
public enum Weighting {
  /** The component of the last rows tends to stay; how long is learnt from the data. */
  TRACKING,
  /** The paper's form: each row draws its component afresh, with constant unknown weights. */
  CONSTANT
}
