package dev.warpfit.profiler.model;

import java.util.Locale;

/**
 * The constants of the time model, each with the range that its physical meaning allows. They
 * belong to an architecture, never to a kernel. Times are in SM cycles.
 */
public enum Constant {
  /** L1: the cycles that a global access takes whatever it touches. */
  L1_ACCESS_CYCLES(0.05, 4),
  /** L1: the cycles for each line that an access touches. */
  L1_LINE_CYCLES(0.5, 4),
  /** The share of L1 that holds reused lines before conflicts evict them. */
  L1_USABLE_SHARE(0.1, 2),
  /** The share of reusable loads that go to L2 however much room L1 has. */
  L1_BYPASS_SHARE(0.001, 1),
  /** The link from an SM to L2: the cycles for each sector, either way. */
  LINK_SECTOR_CYCLES(0.2, 4),
  /** L2, per SM of the GPU: the cycles for each sector read. */
  L2_LOAD_SECTOR_CYCLES(0.3, 4),
  /** L2, per SM of the GPU: the cycles for each sector written. */
  L2_STORE_SECTOR_CYCLES(0.05, 6),
  /** L2, per SM of the GPU: the further cycles for each 64-byte segment written to. */
  L2_STORE_SEGMENT_CYCLES(0.05, 6),
  /** L2, per SM of the GPU: the further cycles to merge a partly written sector. */
  L2_PARTIAL_STORE_CYCLES(0.01, 6),
  /** The share of L2 that keeps data between one use and the next. */
  L2_USABLE_SHARE(0.2, 2),
  /** How many times L2 a wave's data must be before its blocks drift out of each other's reach. */
  L2_DRIFT_TOLERANCE(1, 32),
  /** The share of the DRAM's peak bandwidth that is reached. */
  DRAM_EFFICIENCY(0.6, 1),
  L1_LATENCY_CYCLES(20, 150),
  /** What an L1 miss adds. */
  L2_LATENCY_CYCLES(80, 350),
  /** What an L2 miss adds. */
  DRAM_LATENCY_CYCLES(100, 500),
  /** What each line of an access adds to its latency, since lines are served in turn. */
  LINE_LATENCY_CYCLES(0.5, 12),
  /** The latency of an arithmetic instruction. */
  CHAIN_CYCLES(3, 8),
  /** From the end of one block until the next runs in its place. */
  BLOCK_START_CYCLES(50, 1000),
  /** The share of a block's own use of its SM that it spends in step, overlapping no wait. */
  LOCKSTEP_SHARE(0.1, 1.5),
  /** The share of a block's own use of its SM by which its warps delay each other throughout. */
  QUEUE_SHARE(0.01, 0.6),
  /** For the whole GPU: the cycles between the starts of two blocks. */
  DISPATCH_CYCLES(1, 4),
  LAUNCH_CYCLES(500, 10000),
  /** The share of a lesser term that does not overlap with the greatest. */
  OVERLAP_LOSS(0.002, 0.2),
  /** What queueing adds when a second term is as great as the greatest. */
  CONTENTION_LOSS(0.01, 0.3);

  private final double least;
  private final double most;

  Constant(double least, double most) {
    this.least = least;
    this.most = most;
  }

  public double least() {
    return least;
  }

  public double most() {
    return most;
  }

  public String key() {
    return name().toLowerCase(Locale.ROOT);
  }
}
