package org.backshift.bench.accuracy;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Series;

/**
 * R's stepwise auto.arima with BIC, up to p = 8 and q = 6. Needs Rscript and the forecast package.
 */
final class AutoArima {
  private AutoArima() {}

  /** The chosen models, each with a noise variance of 1. */
  static List<ArmaxModel> fit(List<Series> records) throws IOException, InterruptedException {
    Path data = Files.createTempFile("records", ".txt");
    Path models = Files.createTempFile("models", ".txt");
    try (InputStream script =
        Objects.requireNonNull(AutoArima.class.getResourceAsStream("auto-arima.R"))) {
      Files.write(data, records.stream().map(AutoArima::line).toList());
      Process process =
          new ProcessBuilder("Rscript", "-", data.toString(), models.toString())
              .redirectError(ProcessBuilder.Redirect.INHERIT)
              .start();
      script.transferTo(process.getOutputStream());
      process.getOutputStream().close();
      if (process.waitFor() != 0) {
        throw new IOException("R failed. Is its forecast package installed?");
      }
      return Files.readAllLines(models).stream().map(AutoArima::model).toList();
    } finally {
      Files.delete(data);
      Files.delete(models);
    }
  }

  private static String line(Series record) {
    return Arrays.stream(record.output(0))
        .mapToObj(Double::toString)
        .collect(Collectors.joining(" "));
  }

  private static ArmaxModel model(String line) {
    double[] values = Arrays.stream(line.split(" ", -1)).mapToDouble(Double::parseDouble).toArray();
    int firstMa = 3 + (int) values[0];
    double[] ar = Arrays.copyOfRange(values, 3, firstMa);
    return ArmaxModel.arma(
        "y",
        values[2] * (1 - Arrays.stream(ar).sum()),
        ar,
        Arrays.copyOfRange(values, firstMa, values.length),
        1);
  }
}
