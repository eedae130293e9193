package dev.warpfit.kernels.hardcases;

import dev.warpfit.BadInputException;
import java.util.Locale;

/** The functions that can be searched. */
public enum ElementaryFunction {
  /** e^x, wherever it is finite and normal. */
  EXP(-0x1.6232bdd7abcd2p+9, 0x1.62e42fefa39efp+9),
  /** 2^x, wherever it is finite and normal. */
  EXP2(-1022, 0x1.fffffffffffffp+9),
  /** The natural logarithm of a positive number. */
  LOG(Double.MIN_VALUE, Double.MAX_VALUE);

  private final double lowest;
  private final double highest;

  ElementaryFunction(double lowest, double highest) {
    this.lowest = lowest;
    this.highest = highest;
  }

  /** Returns the lowest supported input. */
  public double lowest() {
    return lowest;
  }

  /** Returns the highest supported input. */
  public double highest() {
    return highest;
  }

  /**
   * Returns how many identical bits follow the round bit of this function's value at x, or {@link
   * HardCase#EXACT}.
   */
  public int run(double x) {
    requireSupported(x, x);
    return ResultBits.of(series(), x).run();
  }

  /** Returns the function's name in C. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }

  Series series() {
    return switch (this) {
      case EXP -> Exponential.BASE_E;
      case EXP2 -> Exponential.BASE_2;
      case LOG -> Logarithm.NATURAL;
    };
  }

  void requireSupported(double first, double last) {
    if (Double.isNaN(first) || Double.isNaN(last)) {
      throw new BadInputException("NaN is outside the domain of " + this);
    }
    if (this == LOG && first <= 0) {
      throw new BadInputException(
          Ordinals.hex(first) + " is outside the domain of log, which is the positive numbers");
    }
    if (first < lowest || last > highest) {
      throw new BadInputException(
          "%s is outside the supported range of %s: its result %s. Supported: %s"
              .formatted(
                  Ordinals.hex(first < lowest ? first : last),
                  this,
                  first < lowest ? "is not a normal number" : "overflows",
                  Ordinals.range(Ordinals.of(lowest), Ordinals.of(highest) + 1)));
    }
  }
}
