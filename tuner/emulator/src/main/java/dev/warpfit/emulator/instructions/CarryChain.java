package dev.warpfit.emulator.instructions;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.machine.Op;
import dev.warpfit.emulator.machine.RegisterPlan;
import dev.warpfit.emulator.machine.Warp;
import dev.warpfit.emulator.syntax.Type;

/**
 * Addition, subtraction and multiply-add that read or write the carry flag. A subtraction is a + ~b
 * + 1, and leaves the flag set when it does not borrow. The PTX manual has it the other way round,
 * which only shows when a chain mixes the two; NVIDIA's own 128-bit division does, and needs this.
 */
final class CarryChain extends Op {
  private final int target;
  private final int left;
  private final int right;
  private final int carryIn;
  private final int carryOut;
  private final int topBit;

  /** All ones for a subtraction. */
  private final long flip;

  private CarryChain(Instruction in, Type type, int left, int right) {
    this.left = left;
    this.right = right;
    target = in.target(0);
    flip = in.opcode.name().startsWith("sub") ? -1 : 0;
    carryIn =
        in.opcode.name().endsWith("c") ? in.read(RegisterPlan.CARRY) : in.symbols.constant(-flip);
    carryOut = in.opcode.take("cc") ? in.write(RegisterPlan.CARRY) : RegisterPlan.SINK;
    topBit = type.bits() - 1;
  }

  static Unit decode(Instruction in) {
    Type type = in.opcode.takeIntegerType();
    switch (in.opcode.name()) {
      case "add", "addc", "sub", "subc" -> {
        in.add(new CarryChain(in, type, in.source(1), in.source(2)));
        return Unit.INTEGER;
      }
      case "mad", "madc" -> {
        int product =
            in.derive(IntegerArithmetic.multiplyAdd(in, type), in.source(1), in.source(2));
        in.add(new CarryChain(in, type, product, in.source(3)));
        return Unit.INTEGER_MULTIPLY;
      }
      default -> throw in.opcode.unknown();
    }
  }

  @Override
  public void execute(Warp warp, int mask) {
    long[] a = warp.read(left);
    long[] b = warp.read(right);
    long[] in = warp.read(carryIn);
    long[] d = warp.write(target, mask);
    long[] out = warp.write(carryOut, mask);

    if (warp.isWhole(mask)) {
      for (int lane = 0; lane < LANES; lane++) {
        add(lane, d, a[lane], b[lane] ^ flip, in[lane], out);
      }
    } else {
      for (int rest = mask; rest != 0; rest &= rest - 1) {
        int lane = Integer.numberOfTrailingZeros(rest);
        add(lane, d, a[lane], b[lane] ^ flip, in[lane], out);
      }
    }
  }

  private void add(int lane, long[] d, long a, long b, long carry, long[] out) {
    long sum = a + b + carry;
    out[lane] = (((a & b) | ((a | b) & ~sum)) >>> topBit) & 1;
    d[lane] = sum;
  }
}
