package org.backshift.estimators.armmax;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.backshift.estimators.InputException;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.numerics.Matrices;

/**
 * All that has been learnt of one output, in a size that does not grow with the rows. Immutable.
 */
public final class ArmmaxState {
  private static final String MA = "ma";
  private static final String CENTRES = "centres";
  private static final String HISTORY = "history";
  private static final String SEARCHED = "searched";
  private static final String DEVIATIONS = "search_deviations";

  private final Structure structure;
  private final SavedNumbers statistics;
  private final List<MovingAverage> parts;
  private final double[] centres;
  private final double[] history;
  private final boolean searched;
  private final double[] searchDeviations;

  /** Holds the saved numbers for reading. A later run takes a copy. */
  private final QuasiBayes recursion;

  private ArmmaxState(Structure structure, SavedNumbers statistics) {
    this.structure = structure;
    this.statistics = statistics;
    int count = (int) statistics.whole("components", 1, ArmmaxOptions.MOST_COMPONENTS);
    int coefficients = count * structure.orders().nc();
    parts = MovingAverage.split(statistics.finite(MA, coefficients), count);
    centres = statistics.finite(CENTRES, structure.width());
    history =
        statistics.withGaps(HISTORY, (1 + structure.inputs().size()) * structure.historyRows());
    searched = statistics.whole(SEARCHED, 0, 1) == 1;
    searchDeviations =
        statistics.finite(
            DEVIATIONS,
            statistics.length(DEVIATIONS) == 0
                ? 0
                : coefficients * (structure.regressors() + coefficients));
    SavedNumbers.require(parts.stream().allMatch(ArmmaxOptions::isModerate), MA);
    recursion = new QuasiBayes(Prior.flat(structure), parts);
    recursion.load(statistics);
  }

  /** The state before any row, with the MA parts settled. */
  static ArmmaxState initial(
      Prior prior,
      List<MovingAverage> parts,
      double[] centres,
      boolean searched,
      double[][] searchDeviations) {
    SavedNumbers statistics =
        settled(
            parts,
            centres,
            searched,
            Arrays.stream(searchDeviations).flatMapToDouble(Arrays::stream).toArray());
    Structure structure = prior.structure();
    statistics.put(HISTORY, DataVectors.noHistory(structure));
    new QuasiBayes(prior, parts).save(statistics);
    return new ArmmaxState(structure, statistics);
  }

  /** The statistics that the first run settles for good. */
  private static SavedNumbers settled(
      List<MovingAverage> parts, double[] centres, boolean searched, double[] searchDeviations) {
    SavedNumbers statistics = new SavedNumbers();
    statistics.put("components", parts.size());
    statistics.put(MA, MovingAverage.join(parts));
    statistics.put(SEARCHED, searched ? 1 : 0);
    statistics.put(DEVIATIONS, searchDeviations);
    statistics.put(CENTRES, centres);
    return statistics;
  }

  /**
   * Rebuilds a state from its {@link #statistics()}. Throws {@link InputException} if they are
   * damaged.
   */
  public static ArmmaxState restore(Structure structure, Map<String, double[]> statistics) {
    ArmmaxState state = new ArmmaxState(structure, SavedNumbers.copyOf(statistics));
    SavedNumbers.require(state.hasModel(), "branch1_factor");
    // Saving it again leaves out names that are not its own.
    return state.after(state.recursion, state.history);
  }

  /** The state that the recursion has reached. */
  ArmmaxState after(QuasiBayes advanced, double[] lastRows) {
    SavedNumbers next = settled(parts, centres, searched, searchDeviations);
    next.put(HISTORY, lastRows);
    advanced.save(next);
    return new ArmmaxState(structure, next);
  }

  /** The same knowledge, for rows that do not follow on from the last: a new segment. */
  public ArmmaxState atNewSegment() {
    QuasiBayes restarted = newRecursion();
    restarted.restart();
    return after(restarted, DataVectors.noHistory(structure));
  }

  QuasiBayes newRecursion() {
    QuasiBayes copy = new QuasiBayes(Prior.flat(structure), parts);
    copy.load(statistics);
    return copy;
  }

  double[] centres() {
    return centres.clone();
  }

  double[] history() {
    return history.clone();
  }

  /** The MA parts as they were given or found, not mirrored. */
  List<MovingAverage> parts() {
    return parts;
  }

  public Structure structure() {
    return structure;
  }

  /** The numbers to store, by name. */
  public Map<String, double[]> statistics() {
    return statistics.toMap();
  }

  /** Whether the MA parts came from a search rather than from the user. */
  public boolean searched() {
    return searched;
  }

  /** The rows learnt from, in all runs. */
  public long learntRows() {
    return recursion.learntRows();
  }

  /** Of the posterior Student densities. */
  public double degreesOfFreedom() {
    return recursion.posterior().degrees();
  }

  /** The log predictive density per predicted row, over all runs; NaN before the first. */
  public double meanLogScore() {
    return recursion.meanLogScore();
  }

  /** Equation (8) over all runs, for one component without forgetting; otherwise NaN. */
  public double logMarginalLikelihood() {
    return recursion.logMarginalLikelihood();
  }

  boolean hasModel() {
    return degreesOfFreedom() >= Branch.LEAST_DEGREES
        && model().hasCovariance()
        && Matrices.isFinite(model().covariance())
        && Matrices.isFinite(model().coefficients())
        && Arrays.stream(coefficientCovariance()).noneMatch(Double::isInfinite);
  }

  public List<Component> components() {
    return IntStream.range(0, parts.size()).mapToObj(this::component).toList();
  }

  private Component component(int index) {
    MovingAverage invertible = parts.get(index).invertible();
    double variance =
        recursion.posterior().noiseVariance() * parts.get(index).power() / invertible.power();
    return new Component(
        invertible,
        variance,
        recursion.weights().weight(index),
        recursion.weights().probabilities()[index],
        recursion.meanLogScore(index));
  }

  /** The index of the component with the greatest weight. */
  public int bestComponent() {
    return IntStream.range(0, parts.size())
        .boxed()
        .max(Comparator.comparingDouble(recursion.weights()::weight))
        .orElseThrow();
  }

  /** The posterior means of the ARX part, with the best component's MA part. */
  public ArmaxModel model() {
    Component best = component(bestComponent());
    double[] coefficients = toTerms(recursion.posterior().means(), best.ma().toArray());
    coefficients[0] += centres[structure.regressors()];
    return ArmaxModel.builder(List.of(structure.output()), structure.inputs(), structure.orders())
        .coefficients(coefficients)
        .covariance(0, 0, best.variance())
        .differencing(structure.differencing())
        .build();
  }

  /**
   * The posterior covariance of the model's coefficients, row by row, with what the search left
   * uncertain. The variance is 0 for a coefficient that was given, and NaN for one of which nothing
   * is known.
   */
  public double[] coefficientCovariance() {
    int terms = structure.orders().termsPerOutput(1);
    double[] covariance = new double[terms * terms];
    for (double[] deviation : deviations()) {
      for (int row = 0; row < terms; row++) {
        Matrices.addTo(covariance, row * terms, deviation[row], deviation, 0, terms);
      }
    }
    for (int term = 1; term < terms; term++) {
      int column = term - 1 + structure.firstAr();
      boolean known =
          column < structure.regressors()
              ? recursion.posterior().hasMoved(column)
              : !searched || searchDeviations.length > 0;
      covariance[term * terms + term] += known ? 0 : Double.NaN;
    }
    return covariance;
  }

  /** Vectors over the model's terms, whose outer products add up to their covariance. */
  private List<double[]> deviations() {
    int regressors = structure.regressors();
    int order = structure.orders().nc();
    List<double[]> deviations = new ArrayList<>();
    for (double[] deviation : recursion.posterior().deviations()) {
      deviations.add(toTerms(deviation, new double[order]));
    }
    int bestPart = regressors + bestComponent() * order;
    for (int from = 0; from < searchDeviations.length; from += regressors + parts.size() * order) {
      deviations.add(
          toTerms(
              Arrays.copyOfRange(searchDeviations, from, from + regressors),
              Arrays.copyOfRange(searchDeviations, from + bestPart, from + bestPart + order)));
    }
    return deviations;
  }

  /** From centred regressors to the model's terms, but for the output's own centre. */
  private double[] toTerms(double[] arx, double[] ma) {
    double[] terms = new double[structure.orders().termsPerOutput(1)];
    System.arraycopy(arx, 0, terms, 1 - structure.firstAr(), arx.length);
    System.arraycopy(ma, 0, terms, terms.length - ma.length, ma.length);
    terms[0] -= Matrices.dot(arx, centres);
    return terms;
  }

  /** The inputs that have not moved yet at some lag, so that their effect there is unknown. */
  List<String> idleInputs() {
    int nb = structure.orders().nb();
    int first = structure.firstAr() + structure.orders().na();
    return IntStream.range(first, structure.regressors())
        .filter(column -> !recursion.posterior().hasMoved(column))
        .mapToObj(column -> structure.inputs().get((column - first) / nb))
        .distinct()
        .toList();
  }
}
