package org.backshift.estimators.process;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.backshift.estimators.general.EffectStructure;
import org.backshift.estimators.model.Effect;
import org.backshift.estimators.screening.DelayScan;
import org.backshift.estimators.search.EffectChoice;

/**
 * One pair's form and first lag, with the dynamics that its fit starts from. Its parameters are the
 * logarithms of the time constant and the damping, as far as it has them, and then the dead time.
 *
 * @param pinned whether the dead time is held
 */
record ProcessChoice(PairFreedom freedom, Dynamics dynamics, int delay, boolean pinned)
    implements EffectChoice<ProcessChoice>, EffectStructure {

  /** During a search a dead time may lie this far outside its row. */
  private static final double SLACK = 0.15;

  /** In BIC, prior odds of 1 to 20. */
  private static final double RARE_FORM = 6;

  /** Likewise 1 to 150. A drift in the noise hides where a response levels off, and most do. */
  private static final double ENDLESS = 10;

  private static final int FEW_SWINGS = 10;

  /** Beyond these logarithms a pole is 0 or 1 to rounding. */
  private static final double LEAST_LOGARITHM = -4;

  private static final double GREATEST_LOGARITHM = 14;

  /** In the row that holds its dead time, within what the user allows. */
  static ProcessChoice of(PairFreedom freedom, Dynamics wanted) {
    return of(freedom, wanted, 0);
  }

  /**
   * Acting in the input's own row, as if that were logged up to a row late: a dead time under 0.
   */
  static ProcessChoice early(PairFreedom freedom, Dynamics wanted, double deadTime) {
    return of(
        freedom,
        new Dynamics(wanted.form(), deadTime, wanted.timeConstant(), wanted.damping()),
        -1);
  }

  private static ProcessChoice of(PairFreedom freedom, Dynamics wanted, double shortest) {
    double deadTime =
        freedom
            .deadTime()
            .orElse(Math.min(Math.max(shortest, wanted.deadTime()), freedom.longestDelay()));
    Dynamics dynamics =
        new Dynamics(wanted.form(), deadTime, wanted.timeConstant(), wanted.damping());
    if (!wanted.form().isDynamic()) {
      int lag =
          freedom.deadTime().isPresent() ? (int) deadTime + 1 : (int) Math.round(deadTime + 1);
      return gain(freedom, wanted.form(), lag);
    }
    return new ProcessChoice(
        freedom, dynamics, (int) (deadTime + 1 + 1e-9), freedom.deadTime().isPresent());
  }

  /** A pure gain, or no effect, at a lag. */
  static ProcessChoice gain(PairFreedom freedom, ProcessForm form, int lag) {
    return new ProcessChoice(
        freedom, Dynamics.of(form, lag - 1, 0), form == ProcessForm.NONE ? 0 : lag, true);
  }

  ProcessForm form() {
    return dynamics.form();
  }

  /** How far the dead time lies beyond the start of its row: from 0 to 1 if it belongs there. */
  private double fraction() {
    return dynamics.deadTime() - (delay - 1);
  }

  /** How far the dead time lies outside its row. */
  double excess() {
    return pinned ? 0 : Math.max(0, Math.max(-fraction(), fraction() - 1));
  }

  /** With the dead time held at the nearer end of its row. */
  ProcessChoice pinnedAtEdge() {
    int deadTime = fraction() < 0.5 ? delay - 1 : delay;
    Dynamics held = new Dynamics(form(), deadTime, dynamics.timeConstant(), dynamics.damping());
    return new ProcessChoice(freedom, held, deadTime + 1, true);
  }

  /** In the row that holds its dead time, or held at its limit if the fit asks for less. */
  ProcessChoice inOwnRow() {
    ProcessChoice moved = of(freedom, dynamics, delay == 0 ? -1 : 0);
    boolean atLimit = moved.dynamics.deadTime() != dynamics.deadTime();
    return atLimit ? moved.pinnedAtEdge() : moved;
  }

  @Override
  public Optional<ProcessChoice> recentred() {
    return excess() > SLACK ? Optional.of(inOwnRow()) : Optional.empty();
  }

  @Override
  public double[] start() {
    double[] parameters = {Math.log(dynamics.timeConstant()), Math.log(dynamics.damping()), 0};
    double[] start = Arrays.copyOf(parameters, form().lags() + (pinned ? 0 : 1));
    if (!pinned) {
      // Counted from its row, so that a difference of 1e-6 keeps its digits.
      start[form().lags()] = fraction();
    }
    return start;
  }

  Dynamics at(double[] parameters) {
    int lags = form().lags();
    return new Dynamics(
        form(),
        pinned ? dynamics.deadTime() : delay - 1 + parameters[lags],
        lags > 0 ? bounded(parameters[0]) : dynamics.timeConstant(),
        lags > 1 ? bounded(parameters[1] + 3) / Math.exp(3) : dynamics.damping());
  }

  private static double bounded(double logarithm) {
    return Math.exp(Math.max(LEAST_LOGARITHM, Math.min(GREATEST_LOGARITHM, logarithm)));
  }

  @Override
  public List<Effect> basis(double[] parameters, double[] noiseAr) {
    boolean betweenRows = form().isDynamic() && (!pinned || Math.abs(fraction()) > 1e-9);
    return at(parameters).held(freedom.input(), delay, betweenRows);
  }

  @Override
  public Optional<EffectStructure> structure() {
    return form() == ProcessForm.NONE ? Optional.empty() : Optional.of(this);
  }

  @Override
  public ProcessChoice fitted(Effect effect, double[] parameters) {
    return new ProcessChoice(freedom, at(parameters), delay, pinned);
  }

  @Override
  public List<ProcessChoice> neighbours() {
    return ProcessNeighbours.of(this);
  }

  @Override
  public double price() {
    if (form() == ProcessForm.NONE) {
      return 0;
    }
    // Far outside its row, a dead time imitates a zero or another lag.
    double price = 100 * Math.max(0, excess() - 2 * SLACK);
    // A lag that outlasts the record is an integrator, as far as the data can tell.
    price += dynamics.fadingTime() > freedom.rows() ? ENDLESS + Math.log(freedom.rows()) : 0;
    price += form().isIntegrating() ? ENDLESS : 0;
    // Few plants have a zero, and on a short record one fits whatever else is amiss.
    price += form() == ProcessForm.SECOND_ORDER_ZERO ? RARE_FORM : 0;
    price += form().isDynamic() && delay == 0 ? RARE_FORM : 0;
    price += dynamics.oscillates() && dynamics.damping() < 0.7 ? RARE_FORM : 0;
    // A few swings that never fade fit whatever else happens at the pace of the input's moves.
    boolean fewSwings = freedom.rows() < FEW_SWINGS * 2 * Math.PI * dynamics.timeConstant();
    price +=
        fewSwings
                && dynamics.damping() < 0.2
                && dynamics.fadingTime() > freedom.rows() / 3.0
                && dynamics.oscillates()
            ? 1e4
            : 0;
    // Against a zero, a lag that outlasts the record only fits a drift.
    price +=
        form() == ProcessForm.SECOND_ORDER_ZERO && dynamics.fadingTime() > freedom.rows() ? 1e4 : 0;
    // A period under two rows is an alias.
    price += dynamics.oscillates() && dynamics.timeConstant() < 1 / Math.PI ? 100 : 0;
    return price + DelayScan.price(delay, freedom.longestDelay());
  }

  @Override
  public Object identity() {
    return List.of(form(), delay, pinned, dynamics.oscillates());
  }
}
