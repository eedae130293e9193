package dev.warpfit.program;

import dev.warpfit.hardware.GpuSpec;

/**
 * The {@link OccupancyModel}'s answer for one block on one GPU.
 *
 * @param blocksPerSm 0 if the block cannot be launched
 * @param share resident warps over the most that an SM holds
 * @param limitedBy the first of "warps", "registers", "blocks" and "shared" that allows no further
 *     block
 */
public record Occupancy(int blocksPerSm, double share, String limitedBy) {
  /** Computes the occupancy of a block with this much static and dynamic shared memory. */
  public static Occupancy of(GpuSpec gpu, int threads, int registers, int sharedBytes) {
    // With every input known, the builder folds the whole model into constants.
    ProgramBuilder builder = new ProgramBuilder(gpu.figures());
    OccupancyModel model =
        OccupancyModel.of(
            builder,
            builder.constant(threads),
            builder.constant(registers),
            builder.constant(sharedBytes));
    double blocks = builder.numberOf(model.blocksPerSm());
    String limit;
    if (builder.numberOf(model.warpLimit()) == blocks) {
      limit = "warps";
    } else if (builder.numberOf(model.registerLimit()) == blocks) {
      limit = "registers";
    } else {
      limit = builder.numberOf(model.blockLimit()) == blocks ? "blocks" : "shared";
    }
    return new Occupancy((int) blocks, builder.numberOf(model.occupancy()), limit);
  }
}
