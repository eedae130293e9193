package dev.warpfit.emulator.instructions;

import dev.warpfit.emulator.Unit;
import dev.warpfit.emulator.syntax.Type;
import java.util.Set;

/** Counting, finding, extracting and rearranging bits. */
final class BitFields {
  private BitFields() {}

  static Unit decode(Instruction in) {
    Type type = in.opcode.takeIntegerType();
    int unused = 64 - type.bits();
    String name = in.opcode.name();
    switch (name) {
      case "popc" -> in.compute(type, 1, (a, b, c) -> Long.bitCount(a << unused));
      case "clz" ->
          in.compute(type, 1, (a, b, c) -> Long.numberOfLeadingZeros(type.extend(a)) - unused);
      case "brev" -> in.compute(type, 1, (a, b, c) -> Long.reverse(a) >>> unused);
      case "bfind" -> in.compute(type, 1, highestBit(type, in.opcode.take("shiftamt")));
      case "fns" -> in.compute(type, 3, (a, b, c) -> nthSetBit((int) a, (int) b, (int) c));
      case "bfe" ->
          in.compute(type, 3, (a, b, c) -> extract(type, a, (int) b & 0xFF, (int) c & 0xFF));
      case "bfi" -> {
        int field =
            in.derive((a, b, c) -> (a & 0xFF) | (b & 0xFF) << 8, in.source(3), in.source(4));
        in.set(
            in.target(0),
            (a, b, c) -> insert(a, b, (int) c & 0xFF, (int) c >> 8),
            in.source(1),
            in.source(2),
            field);
      }
      case "prmt" -> in.compute(type, 3, permutation(in));
      default -> {
        long kept = in.opcode.takeOne("wrap", "clamp").equals("wrap") ? 31 : 0xFFFF_FFFFL;
        in.compute(
            type,
            2,
            name.equals("bmsk")
                ? (a, b, c) -> ones((int) Math.min(b & kept, 32)) << Math.min(a & kept, 32)
                : (a, b, c) -> extract(type, a, 0, (int) Math.min(b & kept, 32)));
      }
    }
    return Set.of("popc", "clz", "brev", "bfind", "fns").contains(name)
        ? Unit.SPECIAL
        : Unit.INTEGER;
  }

  private static long ones(int count) {
    return count >= 64 ? -1 : (1L << count) - 1;
  }

  private static LaneFunction highestBit(Type type, boolean asShift) {
    return (a, b, c) -> {
      long value = type.extend(a);
      int bit = 63 - Long.numberOfLeadingZeros(type.isSigned() && value < 0 ? ~value : value);
      return asShift && bit >= 0 ? type.bits() - 1 - bit : bit;
    };
  }

  private static long extract(Type type, long bits, int position, int length) {
    if (length == 0) {
      return 0;
    } else if (!type.isSigned()) {
      return position < 64 ? (type.extend(bits) >>> position) & ones(length) : 0;
    }
    int spare = 64 - Math.min(length, 64);
    return type.extend(bits) >> Math.min(position, 63) << spare >> spare;
  }

  private static long insert(long field, long into, int position, int length) {
    long where = position < 64 ? ones(length) << position : 0;
    return (into & ~where) | (field << position & where);
  }

  private static int nthSetBit(int bits, int base, int offset) {
    if (offset == 0) {
      return ((bits >>> base) & 1) == 0 ? -1 : base;
    }
    long left = Math.abs((long) offset);
    for (int bit = base; bit >= 0 && bit < 32; bit += Integer.signum(offset)) {
      left -= (bits >>> bit) & 1;
      if (left == 0) {
        return bit;
      }
    }
    return -1;
  }

  private static LaneFunction permutation(Instruction in) {
    // The four selectors that a mode picks from, 16 bits each.
    long selectors =
        switch (in.opcode.takeAny("f4e", "b4e", "rc8", "ecl", "ecr", "rc16")) {
          case "f4e" -> 0x6543_5432_4321_3210L;
          case "b4e" -> 0x0123_7012_6701_5670L;
          case "rc8" -> 0x3333_2222_1111_0000L;
          case "ecl" -> 0x3333_3222_3211_3210L;
          case "ecr" -> 0x3210_2210_1110_0000L;
          case "rc16" -> 0x3232_1010_3232_1010L;
          default -> 0;
        };
    return (a, b, c) -> {
      long bytes = b << 32 | (a & 0xFFFF_FFFFL);
      long selector = selectors == 0 ? c : selectors >>> (16 * (c & 3));
      long result = 0;
      for (int i = 0; i < 4; i++, selector >>>= 4) {
        byte picked = (byte) (bytes >>> (8 * (selector & 7)));
        result |= ((selector & 8) == 0 ? picked & 0xFFL : (picked >> 7) & 0xFFL) << (8 * i);
      }
      return result;
    };
  }
}
