package dev.warpfit.program;

import java.util.List;
import java.util.function.IntUnaryOperator;

/**
 * One step of a program. Its operands are the positions of earlier steps, or {@link #NONE}.
 *
 * @param number the value of a constant
 * @param name the name of a size, hardware figure, column or tunable
 */
record Instruction(Op op, int a, int b, int c, double number, String name) {
  static final int NONE = -1;

  static Instruction constant(double number) {
    return new Instruction(Op.CONSTANT, NONE, NONE, NONE, number, "");
  }

  static Instruction input(Op op, String name) {
    return new Instruction(op, NONE, NONE, NONE, 0, name);
  }

  static Instruction operation(Op op, int a, int b, int c) {
    return new Instruction(op, a, b, c, 0, "");
  }

  int operand(int position) {
    return position == 0 ? a : position == 1 ? b : c;
  }

  /** Returns three operands: the first stands in for those that the operation lacks. */
  List<Integer> operands() {
    return List.of(a, b == NONE ? a : b, c == NONE ? a : c);
  }

  Instruction renumbered(IntUnaryOperator position) {
    if (op.arity == 0) {
      return this;
    }
    return operation(
        op,
        position.applyAsInt(a),
        b == NONE ? NONE : position.applyAsInt(b),
        c == NONE ? NONE : position.applyAsInt(c));
  }

  // Written out, because a record's own versions cost a short-lived JVM tens of milliseconds.
  @Override
  public boolean equals(Object other) {
    return other instanceof Instruction that
        && op == that.op
        && a == that.a
        && b == that.b
        && c == that.c
        && Double.compare(number, that.number) == 0
        && name.equals(that.name);
  }

  @Override
  public int hashCode() {
    return ((op.name().hashCode() * 8191 + a) * 8191 + b) * 8191
        + c
        + Double.hashCode(number)
        + name.hashCode();
  }
}
