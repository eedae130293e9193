package dev.warpfit.kernels.hardcases;

import java.math.BigDecimal;
import java.math.BigInteger;

/**
 * Consecutive inputs under one polynomial. The polynomial is raised by the tolerance, 2^-run plus
 * the error bound, so that every case has a fraction from 0 to twice the tolerance.
 *
 * @param tables the polynomial's tables at the first interval; to be copied, not stepped
 * @param ceiling the greatest fraction that a candidate can have
 * @param error the bound on the distance between the parabolas and the function
 */
record Block(
    Shape shape,
    long inputs,
    DifferenceTables tables,
    Fraction ceiling,
    Band intervalBand,
    Band partBand,
    double error) {
  private static final BigInteger ALL_ONES = BigInteger.ONE.shiftLeft(128).subtract(BigInteger.ONE);

  static Block of(BigInteger[] polynomial, Shape shape, long inputs, int run, ErrorBounds bounds) {
    double error = bounds.total(shape, inputs);
    double tolerance = Math.nextUp(Math.scalb(1.0, -run) + error);
    BigInteger units = ResultBits.scaled(new BigDecimal(tolerance), 128).add(BigInteger.ONE);
    BigInteger[] raised = polynomial.clone();
    raised[0] = raised[0].add(units.shiftLeft(DifferenceTables.COEFFICIENT_BITS - 128));
    double ceiling = Math.nextUp(2 * tolerance + 0x1p-127);
    return new Block(
        shape,
        inputs,
        DifferenceTables.of(raised, shape.intervalLength()),
        Fraction.of(units.shiftLeft(1).min(ALL_ONES)),
        band(shape.intervalLength(), ceiling, shape, inputs, bounds),
        band(shape.partLength(), ceiling, shape, inputs, bounds),
        error);
  }

  int intervals() {
    return shape.intervals(inputs);
  }

  private static Band band(
      int length, double ceiling, Shape shape, long inputs, ErrorBounds bounds) {
    return Band.of(
        length, ceiling, bounds.sag(shape, inputs, length), bounds.bulge(shape, inputs, length));
  }
}
