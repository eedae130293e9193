package dev.warpfit.profiler.expression;

import dev.warpfit.program.Value;

/** An operation on two integers, computed exactly or built into a rational program. */
public enum Operator {
  OR("or", Precedence.OR),
  AND("and", Precedence.AND),
  LESS("<", Precedence.COMPARISON),
  AT_MOST("<=", Precedence.COMPARISON),
  GREATER(">", Precedence.COMPARISON),
  AT_LEAST(">=", Precedence.COMPARISON),
  EQUAL("==", Precedence.COMPARISON),
  UNEQUAL("!=", Precedence.COMPARISON),
  PLUS("+", Precedence.SUM),
  MINUS("-", Precedence.SUM),
  TIMES("*", Precedence.PRODUCT),
  DIVIDE("/", Precedence.PRODUCT),
  /** The same as {@link #DIVIDE}; kept apart because Python text means two things by them. */
  FLOOR_DIVIDE("//", Precedence.PRODUCT),
  MODULO("%", Precedence.PRODUCT),
  POWER("**", Precedence.POWER),
  MIN("min", Precedence.ATOM),
  MAX("max", Precedence.ATOM),
  CEIL_DIV("ceil_div", Precedence.ATOM);

  private static final int EXPONENT_BITS = 6;

  final String symbol;
  final Precedence precedence;

  Operator(String symbol, Precedence precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  /** Throws an {@link ArithmeticException} that names the trouble where there is no result. */
  long apply(long a, long b) {
    return switch (this) {
      case OR -> truth(a != 0 || b != 0);
      case AND -> truth(a != 0 && b != 0);
      case LESS -> truth(a < b);
      case AT_MOST -> truth(a <= b);
      case GREATER -> truth(a > b);
      case AT_LEAST -> truth(a >= b);
      case EQUAL -> truth(a == b);
      case UNEQUAL -> truth(a != b);
      case PLUS -> Math.addExact(a, b);
      case MINUS -> Math.subtractExact(a, b);
      case TIMES -> Math.multiplyExact(a, b);
      case DIVIDE, FLOOR_DIVIDE -> quotient(a, b);
      case MODULO -> Math.floorMod(a, divisor(b));
      case POWER -> power(a, b);
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case CEIL_DIV -> quotient(a, b) + truth(a % b != 0);
    };
  }

  Value lower(Value a, Value b, Value zero, Value one) {
    return switch (this) {
      // Selection keeps out a division by zero that the left side guards against.
      case OR -> a.equalTo(zero).select(b.equalTo(zero).not(), one);
      case AND -> a.equalTo(zero).select(zero, b.equalTo(zero).not());
      case LESS -> a.lessThan(b);
      case AT_MOST -> a.atMost(b);
      case GREATER -> b.lessThan(a);
      case AT_LEAST -> b.atMost(a);
      case EQUAL -> a.equalTo(b);
      case UNEQUAL -> a.equalTo(b).not();
      case PLUS -> a.plus(b);
      case MINUS -> a.minus(b);
      case TIMES -> a.times(b);
      case DIVIDE, FLOOR_DIVIDE -> a.over(b).floor();
      case MODULO -> a.minus(a.over(b).floor().times(b));
      case POWER -> power(a, b, one);
      case MIN -> a.min(b);
      case MAX -> a.max(b);
      case CEIL_DIV -> a.over(b).ceil();
    };
  }

  private static long truth(boolean holds) {
    return holds ? 1 : 0;
  }

  private static long divisor(long b) {
    if (b == 0) {
      throw new ArithmeticException("division by zero");
    }
    return b;
  }

  private static long quotient(long a, long b) {
    return b == -1 ? Math.negateExact(a) : Math.floorDiv(a, divisor(b));
  }

  private static long power(long base, long exponent) {
    if (exponent < 0 || exponent >= 1 << EXPONENT_BITS) {
      throw new ArithmeticException("an exponent outside 0 to 63");
    }
    long result = 1;
    for (int i = 0; i < exponent; i++) {
      result = Math.multiplyExact(result, base);
    }
    return result;
  }

  /** Square and multiply over the exponent's bits; a constant exponent folds to a product. */
  private static Value power(Value base, Value exponent, Value one) {
    Value result = one;
    Value square = base;
    Value rest = exponent;
    for (int bit = 0; bit < EXPONENT_BITS; bit++) {
      Value half = rest.over(2).floor();
      result = rest.equalTo(half.times(2)).select(result, result.times(square));
      square = square.times(square);
      rest = half;
    }
    return result;
  }
}
