package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import org.backshift.estimators.FitException;
import org.backshift.estimators.numerics.Matrices;

/**
 * The joint Gaussian distribution of numbered variables, changed in place.
 *
 * <p>Only uncertain variables hold a slot in the covariance, so a long season costs nothing while
 * its values are measured. A variable may also load on unknowns, which have a flat prior: these
 * give the exact diffuse start, and stand in for inputs that were not given.
 */
final class GaussianState {
  private static final int MOST_SLOTS = 3000;

  // All three are relative to a variable's unit, the standard deviation of its output's noise.
  private static final double CERTAIN_VARIANCE = 1e-13;
  private static final double VAGUE_VARIANCE = 1e12;
  private static final double FORGOTTEN_LOADING = 1e-9;

  private final int mask;
  private final double[] means;
  private final int[] slots;
  private int count;
  private int[] variables = new int[0];
  private double[] units = new double[0];
  private double[] scratch = new double[0];
  private double[][] covariance = new double[0][];

  /** For each unknown, the loading of each slot. */
  private final List<double[]> unknowns = new ArrayList<>();

  /** Variables are numbered modulo the size, a power of two. All start as a certain zero. */
  GaussianState(int size) {
    mask = size - 1;
    // The upper halves hold copies, which no later variable overwrites.
    means = new double[2 * size];
    slots = new int[2 * size];
    Arrays.fill(slots, -1);
  }

  boolean isCertain() {
    return count == 0;
  }

  boolean hasUnknowns() {
    return !unknowns.isEmpty();
  }

  double mean(int variable) {
    return means[variable & mask];
  }

  double mean(LinearCombination combination, int base) {
    double sum = 0;
    for (int term = 0; term < combination.offsets.length; term++) {
      sum += combination.weights[term] * means[(base + combination.offsets[term]) & mask];
    }
    return sum;
  }

  /** NaN if the variable depends on an unknown. */
  double variance(int variable) {
    int slot = slots[variable & mask];
    if (slot < 0) {
      return 0;
    }
    return isLoaded(slot) ? Double.NaN : Math.max(0, covariance[slot][slot]);
  }

  /** Makes the variable certain. */
  void set(int variable, double value) {
    release(variable);
    means[variable & mask] = value;
  }

  /** Makes these variables independent of all others, with mean zero and this covariance. */
  void setJoint(int[] group, double[] groupCovariance, double[] groupUnits) {
    for (int variable : group) {
      set(variable, 0);
    }
    int first = count;
    for (int member = 0; member < group.length; member++) {
      occupy(group[member] & mask, groupUnits[member]);
    }
    for (int member = 0; member < group.length; member++) {
      System.arraycopy(
          groupCovariance, member * group.length, covariance[first + member], first, group.length);
    }
  }

  /** Makes the variable a new unknown. The guess only keeps rounding small. */
  void setUnknown(int variable, double guess, double unit) {
    set(variable, guess);
    addUnknown(variable & mask, unit);
  }

  private void addUnknown(int place, double unit) {
    int slot = occupy(place, unit);
    double[] loadings = new double[variables.length];
    loadings[slot] = unit;
    unknowns.add(loadings);
  }

  /** Makes the variable a constant plus a combination of others. */
  void define(int variable, double constant, LinearCombination combination, int base, double unit) {
    set(variable, constant + mean(combination, base));
    int slot = occupy(variable & mask, unit);
    double[] row = covariance[slot];
    for (int term = 0; term < combination.offsets.length; term++) {
      int source = slots[(base + combination.offsets[term]) & mask];
      if (source >= 0) {
        Matrices.addTo(row, 0, combination.weights[term], covariance[source], 0, slot);
      }
    }
    row[slot] = combine(row, combination, base, 0);
    for (int other = 0; other < slot; other++) {
      covariance[other][slot] = row[other];
    }
    for (double[] loadings : unknowns) {
      double loading = combine(loadings, combination, base, FORGOTTEN_LOADING);
      loadings[slot] = Math.abs(loading) <= FORGOTTEN_LOADING * unit ? 0 : loading;
    }
  }

  /** The combination of a value per slot, or zero if its terms cancel to within the tolerance. */
  private double combine(
      double[] bySlot, LinearCombination combination, int base, double tolerance) {
    double sum = 0;
    double size = 0;
    for (int term = 0; term < combination.offsets.length; term++) {
      int source = slots[(base + combination.offsets[term]) & mask];
      if (source >= 0) {
        sum += combination.weights[term] * bySlot[source];
        size += Math.abs(combination.weights[term] * bySlot[source]);
      }
    }
    return Math.abs(sum) < tolerance * size ? 0 : sum;
  }

  /** Adds a copy of a variable that loads on no unknown. It goes on learning from observations. */
  void keepCopy(int variable) {
    int original = slots[variable & mask];
    int copy = (variable & mask) + mask + 1;
    means[copy] = mean(variable);
    if (original >= 0) {
      int slot = occupy(copy, units[original]);
      for (int other = 0; other <= slot; other++) {
        covariance[other][slot] = covariance[other][original];
        covariance[slot][other] = covariance[original][other];
      }
      covariance[slot][slot] = covariance[original][original];
    }
  }

  double meanOfCopy(int variable) {
    return means[(variable & mask) + mask + 1];
  }

  /** Conditions all variables on this one's value. */
  void observe(int variable, double value) {
    int slot = slots[variable & mask];
    if (slot >= 0 && isVague(slot)) {
      // An update would lose every digit, and what the past says is worthless by now.
      forget(this::isVague);
      slot = slots[variable & mask];
    }
    if (slot >= 0) {
      double error = value - mean(variable);
      System.arraycopy(covariance[slot], 0, scratch, 0, count);
      if (isLoaded(slot)) {
        resolveUnknown(slot, error);
      } else if (scratch[slot] > 0) {
        update(slot, error);
      }
    }
    set(variable, value);
  }

  private void update(int observed, double error) {
    double precision = 1 / scratch[observed];
    for (int slot = 0; slot < count; slot++) {
      double gain = scratch[slot] * precision;
      if (gain != 0) {
        means[variables[slot]] += gain * error;
        Matrices.addTo(covariance[slot], 0, -gain, scratch, 0, count);
      }
    }
  }

  /** Solves the observation for one unknown, and substitutes it in every variable. */
  private void resolveUnknown(int observed, double error) {
    double[] gains = unknowns.get(0);
    for (double[] loadings : unknowns) {
      gains = Math.abs(loadings[observed]) > Math.abs(gains[observed]) ? loadings : gains;
    }
    unknowns.remove(gains);
    double pivot = gains[observed];
    for (int slot = 0; slot < count; slot++) {
      gains[slot] /= pivot;
    }
    for (int slot = 0; slot < count; slot++) {
      means[variables[slot]] += gains[slot] * error;
      double rest = scratch[slot] - gains[slot] * scratch[observed];
      Matrices.addTo(covariance[slot], 0, -gains[slot], scratch, 0, count);
      Matrices.addTo(covariance[slot], 0, -rest, gains, 0, count);
    }
    for (double[] loadings : unknowns) {
      double taken = loadings[observed];
      for (int slot = 0; taken != 0 && slot < count; slot++) {
        double rest = loadings[slot] - gains[slot] * taken;
        loadings[slot] = Math.abs(rest) <= FORGOTTEN_LOADING * Math.abs(loadings[slot]) ? 0 : rest;
      }
    }
  }

  /** Frees the slots of variables that have become certain, and keeps the unknowns few. */
  void tidy() {
    for (int slot = count - 1; slot >= 0; slot--) {
      if (covariance[slot][slot] <= CERTAIN_VARIANCE * units[slot] * units[slot]
          && !isLoaded(slot)) {
        free(slot);
      }
    }
    unknowns.removeIf(this::isUnused);
    if (unknowns.size() > 2 * count + 8) {
      forget(this::isLoaded);
      unknowns.removeIf(this::isUnused);
    }
  }

  private void forget(IntPredicate isForgotten) {
    // Downwards, since freeing a slot moves the last one into it.
    for (int slot = count - 1; slot >= 0; slot--) {
      if (isForgotten.test(slot)) {
        int place = variables[slot];
        double unit = units[slot];
        free(slot);
        addUnknown(place, unit);
      }
    }
  }

  /** Whether the variable's loadings have grown past what can be computed with. */
  boolean isRunningAway(int variable) {
    int slot = slots[variable & mask];
    for (double[] loadings : unknowns) {
      if (slot >= 0 && !(Math.abs(loadings[slot]) < Math.sqrt(VAGUE_VARIANCE) * units[slot])) {
        return true;
      }
    }
    return false;
  }

  private boolean isVague(int slot) {
    return !(covariance[slot][slot] < VAGUE_VARIANCE * units[slot] * units[slot]);
  }

  private boolean isLoaded(int slot) {
    for (double[] loadings : unknowns) {
      if (loadings[slot] != 0) {
        return true;
      }
    }
    return false;
  }

  private boolean isUnused(double[] loadings) {
    for (int slot = count - 1; slot >= 0; slot--) {
      if (loadings[slot] != 0) {
        return false;
      }
    }
    return true;
  }

  /** Drops what is uncertain about the variable, and keeps its mean. */
  void release(int variable) {
    int slot = slots[variable & mask];
    if (slot >= 0) {
      free(slot);
    }
  }

  void releaseAll() {
    while (count > 0) {
      free(count - 1);
    }
    unknowns.clear();
  }

  private void free(int slot) {
    int place = variables[slot];
    int last = --count;
    double[] freed = covariance[slot];
    covariance[slot] = covariance[last];
    covariance[last] = freed;
    for (int other = 0; other < count; other++) {
      covariance[other][slot] = covariance[other][last];
    }
    for (double[] loadings : unknowns) {
      loadings[slot] = loadings[last];
    }
    units[slot] = units[last];
    variables[slot] = variables[last];
    slots[variables[slot]] = slot;
    slots[place] = -1;
  }

  private int occupy(int place, double unit) {
    if (count == variables.length) {
      grow();
    }
    int slot = count++;
    variables[slot] = place;
    slots[place] = slot;
    units[slot] = unit;
    for (int other = 0; other < count; other++) {
      covariance[slot][other] = 0;
      covariance[other][slot] = 0;
    }
    for (double[] loadings : unknowns) {
      loadings[slot] = 0;
    }
    return slot;
  }

  private void grow() {
    if (count == MOST_SLOTS) {
      throw new FitException(
          "More than %s of the earlier values that the model reads are missing or forecast. Shorten the horizon or the season, or fill the gaps."
              .formatted(MOST_SLOTS));
    }
    int capacity = Math.min(MOST_SLOTS, 2 * count + 8);
    variables = Arrays.copyOf(variables, capacity);
    units = Arrays.copyOf(units, capacity);
    scratch = new double[capacity];
    covariance = Arrays.copyOf(covariance, capacity);
    for (int slot = 0; slot < capacity; slot++) {
      covariance[slot] =
          slot < count ? Arrays.copyOf(covariance[slot], capacity) : new double[capacity];
    }
    unknowns.replaceAll(loadings -> Arrays.copyOf(loadings, capacity));
  }
}
