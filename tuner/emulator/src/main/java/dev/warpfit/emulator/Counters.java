package dev.warpfit.emulator;

/**
 * What a run did, summed over its warps. An instruction or a request counts once for a warp,
 * however many lanes take part; a request that no lane makes counts as none.
 */
public interface Counters {
  /** Returns the number of warps run. */
  long warps();

  /** Returns how often warps reached an instruction, whether or not its guard held. */
  long executions(int site);

  /** Returns the most times that any one warp reached an instruction. */
  long maxExecutions(int site);

  /** Returns all instructions run. */
  long instructions();

  /** Returns the instructions run of one class. */
  long instructions(Unit unit);

  /**
   * Returns the instructions run of one class, each counted once for every lane that reached it.
   */
  long laneInstructions(Unit unit);

  /** Returns the mean share of a warp's 32 lanes that reached an instruction. */
  double activeLaneShare();

  /**
   * Returns the normalised mean deviation to the maximum: 1 − mean / max of the instructions that
   * each thread of a warp ran, averaged over the warps. It is 0 when all do equal work.
   */
  double nmdm();

  /** Returns the load requests to global memory. */
  long globalLoads();

  /** Returns the store requests to global memory. */
  long globalStores();

  /** Returns the atomic requests to global memory. */
  long globalAtomics();

  /** Returns the distinct 32-byte sectors of each global load, summed. */
  long loadSectors();

  /** Returns the distinct 32-byte sectors of each global store, summed. */
  long storeSectors();

  /** Returns the distinct 32-byte sectors of each global atomic, summed. */
  long atomicSectors();

  /** Returns how many bytes of the load and store sectors some lane asked for. */
  long usedSectorBytes();

  /** Returns the requests to shared memory, atomics included. */
  long sharedAccesses();

  /** Returns the passes that those requests need, given their bank conflicts. */
  long sharedWavefronts();

  /** Returns the requests to local memory. */
  long localAccesses();

  /** Returns the requests to constant memory, each counted once for every distinct address. */
  long constantAccesses();

  /** Returns the arrivals of warps at block barriers. */
  long barriers();

  /** Returns whether the window ended some warp. */
  boolean truncated();
}
