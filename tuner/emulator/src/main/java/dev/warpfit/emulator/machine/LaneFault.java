package dev.warpfit.emulator.machine;

import dev.warpfit.emulator.KernelFault;

/** A fault of one lane, on its way to the warp, which adds the thread and the instruction. */
public final class LaneFault extends RuntimeException {
  private static final long serialVersionUID = 1L;

  final KernelFault.Kind kind;
  final int lane;

  public LaneFault(KernelFault.Kind kind, int lane, String problem) {
    super(problem, null, false, false);
    this.kind = kind;
    this.lane = lane;
  }
}
