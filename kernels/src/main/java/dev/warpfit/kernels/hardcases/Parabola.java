package dev.warpfit.kernels.hardcases;

import java.util.function.LongPredicate;

/** The fractions value + slope t + curvature C(t, 2), for t = 0, 1, 2, ... */
record Parabola(Fraction value, Fraction slope, Fraction curvature) {
  /** Returns the same parabola, starting at t = offset. */
  Parabola from(long offset) {
    return new Parabola(
        value.plus(slope.times(offset)).plus(curvature.times(offset * (offset - 1) / 2)),
        slope.plus(curvature.times(offset)),
        curvature);
  }

  /** Returns the slope of the line through the points at t = 0 and t = length - 1. */
  Fraction chordSlope(int length) {
    return slope.plus(curvature.times(length / 2 - 1));
  }

  /**
   * Offers start + t to the sink for every t below length whose fraction is at most the ceiling.
   * Returns false as soon as the sink does.
   */
  boolean scan(int length, Fraction ceiling, long start, LongPredicate sink) {
    int t = nextAtMost(0, length, ceiling.high());
    for (; t < length; t = nextAtMost(t + 1, length, ceiling.high())) {
      if (from(t).value().isAtMost(ceiling) && !sink.test(start + t)) {
        return false;
      }
    }
    return true;
  }

  /** Returns the next t whose high word is at most the limit, or else one of at least length. */
  private int nextAtMost(int first, int length, long limit) {
    Parabola rest = from(first);
    // The offset of 2^63 turns the unsigned comparison into a signed one.
    long high = rest.value.high() + Long.MIN_VALUE;
    long signedLimit = limit + Long.MIN_VALUE;
    long low = rest.value.low();
    long slopeHigh = rest.slope.high();
    long slopeLow = rest.slope.low();
    long curvatureHigh = curvature.high();
    long curvatureLow = curvature.low();
    int t = first;
    for (; t < length && high > signedLimit; t++) {
      long sum = low + slopeLow;
      high += slopeHigh + Fraction.carry(low, slopeLow, sum);
      low = sum;
      sum = slopeLow + curvatureLow;
      slopeHigh += curvatureHigh + Fraction.carry(slopeLow, curvatureLow, sum);
      slopeLow = sum;
    }
    return t;
  }
}
