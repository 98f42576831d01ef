package org.backshift.knime.inside.examples;

import static org.backshift.knime.inside.Backshift.ARMAX;
import static org.backshift.knime.inside.Backshift.FORECAST;
import static org.backshift.knime.inside.Backshift.PREDICT;
import static org.backshift.knime.inside.Backshift.PROCESS;
import static org.backshift.knime.inside.Backshift.RESIDUALS;
import static org.backshift.knime.inside.Backshift.RESPONSE;

import java.util.Locale;
import org.backshift.knime.inside.Node;
import org.backshift.knime.inside.Port;
import org.backshift.knime.inside.Workflow;

/** How each example is put together, through the nodes' own dialogs. */
enum Example {
  IDENTIFY_A_PLANT {
    @Override
    void draw(Canvas canvas, Workflow workflow) throws Exception {
      canvas.explain(
          """
          Identify, check and forecast a plant
          Execute all, then open the view of each Backshift node. The learner finds the orders, and how \
          long power and airflow take to reach the temperature. The table's last hour has planned inputs \
          and no temperature, so the predictor forecasts it.
          The data is simulated.""");
      Port data = canvas.read("heater.csv", 1, "A heater, by the minute");
      Node learner =
          ARMAX
              .add(workflow, data)
              .configure("{outputs: [temperature], inputs: [power, airflow], time: time}");
      Port model = canvas.place(learner, 1, 0, "Learn the model").port("model");
      canvas.place(RESPONSE.add(workflow, model), 2, 0, "What does each input do?");
      canvas.place(RESIDUALS.add(workflow, model, data), 2, 1, "Has it missed anything?");
      Node predictor = PREDICT.add(workflow, model, data);
      canvas.write(
          canvas.place(predictor, 2, 2, "Forecast the planned hour").port(0), "forecast.csv", 3, 2);
    }
  },

  STEP_TEST {
    @Override
    void draw(Canvas canvas, Workflow workflow) throws Exception {
      canvas.explain(
          """
          From a step test to a process model
          Execute all, then open the view of Process Model. The steam valve of a heat exchanger was opened \
          from 40% to 50%, once. The node finds the gain, the time constant and the dead time in seconds, \
          and ARMAX Response adds the frequency response.
          The data is simulated: the gain is 0.8, the time constant 90 s and the dead time 35 s.""");
      Port data = canvas.read("step-test.csv", 1, "One step, a row every 5 s");
      Node learner =
          PROCESS.add(workflow, data).configure("{outputs: [outlet], inputs: [valve], time: time}");
      canvas.place(learner, 1, 1, "Gain, time constant, dead time");
      canvas.place(RESPONSE.add(workflow, learner.port("model")), 2, 0, "Frequency response");
      canvas.write(learner.port("process"), "process.csv", 2, 2);
    }
  },

  FORECAST_SALES {
    @Override
    void draw(Canvas canvas, Workflow workflow) throws Exception {
      canvas.explain(
          """
          Forecast sales
          Execute all, then open the view of Auto Forecast. It finds the yearly season and what a promotion \
          adds, and forecasts the table's last twelve rows, which have planned promotions and no sales. A \
          backtest shows how such forecasts did in the past.
          The data is simulated: a promotion adds 20%.""");
      Port data = canvas.read("sales.csv", 1, "Seven years, and next year's plan");
      Node forecast =
          FORECAST
              .add(workflow, data)
              .configure("{outputs: [sales], inputs: [promotion], time: month, backtest: 3}");
      canvas.write(canvas.place(forecast, 1, 1, "Forecast a year").port(0), "forecast.csv", 2, 1);
    }
  },

  MONITOR_A_FLEET {
    @Override
    void draw(Canvas canvas, Workflow workflow) throws Exception {
      canvas.explain(
          """
          A scheduled job over many groups
          Each pump gets a model from a day when it was sound. The residual test holds today's rows against \
          it, at a significance low enough to keep false alarms rare over many pumps and days. If any pump \
          fails, the upper branch lists it and fits it again. Otherwise only the lower branch runs.
          The data is simulated: pump-07 has lost a quarter of its gain.""");
      String learning = "{outputs: [pressure], inputs: [speed], time: time, group: pump}";
      Port reference = canvas.read("pumps-reference.csv", 0, "Twelve sound pumps");
      Port today = canvas.read("pumps-today.csv", 1, "Today's rows");
      Port models =
          canvas
              .place(ARMAX.add(workflow, reference).configure(learning), 1, 0, "A model per pump")
              .port("model");
      Node test = RESIDUALS.add(workflow, models, today).configure("{significance: 0.0001}");
      Port tests = canvas.place(test, 2, 0, "Does it still hold?").port("tests");
      Node failed =
          workflow
              .add(NODES + "preproc.filter.row3.RowFilterNodeFactory", tests)
              .configure(
                  "{predicates: [{column: {regularChoice: status}, operator: IS_NOT_MISSING}, {column: {regularChoice: passed}, operator: IS_FALSE}]}");
      canvas.place(failed, 3, 0, "Verdicts that failed");
      Node branch =
          workflow.add(
              NODES + "switches.emptytableswitch.EmptyTableSwitchNodeFactory", failed.port(0));
      canvas.place(branch, 4, 0, "Any?");
      canvas.write(branch.port(0), "alerts.csv", 5, 0);
      Node changed =
          workflow
              .add(NODES + "preproc.filter.rowref.RowFilterRefNodeFactory", today, branch.port(0))
              .configure(
                  "{dataColumn: {regularChoice: pump}, referenceColumn: {regularChoice: group}}");
      canvas.place(changed, 5, 1, "Rows of those pumps");
      Node again =
          canvas.place(
              ARMAX.add(workflow, changed.port(0)).configure(learning),
              6,
              1,
              "What are they like now?");
      canvas.write(again.port("model"), "changed-models.csv", 7, 1);
      canvas.write(branch.port(1), "all-clear.csv", 5, 2);
    }
  };

  private static final String NODES = "org.knime.base.node.";

  abstract void draw(Canvas canvas, Workflow workflow) throws Exception;

  /** The name of the workflow, and of its file. */
  String title() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
