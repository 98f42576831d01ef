package org.backshift.estimators.forecast;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.backshift.estimators.model.ArmaFactor;
import org.backshift.estimators.model.Weighted;

/**
 * The contenders of one contest, weighted by their scores. Those of one form forecast much alike,
 * so the best of them takes the weight of all.
 */
final class Pool {
  /** Akaike's weights have 2 here. They trust the best score more than forecasts bear out. */
  private static final double TEMPERATURE = 4;

  final Contest contest;
  private final List<List<Contender>> forms = new ArrayList<>();

  Pool(Contest contest) {
    this.contest = contest;
  }

  /** Fits the form with ordinary orders (0, 1), (1, 1) and (1, 0). */
  Pool withOrders(NoiseForm form) {
    Optional<Contender> first = contest.fit(form, form.ordinary(false, true));
    NoiseForm started = first.map(Contender::form).orElse(form);
    return with(
        Stream.of(
                first,
                contest.fit(started, form.ordinary(true, true)),
                contest.fit(started, form.ordinary(true, false)))
            .flatMap(Optional::stream)
            .toList());
  }

  /** Adds contenders of one form. */
  Pool with(List<Contender> contenders) {
    if (!contenders.isEmpty()) {
      forms.add(new ArrayList<>(contenders));
    }
    return this;
  }

  /** Fits the form of one of its contenders again, with other ordinary orders. */
  void retry(Contender known, ArmaFactor ordinary) {
    forms.stream()
        .filter(form -> form.contains(known))
        .forEach(form -> contest.fit(known.form(), ordinary).ifPresent(form::add));
  }

  boolean isEmpty() {
    return forms.isEmpty();
  }

  Stream<Contender> all() {
    return forms.stream().flatMap(List::stream);
  }

  /** The pool must not be empty. */
  Contender best() {
    return best(all());
  }

  private static Contender best(Stream<Contender> contenders) {
    return contenders.min(Comparator.comparingDouble(Contender::score)).orElseThrow();
  }

  /** The best of each form, with weights that add up to 1. */
  List<Weighted<Contender>> members() {
    double lowest = best().score();
    double total = weight(all(), lowest);
    return forms.stream()
        .map(form -> new Weighted<>(best(form.stream()), weight(form.stream(), lowest) / total))
        .toList();
  }

  private static double weight(Stream<Contender> contenders, double lowest) {
    return contenders.mapToDouble(each -> Math.exp((lowest - each.score()) / TEMPERATURE)).sum();
  }
}
