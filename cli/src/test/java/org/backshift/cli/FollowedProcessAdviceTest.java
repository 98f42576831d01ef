package org.backshift.cli;

import static org.backshift.cli.AdviceCases.follow;
import static org.backshift.cli.AdviceCases.followFirst;
import static org.backshift.cli.AdviceCases.run;
import static org.backshift.cli.AdviceRecords.binary;
import static org.backshift.cli.AdviceRecords.filtered;
import static org.backshift.cli.AdviceRecords.noise;
import static org.backshift.cli.AdviceRecords.scaled;
import static org.backshift.cli.AdviceRecords.table;
import static org.backshift.cli.AdviceRecords.values;
import static org.backshift.cli.AdviceRecords.with;

import java.util.stream.Stream;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** As {@link FollowedAdviceTest}, for Process Model. */
class FollowedProcessAdviceTest {
  private static final String PROCESS = "process --inputs u --na 0 --nc 0";

  /** A plant with gain 2 and a time constant of about 20 rows. */
  private static Table answering(double[] input, double deviation, int seed) {
    double[] clean = filtered(values(input.length, row -> 0.1 * input[Math.max(0, row - 2)]), 0.95);
    double[] noise = noise(input.length, seed);
    return with(table(input.length, row -> clean[row] + deviation * noise[row]), "u", input);
  }

  private static double[] step(int rows, int at) {
    return values(rows, row -> row < at ? 0 : 1);
  }

  /** Half of its gain of 2 comes at once, and half slowly. */
  private static Table twoPaced(double[] input) {
    Table slow = answering(scaled(input, 0.5, 0), 0.01, 3);
    return with(
        table(input.length, row -> slow.column("y").number(row) + input[Math.max(0, row - 1)]),
        "u",
        input);
  }

  @TestFactory
  Stream<DynamicTest> ofTheExperiment() {
    Table settled = answering(step(160, 20), 0.02, 3);
    Table together = with(settled, "v", values(160, row -> row < 21 ? 0 : 1));
    return Stream.of(
        follow(
            "too short to show the final value",
            run(answering(step(55, 20), 0.02, 3), PROCESS),
            run -> run.on(settled)),
        follow(
            "still ramps", run(answering(step(32, 20), 0.05, 3), PROCESS), run -> run.on(settled)),
        follow(
            "moved together",
            run(together, PROCESS + " --form first-order").with("--inputs u,v"),
            run -> run.on(with(settled, "v", step(160, 90)))),
        followFirst(
            "Use larger steps",
            seed ->
                run(
                    answering(scaled(step(160, 20), 0.01, 0), 0.03, seed),
                    PROCESS + " --form first-order"),
            run -> run.on(settled)),
        followFirst(
            "does not decide",
            seed -> run(answering(scaled(step(160, 20), 0.02, 0), 0.04, seed), PROCESS),
            run -> run.with("--form first-order")),
        follow(
            "less sure than its interval",
            run(
                twoPaced(binary(1500, 25, 2)),
                "process --inputs u --na 1 --nc 0 --form first-order"),
            run -> run.without("--form")),
        follow(
            "as long as the record",
            run(settled, PROCESS + " --dead-time 600"),
            run -> run.with("--dead-time 1")));
  }
}
