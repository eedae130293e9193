package dev.warpfit.emulator.machine;

/** What an instruction does. It holds no state of a run, so all threads share it. */
@FunctionalInterface
public interface Op {
  /** Acts on the lanes of a mask, which is never empty. */
  void execute(Warp warp, int mask);
}
