package dev.warpfit.profiler.model;

import dev.warpfit.profiler.sample.Count;
import dev.warpfit.program.ProgramBuilder;
import dev.warpfit.program.Value;

/**
 * The model of Hong and Kim (ISCA 2009), kept to compare with. It sets the warps that can wait for
 * memory at once (MWP) against those that can compute during one wait (CWP), and knows no caches.
 * The constants are those of KLARAPTOR's device files.
 */
final class MwpCwp {
  private static final double MEMORY_LATENCY_CYCLES = 500;
  private static final double DEPARTURE_DELAY_CYCLES = 2;
  private static final double ISSUE_CYCLES = 1;
  private static final double TRANSACTION_BYTES = 128;

  private MwpCwp() {}

  static Value milliseconds(ProgramBuilder builder) {
    Launch launch = new Launch(builder);
    Value accesses = launch.count(Count.GLOBAL_ACCESSES);
    Value uncoalesced = launch.count(Count.UNCOALESCED_ACCESSES).min(accesses);
    Value extraTransactions = launch.count(Count.UNCOALESCED_LINES).minus(uncoalesced).max(0);
    Value blocks = launch.residentBlocks();
    Value warps = blocks.times(launch.warpsPerBlock());
    Value repetitions = launch.blocks().ceilDiv(blocks.times(launch.sms()));
    Value activeSms = launch.sms().min(launch.blocks());

    Value memory =
        accesses.times(MEMORY_LATENCY_CYCLES).plus(extraTransactions.times(DEPARTURE_DELAY_CYCLES));
    Value compute = launch.count(Count.INSTRUCTIONS).max(1).times(ISSUE_CYCLES);
    Value latency = memory.over(accesses);
    Value departure = accesses.plus(extraTransactions).times(DEPARTURE_DELAY_CYCLES).over(accesses);
    Value bandwidthLimit =
        launch.dramBytesPerCycle().times(latency).over(activeSms.times(TRANSACTION_BYTES));
    Value mwp = latency.over(departure).min(bandwidthLimit).min(warps);
    Value cwp = memory.plus(compute).over(compute).min(warps);

    Value stagger = compute.over(accesses).times(mwp.minus(1).max(0));
    Value tooFewWarps = memory.plus(compute).plus(stagger);
    Value memoryBound = memory.times(warps).over(mwp).plus(stagger);
    Value computeBound = latency.plus(compute.times(warps));
    Value barriers =
        departure
            .times(mwp.min(launch.warpsPerBlock()).minus(1).max(0))
            .times(launch.count(Count.BARRIERS))
            .times(blocks);
    Value round =
        mwp.equalTo(warps)
            .and(cwp.equalTo(warps))
            .select(
                tooFewWarps,
                cwp.atLeast(mwp).or(compute.greaterThan(memory)).select(memoryBound, computeBound))
            .plus(barriers);
    Value cycles = accesses.greaterThan(0).select(round, compute.times(warps));
    return launch.milliseconds(cycles.times(repetitions));
  }
}
