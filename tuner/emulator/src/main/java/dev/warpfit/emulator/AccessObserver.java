package dev.warpfit.emulator;

/** Sees every warp's request to global memory. With several workers it is called from all. */
@FunctionalInterface
public interface AccessObserver {
  /**
   * Reports one request.
   *
   * @param site the instruction's index in {@link Entry#sites()}
   * @param block the block's position in the run's order
   * @param warp the warp's index in its block
   * @param laneMask the lanes that take part, never none
   * @param addresses 32 addresses by lane, valid for the lanes in the mask and only during the call
   */
  void access(
      int site,
      int block,
      int warp,
      AccessKind kind,
      int bytesPerLane,
      int laneMask,
      long[] addresses);
}
