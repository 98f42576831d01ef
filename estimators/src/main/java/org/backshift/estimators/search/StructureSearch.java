package org.backshift.estimators.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.backshift.estimators.FitException;
import org.backshift.estimators.Progress;
import org.backshift.estimators.engine.UnknownPast;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.GeneralModel;
import org.backshift.estimators.model.Series;
import org.backshift.estimators.screening.Excerpt;

/**
 * Chooses the noise's orders and each input's dynamics by BIC, one step at a time, until no step
 * helps. Two structures are always compared on the rows that both can use.
 */
public final class StructureSearch<C extends EffectChoice<C>> {
  /** Of a longer record the search reads an excerpt. */
  private static final int SEARCHED_ROWS = 20_000;

  /** With more inputs than this, a trial for one holds the noise and the others' dynamics. */
  private static final int MOST_INPUTS_REFITTED = 2;

  private static final int MOST_ROUNDS = 6;
  private static final int MOST_STEPS = 25;
  private static final int MOST_RECENTRINGS = 4;

  /** Rough fits of one structure differ by less. */
  private static final double LEAST_GAIN = 0.05;

  private final Series series;
  private final NoiseOrders orders;
  private final Progress progress;
  private final Set<List<Object>> tried = new HashSet<>();
  private final Map<List<Object>, ScoredPoint<C>> scored = new LinkedHashMap<>();

  /** The challenges that the present best structure has had, by their candidates' identities. */
  private final Map<List<Object>, Challenge<C>> withstood = new HashMap<>();

  /** Whether the inputs are so few that every trial refits everything. */
  private final boolean few;

  private ScoredPoint<C> best;

  /**
   * Searches at once.
   *
   * @param template the output, its transform and its differences
   * @param starts choices for all inputs. The search goes on from the best; the first must be
   *     possible.
   * @param whole a series of that output alone, with the inputs
   * @throws FitException if the series is too short for the start with the lowest noise orders
   */
  public StructureSearch(
      GeneralModel template,
      boolean freeConstant,
      NoiseOrders orders,
      List<List<C>> starts,
      Series whole,
      Progress progress) {
    this.orders = orders;
    this.progress = progress;
    few = starts.get(0).size() <= MOST_INPUTS_REFITTED;
    series = whole.rows() > SEARCHED_ROWS ? Excerpt.of(whole, SEARCHED_ROWS) : whole;
    List<SearchPoint<C>> plain =
        starts.stream()
            .map(inputs -> new SearchPoint<>(template, freeConstant, inputs))
            .map(point -> point.withFactors(orders.nearest(0, 0, 0, 0)))
            .toList();
    boolean mustRest =
        plain.stream().anyMatch(point -> StartingState.needsRest(point.shapes(), series));
    best = ScoredPoint.of(plain.get(0).startingAtRest(mustRest), series, progress);
    scored.put(best.point().identity(), best);
    List<SearchPoint<C>> first = new ArrayList<>();
    for (SearchPoint<C> point : plain) {
      SearchPoint<C> start = point.startingAtRest(mustRest);
      // White noise, AR noise and the airline model's, which lie far apart.
      first.add(start);
      first.add(start.withFactors(orders.nearest(2, 0, 1, 0)));
      if (orders.period() > 1 || !template.differencing().isNone()) {
        first.add(start.withFactors(orders.nearest(0, 1, 0, 1)));
      }
    }
    tried.add(best.point().identity());
    step(first, true, input -> true);
    boolean moved = true;
    for (int round = 0; moved && round < MOST_ROUNDS; round++) {
      moved = searchNoise(round < 2);
      for (int input = 0; input < starts.get(0).size(); input++) {
        moved |= searchInput(input);
      }
    }
    if (!mustRest) {
      best = StartingState.atRestIfAsGood(best, series, progress);
    }
  }

  /** The best structure, with its rough fit as the start. */
  public SearchPoint<C> chosen() {
    return best.point();
  }

  /** The rough fits that it beat on as many rows as this fit has, the best first. */
  public List<GeneralFit> beaten(GeneralFit winner) {
    return scored.values().stream()
        .filter(other -> !other.point().identity().equals(best.point().identity()))
        .filter(other -> other.fit().likelihood().rows() == winner.likelihood().rows())
        .sorted(Comparator.comparingDouble(ScoredPoint::score))
        .map(ScoredPoint::fit)
        .toList();
  }

  private boolean searchNoise(boolean withLd2) {

    boolean moved = false;
    if (withLd2) {
      SearchPoint<C> point = best.point();
      List<SearchPoint<C>> starts =
          Ld2Start.of(best.fit().model(), orders, series, progress).stream()
              .map(point::withFactors)
              .toList();
      // Orders that were tried may have a higher maximum near this start.
      starts.forEach(start -> tried.remove(start.identity()));
      moved = step(starts, true, input -> few);
    }
    // Where the last fit did not converge, higher orders would only chase rounding.
    for (int count = 0; count < MOST_STEPS && (count < 2 || best.fit().converged()); count++) {
      SearchPoint<C> point = best.point();
      List<SearchPoint<C>> neighbours =
          orders.neighbours(point.noise().factors()).stream().map(point::withFactors).toList();
      if (!step(neighbours, true, input -> few)) {
        break;
      }
      moved = true;
    }
    return moved;
  }

  private boolean searchInput(int input) {
    boolean moved = false;
    for (int count = 0; count < MOST_STEPS; count++) {
      if (!step(neighbours(input), few, other -> few || other == input)) {
        break;
      }
      moved = true;
    }
    return moved;
  }

  private List<SearchPoint<C>> neighbours(int input) {
    SearchPoint<C> point = best.point();
    return point.inputs().get(input).neighbours().stream()
        .map(choice -> point.withInput(input, choice))
        .toList();
  }

  /**
   * The rough fits, one step from the chosen structure in one input, whose BIC is within a margin.
   */
  public List<Rival<C>> rivals(int input, double margin) {
    List<SearchPoint<C>> neighbours = neighbours(input);
    challenges(
        neighbours.stream().filter(each -> !withstood.containsKey(each.identity())).toList(),
        few,
        other -> few || other == input);
    return neighbours.stream()
        .map(SearchPoint::identity)
        .distinct()
        .flatMap(identity -> Stream.ofNullable(withstood.get(identity)))
        .filter(challenge -> challenge.gain() > -margin)
        .sorted(Comparator.comparingDouble(challenge -> -challenge.gain()))
        .map(Challenge::challenger)
        .map(other -> new Rival<>(other.point().inputs().get(input), other.fit().model()))
        .toList();
  }

  /** Another choice for one input, and the whole model that it gave. */
  public record Rival<C>(C choice, GeneralModel model) {}

  /** A fitted candidate, and how far its score lies under the best structure's on the same rows. */
  private record Challenge<C extends EffectChoice<C>>(ScoredPoint<C> challenger, double gain) {}

  /** Moves to the new candidate that gains most, and says whether any did. */
  private boolean step(List<SearchPoint<C>> candidates, boolean freeNoise, IntPredicate free) {
    List<SearchPoint<C>> untried =
        candidates.stream().filter(candidate -> tried.add(candidate.identity())).toList();
    List<Challenge<C>> challenges = challenges(untried, freeNoise, free);
    for (Challenge<C> challenge : challenges) {
      scored.merge(
          challenge.challenger().point().identity(),
          challenge.challenger(),
          (old, fresh) -> fresh.score() < old.score() ? fresh : old);
    }
    ScoredPoint<C> winner =
        challenges.stream()
            .filter(challenge -> challenge.gain() > LEAST_GAIN)
            .max(Comparator.comparingDouble(Challenge::gain))
            .map(Challenge::challenger)
            .orElse(null);
    if (winner == null) {
      return false;
    }
    best =
        ScoredPoint.attempt(winner.point(), series, true, input -> true, progress).orElse(winner);
    scored.put(best.point().identity(), best);
    withstood.clear();
    return true;
  }

  private List<Challenge<C>> challenges(
      List<SearchPoint<C>> candidates, boolean freeNoise, IntPredicate free) {
    Map<List<Object>, Optional<ScoredPoint<C>>> incumbents = new LinkedHashMap<>();
    List<Challenge<C>> challenges = new ArrayList<>();
    for (SearchPoint<C> candidate : candidates) {
      Series common = commonRows(candidate);
      Optional<ScoredPoint<C>> fitted =
          ScoredPoint.attempt(candidate, common, freeNoise, free, progress);
      for (int move = 0; move < MOST_RECENTRINGS; move++) {
        SearchPoint<C> moved = fitted.flatMap(own -> own.point().recentred()).orElse(null);
        if (moved == null) {
          break;
        }
        common = commonRows(moved);
        fitted = ScoredPoint.attempt(moved, common, freeNoise, free, progress);
      }
      if (fitted.isPresent()) {
        ScoredPoint<C> challenger = fitted.get();
        incumbentOn(common, challenger, incumbents)
            .map(incumbent -> new Challenge<>(challenger, incumbent.score() - challenger.score()))
            .ifPresent(
                challenge -> {
                  challenges.add(challenge);
                  withstood.merge(
                      candidate.identity(),
                      challenge,
                      (old, fresh) -> fresh.gain > old.gain ? fresh : old);
                });
      }
    }
    return challenges;
  }

  private Optional<ScoredPoint<C>> incumbentOn(
      Series common, ScoredPoint<C> challenger, Map<List<Object>, Optional<ScoredPoint<C>>> known) {
    int rows = challenger.fit().likelihood().rows();
    if (rows == best.fit().likelihood().rows()) {
      return Optional.of(best);
    }
    // A far delay could win on the few rows that it leaves.
    if (2 * rows < best.fit().likelihood().rows()) {
      return Optional.empty();
    }

    return known.computeIfAbsent(
        List.of(rows, Arrays.hashCode(common.output(0))),
        key -> ScoredPoint.attempt(best.point(), common, few, input -> few, progress));
  }

  /** The series with a gap in each row that the candidate or the best structure cannot use. */
  private Series commonRows(SearchPoint<C> candidate) {
    List<Effect> shapes = new ArrayList<>(candidate.shapes());
    shapes.addAll(best.point().shapes());
    double[][] signals = series.signals();
    GeneralModel both = candidate.noise().toBuilder().effects(shapes).build();
    signals[0] = new UnknownPast(both, series).blank(signals[0]);
    return series.withSignals(signals);
  }
}
