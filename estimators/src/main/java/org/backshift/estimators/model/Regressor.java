package org.backshift.estimators.model;

import java.util.Optional;

/**
 * What an {@link Effect} responds to: an input column, or a function of time. Time is counted in
 * steps from the first row that the model was fitted to.
 */
public sealed interface Regressor {
  /** The input column that it reads, if it reads one. */
  default Optional<String> column() {
    return Optional.empty();
  }

  /** Its value at a step, given its column's value there. A gap in the column gives NaN. */
  double value(int step, double input);

  /** An input as it is. */
  record Input(String name) implements Regressor {
    @Override
    public Optional<String> column() {
      return Optional.of(name);
    }

    @Override
    public double value(int step, double input) {
      return input;
    }
  }

  /** How far an input is above a threshold, and 0 below it. */
  record Bend(String name, double threshold) implements Regressor {
    @Override
    public Optional<String> column() {
      return Optional.of(name);
    }

    @Override
    public double value(int step, double input) {
      return Math.max(0, input - threshold);
    }
  }

  /** The step's number. */
  record Trend() implements Regressor {
    @Override
    public double value(int step, double input) {
      return step;
    }
  }

  /** A sine or cosine whose period, in steps, need not be whole. */
  record Wave(double period, boolean sine) implements Regressor {
    @Override
    public double value(int step, double input) {
      double angle = 2 * Math.PI * (step % period) / period;
      return sine ? Math.sin(angle) : Math.cos(angle);
    }
  }

  /** An input times a wave, for an effect that differs with the time of day or year. */
  record TimesWave(String name, Wave wave) implements Regressor {
    @Override
    public Optional<String> column() {
      return Optional.of(name);
    }

    @Override
    public double value(int step, double input) {
      return input * wave.value(step, 0);
    }
  }

  /** 1 at one place of a season, counted from 0, and 0 elsewhere. */
  record SeasonPlace(int period, int place) implements Regressor {
    @Override
    public double value(int step, double input) {
      return Math.floorMod(step, period) == place ? 1 : 0;
    }
  }

  /** 1 at one step, and 0 elsewhere. */
  record Spike(int at) implements Regressor {
    @Override
    public double value(int step, double input) {
      return step == at ? 1 : 0;
    }
  }

  /** 0 before a step, and 1 from it on. */
  record LevelShift(int from) implements Regressor {
    @Override
    public double value(int step, double input) {
      return step >= from ? 1 : 0;
    }
  }
}
