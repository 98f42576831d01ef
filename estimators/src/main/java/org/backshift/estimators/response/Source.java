package org.backshift.estimators.response;

/**
 * What drives a model: an input, or the noise of an output. An input whose effect bends is a source
 * for each range of its values, such as "temperature (above 18)".
 *
 * @param index among the input sources, or for noise among the outputs
 */
public record Source(String name, boolean noise, int index) {}
