package dev.warpfit.emulator.machine;

import static dev.warpfit.emulator.machine.Warp.LANES;

import dev.warpfit.emulator.AccessKind;
import dev.warpfit.emulator.Counters;
import dev.warpfit.emulator.Site;
import dev.warpfit.emulator.Unit;
import org.jspecify.annotations.Nullable;

/** The counters of one worker, and in the end of the whole run. Arrays are by a block's rank. */
final class Tally implements Counters {
  final long[] executions;
  final long[] maxExecutions;
  final long[] laneExecutions;
  final long[] requestsByKind = new long[AccessKind.values().length];
  final long[] sectorsByKind = new long[AccessKind.values().length];
  long warps;
  double deviation;
  long usedSectorBytes;
  long sharedAccesses;
  long sharedWavefronts;
  long localAccesses;
  long constantAccesses;
  long barriers;
  boolean truncated;

  private final Program program;

  Tally(Program program) {
    this.program = program;
    executions = new long[program.blockOfRank.length];
    maxExecutions = new long[executions.length];
    laneExecutions = new long[executions.length];
  }

  void add(Tally other) {
    for (int rank = 0; rank < executions.length; rank++) {
      executions[rank] += other.executions[rank];
      maxExecutions[rank] = Math.max(maxExecutions[rank], other.maxExecutions[rank]);
      laneExecutions[rank] += other.laneExecutions[rank];
    }
    for (int kind = 0; kind < requestsByKind.length; kind++) {
      requestsByKind[kind] += other.requestsByKind[kind];
      sectorsByKind[kind] += other.sectorsByKind[kind];
    }
    warps += other.warps;
    deviation += other.deviation;
    usedSectorBytes += other.usedSectorBytes;
    sharedAccesses += other.sharedAccesses;
    sharedWavefronts += other.sharedWavefronts;
    localAccesses += other.localAccesses;
    constantAccesses += other.constantAccesses;
    barriers += other.barriers;
    truncated |= other.truncated;
  }

  void countGlobal(AccessKind kind, int sectors) {
    requestsByKind[slot(kind)]++;
    sectorsByKind[slot(kind)] += sectors;
  }

  private static int slot(AccessKind kind) {
    return kind == AccessKind.LOAD ? 0 : kind == AccessKind.STORE ? 1 : 2;
  }

  private long sum(long[] byRank, @Nullable Unit unit) {
    long sum = 0;
    for (Site site : program.sites) {
      if (unit == null || site.unit() == unit) {
        sum += byRank[program.blockOfSite[site.index()].rank];
      }
    }
    return sum;
  }

  @Override
  public long warps() {
    return warps;
  }

  @Override
  public long executions(int site) {
    return executions[program.blockOfSite[site].rank];
  }

  @Override
  public long maxExecutions(int site) {
    return maxExecutions[program.blockOfSite[site].rank];
  }

  @Override
  public long instructions() {
    return sum(executions, null);
  }

  @Override
  public long instructions(Unit unit) {
    return sum(executions, unit);
  }

  @Override
  public long laneInstructions(Unit unit) {
    return sum(laneExecutions, unit);
  }

  @Override
  public double activeLaneShare() {
    return warps == 0 ? 0 : (double) sum(laneExecutions, null) / (double) (LANES * instructions());
  }

  @Override
  public double nmdm() {
    return warps == 0 ? 0 : deviation / (double) warps;
  }

  @Override
  public long globalLoads() {
    return requestsByKind[slot(AccessKind.LOAD)];
  }

  @Override
  public long globalStores() {
    return requestsByKind[slot(AccessKind.STORE)];
  }

  @Override
  public long globalAtomics() {
    return requestsByKind[slot(AccessKind.ATOMIC)];
  }

  @Override
  public long loadSectors() {
    return sectorsByKind[slot(AccessKind.LOAD)];
  }

  @Override
  public long storeSectors() {
    return sectorsByKind[slot(AccessKind.STORE)];
  }

  @Override
  public long atomicSectors() {
    return sectorsByKind[slot(AccessKind.ATOMIC)];
  }

  @Override
  public long usedSectorBytes() {
    return usedSectorBytes;
  }

  @Override
  public long sharedAccesses() {
    return sharedAccesses;
  }

  @Override
  public long sharedWavefronts() {
    return sharedWavefronts;
  }

  @Override
  public long localAccesses() {
    return localAccesses;
  }

  @Override
  public long constantAccesses() {
    return constantAccesses;
  }

  @Override
  public long barriers() {
    return barriers;
  }

  @Override
  public boolean truncated() {
    return truncated;
  }
}
