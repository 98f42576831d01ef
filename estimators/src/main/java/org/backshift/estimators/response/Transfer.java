package org.backshift.estimators.response;

import java.util.List;
import java.util.Optional;
import org.backshift.estimators.model.ArmaxModel;
import org.backshift.estimators.model.Differencing;
import org.backshift.estimators.model.Root;
import org.backshift.estimators.numerics.linear.SquareSystem;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.hipparchus.complex.Complex;

/** A model's transfer matrix on the unit circle. */
final class Transfer {
  /** Nearer to a pole than this, a value would be mostly rounding. */
  static final double AT_A_POLE = 1e-7;

  private final ArmaxModel model;
  private final List<Root> poles;
  private final List<Source> sources;
  private final List<double[][]> weights;
  private final double[][] ar;

  Transfer(ArmaxModel model, List<Root> poles, List<Source> sources) {
    this.model = model;
    this.poles = poles;
    this.sources = sources;
    weights = sources.stream().map(source -> source.weights(model)).toList();
    ar = model.arPolynomial();
  }

  /** By output, then by source, at a frequency in cycles per row. NaN at a pole. */
  Complex[][] at(double frequency) {
    int outputs = model.outputCount();
    Optional<SquareSystem> system = SquareSystem.of(denominator(frequency).data, 2 * outputs);
    DMatrixRMaj solution = numerator(frequency);
    system.ifPresent(ofAr -> solution.setData(ofAr.solve(solution.data, sources.size())));
    Complex point = delay(-frequency, 1);
    boolean solved =
        poles.stream()
                .allMatch(
                    pole ->
                        point.subtract(new Complex(pole.real(), pole.imaginary())).norm()
                            > AT_A_POLE)
            && system.isPresent();
    Complex differences = differences(frequency);
    Complex[][] transfer = new Complex[outputs][sources.size()];
    for (int output = 0; output < outputs; output++) {
      for (int source = 0; source < sources.size(); source++) {
        Complex value =
            new Complex(solution.get(output, source), solution.get(outputs + output, source));
        value = sources.get(source).noise() ? value.divide(differences) : value;
        transfer[output][source] = solved && value.isFinite() ? value : Complex.NaN;
      }
    }
    return transfer;
  }

  /** The complex AR matrix X + iY as the real matrix [X -Y; Y X]. */
  private DMatrixRMaj denominator(double frequency) {
    int outputs = model.outputCount();
    DMatrixRMaj matrix = CommonOps_DDRM.identity(2 * outputs);
    for (int lag = 1; lag <= ar.length; lag++) {
      Complex turn = delay(frequency, lag);
      for (int entry = 0; entry < outputs * outputs; entry++) {
        int row = entry / outputs;
        int column = entry % outputs;
        Complex term = turn.multiply(ar[lag - 1][entry]);
        matrix.add(row, column, term.getReal());
        matrix.add(outputs + row, outputs + column, term.getReal());
        matrix.add(row, outputs + column, -term.getImaginary());
        matrix.add(outputs + row, column, term.getImaginary());
      }
    }
    return matrix;
  }

  /** Real parts above imaginary parts. */
  private DMatrixRMaj numerator(double frequency) {
    int outputs = model.outputCount();
    DMatrixRMaj matrix = new DMatrixRMaj(2 * outputs, sources.size());
    for (int source = 0; source < sources.size(); source++) {
      double[][] byLag = weights.get(source);
      for (int step = 0; step < byLag.length; step++) {
        Complex turn = delay(frequency, sources.get(source).delay(model) + step);
        for (int output = 0; output < outputs; output++) {
          matrix.add(output, source, byLag[step][output] * turn.getReal());
          matrix.add(outputs + output, source, byLag[step][output] * turn.getImaginary());
        }
      }
    }
    return matrix;
  }

  private Complex differences(double frequency) {
    Differencing differencing = model.differencing();
    Complex product =
        differencing.season() > 0 ? difference(frequency, differencing.season()) : Complex.ONE;
    for (int pass = 0; pass < differencing.order(); pass++) {
      product = product.multiply(difference(frequency, 1));
    }
    return product;
  }

  private static Complex difference(double frequency, int lag) {
    Complex difference = Complex.ONE.subtract(delay(frequency, lag));
    return difference.norm() < 1e-10 ? Complex.NaN : difference;
  }

  /** What a delay of so many rows multiplies a wave by. */
  static Complex delay(double frequency, int rows) {
    double angle = -2 * Math.PI * frequency * rows;
    return new Complex(Math.cos(angle), Math.sin(angle));
  }
}
