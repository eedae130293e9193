package dev.warpfit.emulator;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.Consumer;

/**
 * How to run a launch. Start from {@link #DEFAULT} and use the {@code with} methods, which say what
 * each component means.
 */
public record RunOptions(
    Optional<List<Extent>> blocks,
    int warpMask,
    BlockOrder blockOrder,
    int workers,
    boolean checks,
    OptionalInt leftover,
    boolean counting,
    long budget,
    long window,
    Optional<AccessObserver> observer,
    Consumer<String> output) {

  /**
   * The whole grid in order on the calling thread, with counting and without checks, a budget of 2
   * × 10¹⁰ warp instructions, and {@code printf} going to standard error.
   */
  public static final RunOptions DEFAULT =
      new RunOptions(
          Optional.empty(),
          -1,
          BlockOrder.FORWARD,
          1,
          false,
          OptionalInt.empty(),
          true,
          20_000_000_000L,
          Long.MAX_VALUE,
          Optional.empty(),
          text -> System.err.print(text));

  /** Checks the numbers. */
  public RunOptions {
    if (workers < 1 || budget < 1 || window < 1) {
      throw new IllegalArgumentException("workers, budget and window must be positive");
    }
  }

  /** Runs only the blocks with these indices, in this order. */
  public RunOptions withBlocks(List<Extent> blockIndices) {
    return new RunOptions(
        Optional.of(List.copyOf(blockIndices)),
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /** Runs only these warps of each block. The others count as having exited. */
  public RunOptions withWarps(List<Integer> warps) {
    int mask = 0;
    for (int warp : warps) {
      mask |= 1 << Objects.checkIndex(warp, Integer.SIZE);
    }
    return new RunOptions(
        blocks,
        mask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /** Starts the blocks in this order. */
  public RunOptions withBlockOrder(BlockOrder blockOrder) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /** Spreads the blocks over this many threads. Only with one is a run sure to repeat exactly. */
  public RunOptions withWorkers(int workers) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /**
   * Looks for shared-memory races, reads of unwritten shared memory, divergent barriers and
   * shuffles from inactive lanes. Bounds and alignment are always checked.
   */
  public RunOptions withChecks(boolean checks) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /**
   * Starts every byte of shared memory with this value, as another kernel might leave it, and lets
   * the kernel read what it has not written. By default the bytes are zero and checks forbid that.
   */
  public RunOptions withLeftover(int value) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        OptionalInt.of(value),
        counting,
        budget,
        window,
        observer,
        output);
  }

  /** Turns the memory counters and {@link Counters#nmdm} on or off. Instructions always count. */
  public RunOptions withCounting(boolean counting) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }

  /**
   * Faults with {@link KernelFault.Kind#BUDGET} once all warps together have run more than this.
   */
  public RunOptions withBudget(long warpInstructions) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        warpInstructions,
        window,
        observer,
        output);
  }

  /** Ends each warp quietly once it has run about this many instructions. */
  public RunOptions withWindow(long warpInstructions) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        warpInstructions,
        observer,
        output);
  }

  /** Reports every request to global memory. */
  public RunOptions withObserver(AccessObserver observer) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        Optional.of(observer),
        output);
  }

  /** Sends the text of each {@code printf} here. */
  public RunOptions withOutput(Consumer<String> output) {
    return new RunOptions(
        blocks,
        warpMask,
        blockOrder,
        workers,
        checks,
        leftover,
        counting,
        budget,
        window,
        observer,
        output);
  }
}
