package dev.warpfit.program;

import java.util.Locale;

/** The instruction set. Every value is an IEEE double, and truth is 1 or 0. */
enum Op {
  CONSTANT(0),
  SIZE(0),
  HARDWARE(0),
  COLUMN(0),
  TUNABLE(0),
  BLOCK_X(0),
  BLOCK_Y(0),
  BLOCK_Z(0),
  REGISTERS(0),
  STATIC_SHARED(0),
  FLOOR(1),
  CEIL(1),
  ADD(2),
  SUB(2),
  MUL(2),
  DIV(2),
  MIN(2),
  MAX(2),
  LESS(2),
  AT_MOST(2),
  EQUAL(2),
  SELECT(3);

  final int arity;

  Op(int arity) {
    this.arity = arity;
  }

  String mnemonic() {
    return name().toLowerCase(Locale.ROOT);
  }

  boolean isNamed() {
    return this == SIZE || this == HARDWARE || this == COLUMN || this == TUNABLE;
  }

  boolean commutes() {
    return this == ADD || this == MUL || this == MIN || this == MAX || this == EQUAL;
  }

  /** Defines the operation. Operands beyond its arity are ignored. */
  double apply(double a, double b, double c) {
    return switch (this) {
      case FLOOR -> Math.floor(a);
      case CEIL -> Math.ceil(a);
      case ADD -> a + b;
      case SUB -> a - b;
      case MUL -> a * b;
      case DIV -> a / b;
      case MIN -> Math.min(a, b);
      case MAX -> Math.max(a, b);
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case EQUAL -> a == b ? 1 : 0;
      case SELECT -> a != 0 ? b : c;
      default -> throw new IllegalStateException(this + " is an input, not an operation");
    };
  }
}
