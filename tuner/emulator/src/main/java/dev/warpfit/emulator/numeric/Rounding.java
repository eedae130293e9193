package dev.warpfit.emulator.numeric;

/** An IEEE 754 rounding direction. */
public enum Rounding {
  NEAREST,
  ZERO,
  DOWN,
  UP;

  /** Rounds to a whole number. */
  public double toInteger(double value) {
    return switch (this) {
      case NEAREST -> Math.rint(value);
      case ZERO -> value < 0 ? Math.ceil(value) : Math.floor(value);
      case DOWN -> Math.floor(value);
      case UP -> Math.ceil(value);
    };
  }

  /** Moves a result rounded to nearest, given the sign of the exact value minus that result. */
  double adjust(double nearest, double error) {
    if (error > 0 && (this == UP || (this == ZERO && nearest < 0))) {
      return Math.nextUp(nearest);
    } else if (error < 0 && (this == DOWN || (this == ZERO && nearest > 0))) {
      return Math.nextDown(nearest);
    }
    return nearest;
  }
}
