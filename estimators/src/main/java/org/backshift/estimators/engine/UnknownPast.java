package org.backshift.estimators.engine;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.numerics.polynomial.LagPolynomial;

/**
 * What a model's effects cannot know: inputs before a segment, and in its gaps. A row that reads
 * such an input is of no use. An effect with a memory goes on from there with a transient of
 * unknown size, which the later outputs reveal.
 */
public final class UnknownPast {
  /** An input's last value bridges a gap up to this length, with no transient. */
  private static final int LONGEST_BRIDGED_GAP = 2;

  /** Only so many of a segment's gaps get a transient, the longest: each costs a column. */
  private static final int MOST_RESTARTS = 12;

  /**
   * The first row, within its segment, that reads known inputs again, after so many that did not.
   */
  private record Restart(int effect, int row, int gapLength) {}

  /** The shapes of one restart, kept while a fit leaves its effect's denominator as it is. */
  private static final class Shapes {
    private final double[] denominator;
    private final List<double[]> columns = new ArrayList<>();

    Shapes(double[] denominator) {
      this.denominator = denominator;
    }
  }

  private final Series series;
  private final IdentityHashMap<Restart, Shapes> latest = new IdentityHashMap<>();
  private final BitSet unusable = new BitSet();
  private final List<List<Restart>> restarts = new ArrayList<>();

  /** Reads only the lags and kinds of the model's effects, not their values. */
  public UnknownPast(GeneralModel model, Series series) {
    this.series = series;
    for (int segment = 0; segment < series.segmentCount(); segment++) {
      int from = series.segmentStart(segment);
      int to = series.segmentEnd(segment);
      // With no output to learn from, a simulation can only start at rest.
      boolean atRest = model.startsAtRest() || series.measuredEnd(segment) == from;
      List<Restart> found = new ArrayList<>();
      List<Restart> afterGaps = new ArrayList<>();
      for (int index = 0; index < model.effects().size(); index++) {
        Effect effect = model.effects().get(index);
        double[] input = EffectResponse.column(effect.regressor(), series).orElse(null);
        if (input != null) {
          if (!atRest) {
            unusable.set(from, Math.min(to, from + effect.longestLag()));
          }
          if (effect.hasMemory()) {
            found.add(
                new Restart(
                    index, atRest ? 0 : effect.longestLag(), atRest ? 0 : Integer.MAX_VALUE));
          }
          scanGaps(index, effect, input, segment, afterGaps);
        }
      }
      afterGaps.sort(Comparator.comparingInt(Restart::gapLength).reversed());
      found.addAll(afterGaps.subList(0, Math.min(MOST_RESTARTS, afterGaps.size())));
      restarts.add(found);
    }
  }

  private void scanGaps(
      int index, Effect effect, double[] input, int segment, List<Restart> found) {
    int from = series.segmentStart(segment);
    int to = series.segmentEnd(segment);
    int length = 0;
    for (int row = from; row < to; row++) {
      if (Double.isNaN(input[row])) {
        length++;
        unusable.set(
            Math.min(to, row + effect.delay()), Math.min(to, row + effect.longestLag() + 1));
      } else {
        if (length > LONGEST_BRIDGED_GAP && effect.hasMemory()) {
          found.add(new Restart(index, row - from + effect.longestLag(), length));
        }
        length = 0;
      }
    }
  }

  /** A copy of the column, with a gap in each row that reads an unknown input. */
  public double[] blank(double[] column) {
    double[] blanked = column.clone();
    unusable.stream().forEach(row -> blanked[row] = Double.NaN);
    return blanked;
  }

  /**
   * The shapes that the effects' unknown states can give, each as long as the segment. They are
   * shared: do not change them.
   */
  public List<double[]> transients(List<Effect> effects, int segment) {
    int rows = series.segmentEnd(segment) - series.segmentStart(segment);
    List<double[]> shapes = new ArrayList<>();
    for (Restart restart : restarts.get(segment)) {
      Effect effect = effects.get(restart.effect());
      Shapes own = latest.get(restart);
      if (own == null || !Arrays.equals(own.denominator, effect.denominator())) {
        own = shapes(effect, restart, rows);
        latest.put(restart, own);
      }
      shapes.addAll(own.columns);
    }
    return shapes;
  }

  private static Shapes shapes(Effect effect, Restart restart, int rows) {
    Shapes shapes = new Shapes(effect.denominator());
    // Rest fixes an integrator's slope, but not its level.
    if (effect.isIntegrating() && restart.row() < rows) {
      shapes.columns.add(shape(effect, LagPolynomial.ONE, restart.row(), rows));
    }
    LagPolynomial denominator = LagPolynomial.ofAr(shapes.denominator, 1);
    int end = Math.min(rows, restart.row() + denominator.degree());
    for (int row = restart.row(); restart.gapLength() > 0 && row < end; row++) {
      shapes.columns.add(shape(effect, denominator, row, rows));
    }
    return shapes;
  }

  private static double[] shape(Effect effect, LagPolynomial denominator, int row, int rows) {
    double[] shape = new double[rows];
    shape[row] = 1;
    denominator.divide(shape);
    if (effect.isIntegrating()) {
      EffectResponse.accumulate(shape);
    }
    return shape;
  }
}
