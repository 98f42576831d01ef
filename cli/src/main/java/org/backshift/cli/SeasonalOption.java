package org.backshift.cli;

import org.backshift.estimators.structured.StructureOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The option for seasonal AR and MA terms, which two commands share. */
final class SeasonalOption {
  /** P and Q, which are both given or both automatic. */
  record SeasonalOrders(int ar, int ma, boolean automatic) {
    /** Throws {@link IllegalArgumentException} for anything but two whole numbers, or auto. */
    static SeasonalOrders parse(String text) {
      if (text.equalsIgnoreCase(CountOrAuto.AUTO)) {
        return new SeasonalOrders(0, 0, true);
      }
      String[] parts = text.split(",", -1);
      if (parts.length != 2) {
        throw new IllegalArgumentException(text);
      }
      return new SeasonalOrders(
          Integer.parseInt(parts[0].strip()), Integer.parseInt(parts[1].strip()), false);
    }
  }

  @Option(
      names = "--seasonal",
      paramLabel = "P,Q|auto",
      order = AnalysisCommand.METHOD,
      description = "Seasonal AR and MA orders, such as 0,1. Each output is then fitted alone.")
  private @Nullable SeasonalOrders orders;

  /** The default structure, with these terms. */
  StructureOptions.Builder structure() {
    StructureOptions.Builder structure = StructureOptions.builder();
    if (orders == null) {
      return structure;
    }
    return orders.automatic()
        ? structure.automaticSeasonalOrders()
        : structure.seasonalOrders(orders.ar(), orders.ma());
  }
}
