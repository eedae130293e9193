package dev.warpfit.program;

import dev.warpfit.hardware.Figure;

/**
 * How many blocks one SM holds at once: the least that its block slots, warp slots, registers and
 * shared memory allow. Each limit is in blocks, and is 0 where the block cannot be launched.
 *
 * @param occupancy resident warps as a share of the most that an SM holds
 */
public record OccupancyModel(
    Value warpsPerBlock,
    Value blockLimit,
    Value warpLimit,
    Value registerLimit,
    Value sharedLimit,
    Value blocksPerSm,
    Value occupancy) {

  private static final int WARP_THREADS = 32;

  /** A warp's registers are allocated in units of this many. */
  private static final int REGISTER_UNIT = 256;

  /** The launch check counts a block's warps in groups of this many. */
  private static final int WARP_GROUP = 4;

  /**
   * Builds the model.
   *
   * @param sharedBytes static and dynamic together; above 48 KB the function is taken to opt in
   */
  public static OccupancyModel of(
      ProgramBuilder builder, Value threads, Value registers, Value sharedBytes) {
    Value warps = threads.ceilDiv(WARP_THREADS);
    Value warpSlots = builder.hardware(Figure.MAX_WARPS_PER_SM);
    Value blockLimit = builder.hardware(Figure.MAX_BLOCKS_PER_SM);
    Value warpLimit =
        warpSlots
            .floorDiv(warps)
            .times(threads.atMost(builder.hardware(Figure.MAX_THREADS_PER_BLOCK)));
    Value registerLimit = registerLimit(builder, warps, registers);
    Value sharedLimit = sharedLimit(builder, sharedBytes);
    Value blocks = blockLimit.min(warpLimit).min(registerLimit).min(sharedLimit);
    Value occupancy = blocks.times(warps).over(warpSlots);
    return new OccupancyModel(
        warps, blockLimit, warpLimit, registerLimit, sharedLimit, blocks, occupancy);
  }

  private static Value registerLimit(ProgramBuilder builder, Value warps, Value registers) {
    Value perWarp = registers.times(WARP_THREADS).roundUp(REGISTER_UNIT).max(1);
    Value partitions = builder.hardware(Figure.REGISTER_PARTITIONS);
    Value warpsPerPartition =
        builder.hardware(Figure.REGISTERS_PER_SM).over(partitions).floorDiv(perWarp);
    Value fits =
        perWarp
            .times(warps.roundUp(WARP_GROUP))
            .atMost(builder.hardware(Figure.REGISTERS_PER_BLOCK))
            .and(registers.atMost(builder.hardware(Figure.MAX_REGISTERS_PER_THREAD)));
    return warpsPerPartition.times(partitions).floorDiv(warps).times(fits);
  }

  private static Value sharedLimit(ProgramBuilder builder, Value sharedBytes) {
    Value reserved = builder.hardware(Figure.RESERVED_SHARED_BYTES);
    Value allocated =
        sharedBytes.plus(reserved).roundUp(builder.hardware(Figure.SHARED_UNIT_BYTES)).max(1);
    Value fits = allocated.atMost(builder.hardware(Figure.SHARED_BYTES_PER_BLOCK).plus(reserved));
    return builder.hardware(Figure.SHARED_BYTES_PER_SM).floorDiv(allocated).times(fits);
  }
}
