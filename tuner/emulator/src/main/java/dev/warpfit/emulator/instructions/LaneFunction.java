package dev.warpfit.emulator.instructions;

/** One lane's result from up to three operands. It must accept any bits. */
@FunctionalInterface
interface LaneFunction {
  long apply(long a, long b, long c);

  /** Returns this function applied to each 16-bit half of its operands. */
  default LaneFunction paired() {
    return (a, b, c) -> (apply(a, b, c) & 0xFFFF) | apply(a >> 16, b >> 16, c >> 16) << 16;
  }
}
