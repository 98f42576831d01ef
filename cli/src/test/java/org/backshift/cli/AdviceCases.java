package org.backshift.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.DynamicTest;

/** Tests that draw a piece of advice and follow it: the next run must succeed without it. */
final class AdviceCases {
  private AdviceCases() {}

  static AdvisedRun run(Table data, String learner) {
    return AdvisedRun.of(data, learner);
  }

  /** The advice that holds these words is followed by setting the flags that it gives. */
  static DynamicTest told(String words, AdvisedRun run) {
    return test(words, run, messages -> run.asTold(messages, words));
  }

  /** The advice is followed by a change that its words describe. */
  static DynamicTest follow(String words, AdvisedRun run, UnaryOperator<AdvisedRun> change) {
    return test(words, run, messages -> change.apply(run));
  }

  static int numberAfter(String words, String messages) {
    return Integer.parseInt(messages.replaceAll("(?s).*" + words + " (\\d+).*", "$1"));
  }

  /** For advice that only some records draw, where rounding may decide which. */
  static DynamicTest followFirst(
      String words, IntFunction<AdvisedRun> bySeed, UnaryOperator<AdvisedRun> change) {
    return DynamicTest.dynamicTest(
        words,
        () -> {
          Optional<AdvisedRun> drawn =
              IntStream.rangeClosed(1, 60)
                  .mapToObj(bySeed)
                  .filter(run -> run.messagesOrRefusal().contains(words))
                  .findFirst();
          assertThat(drawn).as("a run that gives the advice").isPresent();
          assertThat(change.apply(drawn.orElseThrow()).messages())
              .as("the next run")
              .doesNotContain(words);
        });
  }

  static DynamicTest test(String words, AdvisedRun run, Function<String, AdvisedRun> next) {
    return DynamicTest.dynamicTest(
        words + " / " + run.learner(),
        () -> {
          String messages = run.messagesOrRefusal();
          assertThat(messages).as("the first run").contains(words);
          assertThat(next.apply(messages).messages()).as("the next run").doesNotContain(words);
        });
  }
}
