package org.backshift.cli;

import static org.backshift.cli.AdviceCases.follow;
import static org.backshift.cli.AdviceCases.followFirst;
import static org.backshift.cli.AdviceCases.run;
import static org.backshift.cli.AdviceCases.told;
import static org.backshift.cli.AdviceRecords.ar;
import static org.backshift.cli.AdviceRecords.filtered;
import static org.backshift.cli.AdviceRecords.ma;
import static org.backshift.cli.AdviceRecords.noise;
import static org.backshift.cli.AdviceRecords.plant;
import static org.backshift.cli.AdviceRecords.rows;
import static org.backshift.cli.AdviceRecords.scaled;
import static org.backshift.cli.AdviceRecords.table;
import static org.backshift.cli.AdviceRecords.values;
import static org.backshift.cli.AdviceRecords.with;
import static org.backshift.cli.AdviceRecords.withDays;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.backshift.estimators.table.Column;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** As {@link FollowedAdviceTest}, for limits, stored states and fits that go wrong. */
class FollowedRareAdviceTest {
  private static final String ARX = "armax --inputs u --na 1 --nb 1 --nc 0 --delay 1";
  private static final String ARMMAX = "armmax --na 1 --nc 0";
  private static final Table STEADY = ar(200, 0.6);
  private static final Table PLANT = plant(300, 0.6, 1);

  private static Table wide(int outputs) {
    return Table.of(
        IntStream.range(0, outputs)
            .mapToObj(index -> Column.numbers("y" + index, noise(60, index + 1)))
            .toList());
  }

  private static Table runningAway(int seed) {
    double[] input = noise(80, seed);
    double[] noise = noise(80, seed + 20);
    return with(
        table(filtered(values(80, row -> row == 0 ? 0 : input[row - 1] + noise[row]), 1.02)),
        "u",
        input);
  }

  @TestFactory
  Stream<DynamicTest> ofLimits() {
    Table wide = wide(8);
    String all = "armax --outputs " + String.join(",", wide.spec().names());
    String stages = "armax --na 1 --nc 2";
    return Stream.of(
        follow(
            "coefficients, and the limit is",
            run(wide, all + " --na 100 --nc 30"),
            run -> run.with("--na 1, --nc 0")),
        follow(
            "ARX coefficients, and the limit is",
            run(
                wide,
                "armmax --outputs y0 --inputs y1,y2,y3,y4,y5,y6,y7 --na 100 --nb 100 --nc 0 --delay 1"),
            run -> run.with("--na 1, --nb 1")),
        follow(
            "last lag of the main form must",
            run(STEADY, stages + " --main-form-lag 2"),
            run -> run.without("--main-form-lag")),
        follow(
            "needs an order of at least",
            run(STEADY, stages + " --long-order 2"),
            run -> run.with("--long-order 4")),
        follow(
            "the prior lists",
            run(STEADY, ARMMAX + " --prior-means 0,0,0,0 --prior-deviations 1 --prior-variance 1"),
            run -> run.with("--prior-means 0")),
        follow(
            "outgrow the largest number",
            run(ar(120, 1.05), "armax --na 1 --nc 0").then("response --horizon 20000"),
            run -> run.with("--horizon 100")));
  }

  @TestFactory
  Stream<DynamicTest> ofFitsThatGoWrong() {
    Table sine = table(200, row -> Math.sin(row / 3.0));
    double[] input = PLANT.column("u").toNumbers();
    return Stream.of(
        follow("almost without error", run(sine, "ar --order 2"), run -> run.on(STEADY)),
        follow("almost without error", run(sine, "armax --na 2 --nc 0"), run -> run.on(STEADY)),
        followFirst(
            "did not converge",
            seed -> run(table(noise(30, seed)), "armax --na 6 --nc 6"),
            run -> run.with("--na 1, --nc 0")),
        followFirst(
            "A stable one fits as well",
            seed -> run(runningAway(seed), "armax --inputs u --max-na 2 --max-nb 2 --max-nc 0"),
            run -> run.with("--na 1, --nb 1, --nc 0, --delay 1")),
        follow(
            "cannot tell apart",
            run(with(PLANT, "u", values(300, row -> row % 2)), ARX).with("--nb 3"),
            run -> run.with("--nb 1")),
        follow(
            "values are few for order",
            run(rows(STEADY, 0, 16), "ar --order 5"),
            run -> run.with("--order 1")),
        follow(
            "constant once differenced",
            run(table(60, row -> row % 4), "ar --order 0 --season 4"),
            run -> run.without("--season")),
        follow(
            "a weight is held at 0",
            run(
                with(PLANT, "v", values(300, row -> input[Math.max(0, row - 1)])),
                "armax --inputs u,v --structure regression --na 1 --nb 1 --nc 0 --delay 1,0"),
            run -> run.with("--inputs u, --delay 1")),
        follow(
            "The published search",
            run(ma(200, 0.6, 0.3), "armmax --na 0 --nc 2 --search published --max-iterations 1"),
            run -> run.without("--search").without("--max-iterations")),
        follow(
            "worse than repeating the last value",
            run(
                table(200, row -> STEADY.column("y").number(row) + (row < 150 ? 0 : 20)),
                "ar --order 1 --holdout 0.25"),
            run -> run.with("--difference 1")),
        follow(
            "was not fitted to these rows",
            run(PLANT, ARX).then("response", rows(PLANT, 0, 200)),
            run -> run.then("response", PLANT)),
        follow(
            "do not vary beyond rounding",
            run(STEADY, "ar --order 0").then("residuals", table(60, row -> 1)),
            run -> run.then("residuals", STEADY)),
        told(
            "Backforecasting needs one output",
            run(with(STEADY, "z", noise(200, 5)), "armax --outputs y,z --na 1 --nc 1")
                .then("residuals --method backforecast")));
  }

  @TestFactory
  Stream<DynamicTest> ofStoredStates() {
    Table positive = table(scaled(STEADY.column("y").toNumbers(), 1, 20));
    AdvisedRun first = run(rows(positive, 0, 150), ARMMAX);
    Table later = with(withDays(rows(positive, 150, 200), 1), "z", noise(50, 4));
    String next = ARMMAX + " --outputs y";
    return Stream.of(
        follow(
            "the settings ask for",
            first.then(next, later).with("--na 2"),
            run -> run.with("--na 1")),
        told("the logarithm. Use", first.then(next + " --transform log", later)),
        follow(
            "column, but now",
            first.then(next + " --time date", later),
            run -> run.without("--time")),
        follow(
            "The state is of the output",
            first.then(ARMMAX + " --outputs z", later),
            run -> run.then(next, later)));
  }
}
