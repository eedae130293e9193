package dev.warpfit.kernels.hardcases;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.concurrent.ConcurrentHashMap;

/** The functions exp(rate x), where the rate is the logarithm of the base. */
enum Exponential implements Series {
  BASE_E,
  BASE_2;

  private static final Map<MathContext, BigDecimal> LOG_2 = new ConcurrentHashMap<>();

  @Override
  public List<BigDecimal> taylor(double x, int degree, int digits) {
    MathContext context = new MathContext(digits + GUARD_DIGITS);
    BigDecimal rate =
        this == BASE_E
            ? BigDecimal.ONE
            : LOG_2.computeIfAbsent(context, c -> BigDecimalMath.log(BigDecimal.valueOf(2), c));
    List<BigDecimal> terms = new ArrayList<>();
    terms.add(BigDecimalMath.exp(new BigDecimal(x).multiply(rate, context), context));
    for (int j = 1; j <= degree; j++) {
      terms.add(terms.get(j - 1).multiply(rate).divide(BigDecimal.valueOf(j), context));
    }
    return terms;
  }

  @Override
  public OptionalDouble exactValue(double x) {
    boolean exact = this == BASE_E ? x == 0 : x == Math.rint(x);
    return exact ? OptionalDouble.of(Math.scalb(1.0, (int) x)) : OptionalDouble.empty();
  }

  @Override
  public double plateau(int run) {
    return Math.scalb(1.0, -54 - run);
  }
}
