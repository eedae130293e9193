package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.syntax.Type;
import java.util.function.LongBinaryOperator;

/**
 * Arithmetic on each byte or half of a word, which the SIMD intrinsics such as {@code __vsadu4}
 * use.
 */
final class PackedIntegers {
  private PackedIntegers() {}

  static Unit decode(Instruction in) {
    String name = in.opcode.name();
    boolean bytes = name.endsWith("4");
    Type result = element(in, bytes);
    Type left = element(in, bytes);
    Type right = element(in, bytes);
    boolean saturate = in.opcode.take("sat");
    boolean accumulate = in.opcode.take("add");
    LongBinaryOperator operation =
        switch (name.substring(0, name.length() - 1)) {
          case "vadd" -> (x, y) -> x + y;
          case "vsub" -> (x, y) -> x - y;
          case "vavrg" -> (x, y) -> (x + y + (x + y < 0 ? 0 : 1)) >> 1;
          case "vabsdiff" -> (x, y) -> Math.abs(x - y);
          case "vmin" -> Math::min;
          default -> Math::max;
        };
    in.compute(
        Type.B32,
        3,
        (a, b, c) -> {
          long total = accumulate ? c : 0;
          for (int shift = 0; shift < 32; shift += result.bits()) {
            long value = operation.applyAsLong(left.extend(a >> shift), right.extend(b >> shift));
            long kept =
                (saturate ? Conversions.clamp(value, result) : value) & (bytes ? 0xFF : 0xFFFF);
            total += accumulate ? value : kept << shift;
          }
          return total;
        });
    return Unit.INTEGER;
  }

  private static Type element(Instruction in, boolean bytes) {
    boolean signed = in.opcode.takeIntegerType().isSigned();
    return bytes ? (signed ? Type.S8 : Type.U8) : signed ? Type.S16 : Type.U16;
  }
}
