package org.backshift.cli;

import static org.backshift.cli.AdviceCases.follow;
import static org.backshift.cli.AdviceCases.numberAfter;
import static org.backshift.cli.AdviceCases.run;
import static org.backshift.cli.AdviceCases.test;
import static org.backshift.cli.AdviceCases.told;
import static org.backshift.cli.AdviceRecords.ar;
import static org.backshift.cli.AdviceRecords.noise;
import static org.backshift.cli.AdviceRecords.plant;
import static org.backshift.cli.AdviceRecords.rows;
import static org.backshift.cli.AdviceRecords.scaled;
import static org.backshift.cli.AdviceRecords.seasonal;
import static org.backshift.cli.AdviceRecords.table;
import static org.backshift.cli.AdviceRecords.values;
import static org.backshift.cli.AdviceRecords.with;
import static org.backshift.cli.AdviceRecords.withCell;
import static org.backshift.cli.AdviceRecords.withDays;

import java.util.stream.Stream;
import org.backshift.estimators.table.Table;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** As {@link FollowedAdviceTest}, for Auto Forecast. */
class FollowedForecastAdviceTest {
  private static final String FORECAST = "forecast --horizon 3";
  private static final Table STEADY = ar(80, 0.6);
  private static final Table PLANT = plant(80, 0.3, 0);

  @TestFactory
  Stream<DynamicTest> ofTheRows() {
    Table weekly = withDays(seasonal(70, 7), 1);
    Table spiked = withCell(STEADY, "y", 79, 40);
    return Stream.of(
        follow(
            "allow a backtest",
            run(rows(STEADY, 0, 10), FORECAST + " --backtest 6"),
            run -> run.with("--backtest 2")),
        follow("has been constant", run(table(30, row -> 5), FORECAST), run -> run.on(STEADY)),
        follow("too few for a model", run(rows(STEADY, 0, 4), FORECAST), run -> run.on(STEADY)),
        follow(
            "little more than a guess",
            run(STEADY, "forecast --horizon 100"),
            run -> run.with("--horizon 20")),
        test(
            "too few to show a pattern",
            run(rows(weekly, 0, 9), FORECAST + " --time date"),
            messages ->
                run(rows(weekly, 0, numberAfter("It takes", messages)), FORECAST + " --time date")),
        told("too near the end", run(spiked, FORECAST)),
        follow("too near the end", run(spiked, FORECAST), run -> run.on(STEADY)),
        follow(
            "separate stretches",
            run(
                with(STEADY, "part", values(80, row -> row < 30 ? 1 : 2)),
                FORECAST + " --segment part"),
            run -> run.without("--segment")),
        follow(
            "cannot be squared",
            run(table(scaled(noise(30, 1), 1e120, 0)), FORECAST),
            run -> run.on(STEADY)));
  }

  @TestFactory
  Stream<DynamicTest> ofTheInputs() {
    String driven = FORECAST + " --inputs u";
    double[] input = PLANT.column("u").toNumbers();
    double[] output = PLANT.column("y").toNumbers();
    Table ahead = with(PLANT, "y", values(80, row -> row < 77 ? output[row] : Double.NaN));
    return Stream.of(
        follow("stands in there", run(PLANT, driven), run -> run.on(ahead)),
        follow(
            "Fill them in",
            run(with(ahead, "u", values(80, row -> row < 60 ? Double.NaN : input[row])), driven),
            run -> run.on(ahead)),
        follow(
            "cannot show the effects",
            run(with(rows(STEADY, 0, 8), "u", noise(8, 2)), driven),
            run -> run.on(ahead)));
  }
}
