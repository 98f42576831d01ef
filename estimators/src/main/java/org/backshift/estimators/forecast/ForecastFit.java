package org.backshift.estimators.forecast;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.GeneralFit;
import org.backshift.estimators.model.ModelAverage;
import org.backshift.estimators.model.Weighted;
import org.backshift.estimators.season.Season;

/**
 * What {@link AutoForecast} made of one series. Its models count steps from that series' first row.
 *
 * @param members the fits behind the model's members, in their order
 * @param best the fit with the best score, with standard errors if it has inputs. It is empty for a
 *     fallback, and does not hold a fixed seasonal pattern.
 * @param seasons the shortest first
 * @param leftOut the inputs that were of no use
 * @param firstFitted the first step that was fitted
 * @param patternPValue of the Ljung-Box test on the best fit's errors; NaN if there is none
 */
public record ForecastFit(
    ModelAverage model,
    List<Weighted<GeneralFit>> members,
    Optional<GeneralFit> best,
    Optional<Fallback> fallback,
    List<Season> seasons,
    List<LeftOutInput> leftOut,
    int firstFitted,
    double patternPValue) {

  /** Why no models were searched. */
  public enum Fallback {
    /** All values are equal. */
    CONSTANT,
    /** The rows carry no model, so the last value is repeated. */
    TOO_SHORT
  }

  /** An input that the model does not use. */
  public record LeftOutInput(String name, Reason reason) {}

  /** Why an input was left out. */
  public enum Reason {
    /** It has one value in all fitted rows. */
    CONSTANT,
    /** Most fitted rows lack it. */
    MOSTLY_EMPTY,
    /** The rows are too few for so many inputs. */
    TOO_FEW_ROWS
  }
}
