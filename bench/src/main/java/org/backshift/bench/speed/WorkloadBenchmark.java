package org.backshift.bench.speed;

import java.util.List;
import java.util.concurrent.TimeUnit;
import org.backshift.estimators.model.Series;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/** One operation works through all of a job's records. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.SECONDS)
@Fork(1)
@Warmup(iterations = 4, time = 2)
@Measurement(iterations = 5, time = 1)
public class WorkloadBenchmark {
  @Param public Workload workload = Workload.ARMAX;

  private List<Series> records = List.of();

  @Setup
  public void drawRecords() {
    records = workload.records();
  }

  @Benchmark
  public void allRecords(Blackhole results) {
    records.forEach(record -> results.consume(workload.run(record)));
  }
}
