package dev.warpfit.profiler.sample;

/** What is tallied for each instruction that accesses global memory. */
enum Traffic {
  REQUESTS,
  ATOMIC_REQUESTS,
  /** Requests for a sector that their warp has not used lately. */
  MISSING_REQUESTS,
  UNCOALESCED_REQUESTS,
  LINES,
  UNCOALESCED_LINES,
  LOAD_SECTORS,
  STORE_SECTORS,
  PARTIAL_STORE_SECTORS,
  STORE_SEGMENTS,
  NEW_LOAD_SECTORS,
  NEW_STORE_SECTORS,
  FAR_LOAD_SECTORS;

  /** Returns its row in a table of tallies. */
  int row() {
    return ordinal();
  }
}
