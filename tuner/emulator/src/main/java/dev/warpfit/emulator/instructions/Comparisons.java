package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.numeric.Format;
import dev.warpfit.emulator.numeric.Rounding;
import dev.warpfit.emulator.syntax.Type;
import java.util.Arrays;

/** Comparison, selection and classification. */
final class Comparisons {
  private static final int LESS = 1;
  private static final int EQUAL = 2;
  private static final int GREATER = 4;
  private static final int UNORDERED = 8;

  private Comparisons() {}

  static Unit decode(Instruction in) {
    Type type = in.opcode.takeType();
    return switch (in.opcode.name()) {
      case "setp" -> setPredicate(in, type);
      case "set" -> setValue(in, type);
      case "testp" -> classify(in, FloatMode.of(in, type));
      case "selp" -> {
        in.set(
            in.target(0),
            (a, b, c) -> b ^ ((a ^ b) & -(c & 1)),
            in.source(1, type),
            in.source(2, type),
            in.source(3));
        yield Unit.INTEGER;
      }
      default -> selectBySign(in, type);
    };
  }

  private static Unit setPredicate(Instruction in, Type type) {
    LaneFunction test = test(in, type);
    String connective = in.opcode.takeAny("and", "or", "xor");
    if (connective.isEmpty() && in.parts(0).size() == 1 && !type.isPair()) {
      in.compute(type, 2, test);
      return unit(in, type);
    }
    LaneFunction both =
        type.isPair() ? test.paired() : (a, b, c) -> test.apply(a, b, c) == 0 ? 1 << 16 : 1;
    int outcomes = combine(in, connective, in.derive(both, in.source(1, type), in.source(2, type)));
    int[] targets = in.targetPair(0);
    in.set(targets[0], (a, b, c) -> a, outcomes);
    in.set(targets[1], (a, b, c) -> a >> 16, outcomes);
    return unit(in, type);
  }

  private static Unit setValue(Instruction in, Type result) {
    Type type = in.opcode.takeType();
    LaneFunction test = test(in, type);
    int outcomes =
        in.derive(type.isPair() ? test.paired() : test, in.source(1, type), in.source(2, type));
    long yes = result.isFloat() ? FloatMode.format(in, result).encode(1, Rounding.NEAREST) : -1;
    LaneFunction value = (a, b, c) -> -(a & 1) & yes;
    in.set(
        in.target(0),
        type.isPair() ? value.paired() : value,
        combine(in, in.opcode.takeAny("and", "or", "xor"), outcomes));
    return unit(in, type);
  }

  /** Joins the outcomes in bits 0 and 16 with the predicate that is the last operand. */
  private static int combine(Instruction in, String connective, int outcomes) {
    return connective.isEmpty()
        ? outcomes
        : in.derive(
            Logic.connective(connective), outcomes, in.derive((a, b, c) -> -(a & 1), in.source(3)));
  }

  private static Unit unit(Instruction in, Type type) {
    return type.isFloat() ? FloatMode.of(in, type).unit() : Unit.INTEGER;
  }

  /** Returns the comparison, as 0 or 1. */
  private static LaneFunction test(Instruction in, Type type) {
    if (type.isFloat()) {
      FloatMode mode = FloatMode.of(in, type);
      int accepted = floatOutcomes(in);
      return (a, b, c) -> {
        double x = mode.read(a);
        double y = mode.read(b);
        int outcome = x < y ? LESS : x > y ? GREATER : x == y ? EQUAL : UNORDERED;
        return (accepted & outcome) == 0 ? 0 : 1;
      };
    }
    return switch (in.opcode.takeOne("eq", "ne", "lt", "le", "gt", "ge", "lo", "ls", "hi", "hs")) {
      case "eq" -> (a, b, c) -> type.order(a) == type.order(b) ? 1 : 0;
      case "ne" -> (a, b, c) -> type.order(a) != type.order(b) ? 1 : 0;
      case "lt", "lo" -> (a, b, c) -> type.order(a) < type.order(b) ? 1 : 0;
      case "le", "ls" -> (a, b, c) -> type.order(a) <= type.order(b) ? 1 : 0;
      case "gt", "hi" -> (a, b, c) -> type.order(a) > type.order(b) ? 1 : 0;
      default -> (a, b, c) -> type.order(a) >= type.order(b) ? 1 : 0;
    };
  }

  private static int floatOutcomes(Instruction in) {
    // Each name stands at the position whose bits are the outcomes that it accepts, less one.
    String[] names = {
      "lt", "eq", "le", "gt", "ne", "ge", "num", "nan", "ltu", "equ", "leu", "gtu", "neu", "geu"
    };
    return Arrays.asList(names).indexOf(in.opcode.takeOne(names)) + 1;
  }

  private static Unit selectBySign(Instruction in, Type type) {
    Type tested = in.opcode.takeType();
    FloatMode mode = tested.isFloat() ? FloatMode.of(in, tested) : null;
    in.set(
        in.target(0),
        mode == null ? (a, b, c) -> (int) c >= 0 ? a : b : (a, b, c) -> mode.read(c) >= 0 ? a : b,
        in.source(1, type),
        in.source(2, type),
        in.source(3, tested));
    return Unit.INTEGER;
  }

  private static Unit classify(Instruction in, FloatMode mode) {
    Format format = mode.format();
    LaneFunction test =
        switch (in.opcode.takeOne(
            "finite", "infinite", "number", "notanumber", "normal", "subnormal")) {
          case "finite" -> (a, b, c) -> Double.isFinite(format.decode(a)) ? 1 : 0;
          case "infinite" -> (a, b, c) -> Double.isInfinite(format.decode(a)) ? 1 : 0;
          case "number" -> (a, b, c) -> Double.isNaN(format.decode(a)) ? 0 : 1;
          case "notanumber" -> (a, b, c) -> Double.isNaN(format.decode(a)) ? 1 : 0;
          case "normal" ->
              (a, b, c) -> Double.isFinite(format.decode(a)) && !format.isSubnormal(a) ? 1 : 0;
          default -> (a, b, c) -> format.isSubnormal(a) ? 1 : 0;
        };
    in.compute(format == Format.DOUBLE ? Type.F64 : Type.F32, 1, test);
    return mode.unit();
  }
}
