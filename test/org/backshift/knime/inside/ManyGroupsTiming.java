package org.backshift.knime.inside;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.knime.core.data.def.DoubleCell;

/**
 * Times LD² Order Select on 10,000 groups of 1000 rows, in a heap of 2 GB. It is no part of the
 * tests: {@code -Dknime.tests=Timing} runs it, and KNIME's console.log gets the figure.
 */
class ManyGroupsTiming extends InWorkflow {
  private static final int GROUPS = 10_000;
  private static final int ROWS = 1000;

  @Test
  void orderSelect() throws Exception {
    Random noise = new Random(1);
    double[] values = new double[2];
    double[] errors = new double[2];
    // Each group is y(t) = 1.2 y(t-1) - 0.6 y(t-2) + e(t) + 0.5 e(t-1), made as the rows are asked
    // for.
    Extra series =
        new Extra(
            "y",
            DoubleCell.TYPE,
            row -> {
              int now = row % 2;
              errors[now] = noise.nextGaussian();
              values[now] =
                  1.2 * values[1 - now] - 0.6 * values[now] + errors[now] + 0.5 * errors[1 - now];
              return new DoubleCell(values[now]);
            });
    Port data =
        Extra.table(
            workflow,
            GROUPS * ROWS,
            List.of(Extra.texts("sensor", row -> "sensor " + row / ROWS), series));
    workflow.execute();
    Node node = Backshift.ORDER.add(workflow, data).configure("{outputs: [y], group: sensor}");

    long start = System.nanoTime();
    workflow.execute();
    double seconds = (System.nanoTime() - start) / 1e9;

    assertThat(node.port("summary").rows().texts("status"))
        .hasSize(GROUPS)
        .doesNotContain("failed");
    System.out.printf(
        Locale.ROOT,
        "Timing: %,d groups of %d rows in %.1f s on %d processors%n",
        GROUPS,
        ROWS,
        seconds,
        Runtime.getRuntime().availableProcessors());
  }
}
