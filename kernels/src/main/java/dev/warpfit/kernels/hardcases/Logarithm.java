package dev.warpfit.kernels.hardcases;

import ch.obermuhlner.math.big.BigDecimalMath;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** The natural logarithm. Its Taylor coefficient of order j is -1 / (j (-x)^j). */
enum Logarithm implements Series {
  NATURAL;

  @Override
  public List<BigDecimal> taylor(double x, int degree, int digits) {
    MathContext context = new MathContext(digits + GUARD_DIGITS);
    BigDecimal argument = new BigDecimal(x, context);
    List<BigDecimal> terms = new ArrayList<>();
    terms.add(BigDecimalMath.log(argument, context));
    BigDecimal power = BigDecimal.ONE.negate();
    for (int j = 1; j <= degree; j++) {
      power = power.divide(argument.negate(), context);
      terms.add(power.divide(BigDecimal.valueOf(j), context));
    }
    return terms;
  }

  @Override
  public OptionalDouble exactValue(double x) {
    return x == 1 ? OptionalDouble.of(0) : OptionalDouble.empty();
  }
}
