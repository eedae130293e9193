package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.syntax.Type;

/**
 * The functions of the special-function unit. PTX only bounds their error; here they are as close
 * as double precision makes them, and the same on every host.
 */
final class Approximations {
  private static final double LN_2 = StrictMath.log(2);

  private Approximations() {}

  static Unit decode(Instruction in) {
    in.opcode.takeOne("approx");
    Type type = in.opcode.takeType();
    FloatMode mode = FloatMode.of(in, type);
    LaneFunction function =
        switch (in.opcode.name()) {
          case "rsqrt" -> (a, b, c) -> mode.write(1 / Math.sqrt(mode.read(a)));
          case "sin" -> (a, b, c) -> mode.write(StrictMath.sin(mode.read(a)));
          case "cos" -> (a, b, c) -> mode.write(StrictMath.cos(mode.read(a)));
          case "tanh" -> (a, b, c) -> mode.write(StrictMath.tanh(mode.read(a)));
          case "lg2" -> (a, b, c) -> mode.write(StrictMath.log(mode.read(a)) / LN_2);
          default -> (a, b, c) -> mode.write(exp2(mode.read(a)));
        };
    in.compute(type, 1, type.isPair() ? function.paired() : function);
    return Unit.SPECIAL;
  }

  private static double exp2(double x) {
    double bounded = Math.max(-2000, Math.min(2000, x));
    double whole = Math.rint(bounded);
    return Math.scalb(StrictMath.exp((bounded - whole) * LN_2), (int) whole);
  }
}
