package org.backshift.estimators.armmax;

/**
 * One MA part of the mixture, as its invertible mirror image with the variance to match.
 *
 * @param weight the posterior mean of its long-run share of the rows
 * @param probability that it was at work in the last row
 * @param meanLogScore its own log predictive density per predicted row; NaN before the first
 */
public record Component(
    MovingAverage ma, double variance, double weight, double probability, double meanLogScore) {}
